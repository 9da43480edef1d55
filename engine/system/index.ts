export * from './atom-styles.ts';
export * from './regions/block.ts';
export * from './regions/compound.ts';
export * from './regions/round.ts';

export { molecularStyles } from './molecular-styles.ts';
