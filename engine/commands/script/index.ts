export { print } from './print.ts';
export { variable } from './variable.ts';
