export * from './formula/functions/index.ts';
export * from './variables/files.ts';
export { atom, equal, vector } from './variables/formulas.ts';
export { index, loop, uloop, universe, world } from './variables/lists.ts';
export * from './variables/simple.ts';
