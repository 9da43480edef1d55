export * from './thermo.ts';
export * from './dump.ts';
export * from './thermo-modify.ts';
