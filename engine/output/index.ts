export * from './thermo/keywords.ts';
export * from './thermo/styles.ts';
