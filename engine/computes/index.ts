export { pe } from './energy/pe.ts';
export { pressure } from './energy/pressure.ts';
export { temp } from './temperature/temp.ts';
