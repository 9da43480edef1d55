export * from './labelmap.ts';
