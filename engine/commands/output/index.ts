export * from './thermo.ts';
export * from './dump.ts';
