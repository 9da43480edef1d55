export * from './atom-styles.ts';
export { block } from './regions/block.ts';
