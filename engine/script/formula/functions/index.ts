export * from './features.ts';
export * from './groups.ts';
export * from './math.ts';
export * from './special.ts';
export * from './time.ts';
export * from './vectors.ts';
