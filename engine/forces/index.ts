export * from './pair/lj-cut.ts';
