export * from './flow.ts';
export * from './log.ts';
export { print } from './print.ts';
export * from './variable.ts';
export * from './info.ts';
export * from './shell.ts';
