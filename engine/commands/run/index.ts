export * from './compute.ts';
export * from './fix.ts';
export { run, runStyle } from './run.ts';
export { timestep } from './timestep.ts';
export * from './modify.ts';
export * from './minimize.ts';
export * from './parallel.ts';
export * from './reset-timestep.ts';
export * from './timer.ts';
