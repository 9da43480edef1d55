export * from './labelmap.ts';
export { readData } from './read-data.ts';
export * from './write-data.ts';
export { readDump } from './read-dump.ts';
export * from './rerun.ts';
