export { equal } from './variables/equal.ts';
export { index } from './variables/index-style.ts';
