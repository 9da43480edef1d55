export { createAtoms } from './create-atoms.ts';
export { mass } from './mass.ts';
export { velocity } from './velocity.ts';
export { group } from './group.ts';
