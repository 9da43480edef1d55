export { atomStyle } from './atom-style.ts';
export { boundary } from './boundary.ts';
export { createBox } from './create-box.ts';
export { dimension } from './dimension.ts';
export { lattice } from './lattice.ts';
export { region } from './region.ts';
export { units } from './units.ts';
