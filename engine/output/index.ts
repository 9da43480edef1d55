export * from './thermo/keywords.ts';
export * from './thermo/styles.ts';
export * from './dumps/styles/index.ts';
export * from './image/styles.ts';
