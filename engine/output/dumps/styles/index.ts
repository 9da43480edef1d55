export * from './atom.ts';
export * from './cfg.ts';
export * from './custom.ts';
export * from './dcd.ts';
export * from './local.ts';
export * from './netcdf.ts';
export * from './xyz.ts';
export * from './yaml.ts';
