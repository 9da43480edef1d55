export * from './thermo.ts';
