export * from './labelmap.ts';
export * from './read-data.ts';
export * from './write-data.ts';
export { readDump } from './read-dump.ts';
export * from './rerun.ts';
export * from './read-restart.ts';
export * from './write-restart.ts';
