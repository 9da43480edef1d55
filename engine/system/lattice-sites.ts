import { AXES, type Bounds, boundsOf, corners, type ReadonlyVector, vector } from '../math/vector.ts';
import { refuseTooManyAtoms } from './atoms.ts';
import type { Box } from './box.ts';
import type { Lattice } from './lattice.ts';
import type { Region } from './regions/region.ts';

/** How far periodic faces are moved down, as a fraction of the box, so that a site on one is made exactly once. */
const NUDGE = 1e-6;

/** Whether a point is in the box, as `create_atoms` sees it. */
export function insideTest(box: Box, nudged: boolean): (point: ReadonlyVector) => boolean {
  const { lo, hi }: Bounds = box.triclinic ? { lo: [0, 0, 0], hi: [1, 1, 1] } : box;
  const nudge = vector((axis) => (nudged && box.isPeriodic(axis) ? NUDGE * (hi[axis] - lo[axis]) : 0));
  const [low, high] = [vector((axis) => lo[axis] - nudge[axis]), vector((axis) => hi[axis] - 2 * nudge[axis])];
  return (point) => {
    const at = box.triclinic ? box.toFractional(point) : point;
    return AXES.every((axis) => at[axis] >= low[axis] && at[axis] < high[axis]);
  };
}

/** Visits the lattice's sites in the box and the region, in LAMMPS's order. `basis` counts from 0. */
export function eachLatticeSite(
  lattice: Lattice,
  box: Box,
  region: Region | undefined,
  visit: (point: ReadonlyVector, basis: number) => void,
): void {
  const outer = box.bounds;
  const inner = region?.bounds ?? outer;
  const lo = vector((axis) => Math.max(outer.lo[axis], inner.lo[axis]));
  const hi = vector((axis) => Math.min(outer.hi[axis], inner.hi[axis]));
  const cells = boundsOf(corners(lo, hi).map((corner) => lattice.fromBox(corner)));
  const { basis } = lattice.cell;
  if (!region) refuseTooManyAtoms((basis.length * box.volume) / lattice.cellSize(box.dimension));
  const [first, last] = [
    vector((axis) => Math.floor(cells.lo[axis]) - 1),
    vector((axis) => Math.floor(cells.hi[axis]) + 1),
  ];
  if (box.dimension === 2) first[2] = last[2] = 0;
  const inside = insideTest(box, true);
  for (let k = first[2]; k <= last[2]; k++) {
    for (let j = first[1]; j <= last[1]; j++) {
      for (let i = first[0]; i <= last[0]; i++) {
        for (const [index, [a, b, c]] of basis.entries()) {
          const point = lattice.toBox(i + a, j + b, k + c);
          if (inside(point) && (region?.contains(point[0], point[1], point[2]) ?? true)) visit(point, index);
        }
      }
    }
  }
}
