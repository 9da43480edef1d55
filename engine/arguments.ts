/** Arguments that many commands share. */
import { choice, integer } from '../language/grammar/index.ts';

/** The value of a `units` keyword. See `Lattice.scaleFor`. */
export const distanceUnits = choice('unit of distance', {
  lattice: 'Distances are in lattice spacings.',
  box: "Distances are in the script's own unit.",
}).default('lattice');

export const randomSeed = integer('random seed', { min: 1, max: 2 ** 31 - 1 });
