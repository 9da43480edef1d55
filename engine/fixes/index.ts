export { nve } from './integrators/nve.ts';
