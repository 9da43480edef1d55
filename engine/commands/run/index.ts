export * from './compute.ts';
export * from './fix.ts';
export { run } from './run.ts';
export { timestep } from './timestep.ts';
export * from './modify.ts';
export * from './minimize.ts';
