export * from './neighbor.ts';
export * from './pair.ts';
