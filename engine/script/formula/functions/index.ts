export * from './groups.ts';
export * from './math.ts';
export { isFile, isOs, isTimeout, isTypeLabel, labelToType, nextValue } from './special.ts';
export * from './time.ts';
export * from './vectors.ts';
