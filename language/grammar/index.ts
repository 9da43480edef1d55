/** The vocabulary in which commands and styles declare their arguments. */
export * from './arg.ts';
export * from './declaration.ts';
export * from './names.ts';
export * from './reader.ts';
export * from './shape.ts';
export * from './structure.ts';
export * from './words.ts';
