/** Bringing atoms and box into agreement between runs, after a command has moved either. */
import { AXES } from '../math/vector.ts';
import { STRIDE } from './atoms.ts';
import { type AtomsInBox, shrinkWrap, wrapAtoms } from './boundaries.ts';
import type { Box } from './box.ts';

/** What it takes to go between positions and fractions of a box. */
export type Frame = Pick<Box, 'lo' | 'edges' | 'gradients'>;

export function frameOf({ lo, edges, gradients }: Box): Frame {
  return { lo: [...lo], edges, gradients };
}

/** Turns the position at `x[k]` into fractions, in place. */
export function toFractions({ lo, gradients }: Frame, x: Float64Array, k: number): void {
  const dx = x[k] - lo[0];
  const dy = x[k + 1] - lo[1];
  const dz = x[k + 2] - lo[2];
  for (let n = 0; n < 3; n++) x[k + n] = gradients[n][0] * dx + gradients[n][1] * dy + gradients[n][2] * dz;
}

export function fromFractions({ lo, edges }: Frame, x: Float64Array, k: number): void {
  const a = x[k];
  const b = x[k + 1];
  const c = x[k + 2];
  for (let n = 0; n < 3; n++) x[k + n] = edges[0][n] * a + edges[1][n] * b + edges[2][n] * c + lo[n];
}

/**
 * Wraps the atoms from `first` on into the periodic box. In a tilted box every atom goes to fractions and back, as in
 * LAMMPS: commands that seed a generator with a position depend on that rounding.
 */
export function wrapBetweenRuns(system: AtomsInBox, first = 0): void {
  const { atoms, box } = system;
  if (!box.triclinic) return wrapAtoms(system, Infinity, first);
  const { x, image } = atoms;
  const frame = frameOf(box);
  const periodic = AXES.filter((axis) => box.isPeriodic(axis));
  for (let k = STRIDE * first; k < STRIDE * atoms.count; k += STRIDE) {
    toFractions(frame, x, k);
    for (const axis of periodic) {
      // A fraction just below 0 rounds to 1 when it is wrapped, and is then wrapped again.
      while (Math.floor(x[k + axis]) !== 0 && Number.isFinite(x[k + axis])) {
        image[k + axis] += Math.floor(x[k + axis]);
        x[k + axis] -= Math.floor(x[k + axis]);
      }
    }
    fromFractions(frame, x, k);
  }
}

/** Moves shrink-wrapped faces up to the atoms. In a tilted box that shifts the periodic faces too. */
export function fitFaces(system: AtomsInBox): void {
  shrinkWrap(system);
  if (system.box.triclinic && system.box.shrinkWraps) wrapBetweenRuns(system);
}

/** Wraps the atoms, and moves shrink-wrapped faces up to them. */
export function wrapAndFit(system: AtomsInBox): void {
  const { atoms, box } = system;
  wrapBetweenRuns(system);
  const frame = frameOf(box);
  for (let k = 0; box.triclinic && k < STRIDE * atoms.count; k += STRIDE) {
    toFractions(frame, atoms.x, k);
    fromFractions(frame, atoms.x, k);
  }
  fitFaces(system);
}
