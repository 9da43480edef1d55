import { ScriptError } from '../../language/errors.ts';
import { countText, MAX_ATOMS, MAX_LATTICE_SITES, USE_MPI } from '../../language/limits.ts';
import { type Bounds, boundsOf, commonBounds, corners, vector } from '../math/vector.ts';
import type { Box } from './box.ts';
import type { Lattice } from './lattice.ts';
import type { Region } from './regions/region.ts';
import { frameOf, toFractions } from './settling.ts';

/** How far periodic faces are moved down, as a fraction of the box, so that a site on one is made exactly once. */
const NUDGE = 1e-6;

export type PointTest = Region['contains'];

/** Whether a point is in the box, as `create_atoms` sees it. */
export function insideTest(box: Box, nudged: boolean): PointTest {
  const { lo, hi }: Bounds = box.triclinic ? { lo: [0, 0, 0], hi: [1, 1, 1] } : box;
  const nudge = vector((axis) => (nudged && box.isPeriodic(axis) ? NUDGE * (hi[axis] - lo[axis]) : 0));
  const [x0, y0, z0] = vector((axis) => lo[axis] - nudge[axis]);
  const [x1, y1, z1] = vector((axis) => hi[axis] - 2 * nudge[axis]);
  const between: PointTest = (x, y, z) => x >= x0 && x < x1 && y >= y0 && y < y1 && z >= z0 && z < z1;
  if (!box.triclinic) return between;
  const frame = frameOf(box);
  const at = new Float64Array(3);
  return (x, y, z) => {
    at[0] = x;
    at[1] = y;
    at[2] = z;
    toFractions(frame, at, 0);
    return between(at[0], at[1], at[2]);
  };
}

/** What the blocks around the box and the region have in common.  */
export function sharedBounds(box: Box, region: Region | undefined): Bounds {
  const { bounds } = box;
  return commonBounds(bounds, region?.bounds ?? bounds);
}

/** Multiples of these, modulo 1, fill a cube evenly and with no grid: the powers of 1/φ, where φ⁴ = φ + 1. */
const STRIDES = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];
const SAMPLES = 20_000;

/** About how many sites `eachLatticeSite` will visit. For a region it is from a sample, and 0 unless surely too many. */
export function expectedSites(lattice: Lattice, box: Box, region: Region | undefined): number {
  const density = lattice.cell.basis.length / lattice.cellSize(box.dimension);
  if (!region) return density * box.volume;
  const { lo, hi } = sharedBounds(box, region);
  const most = lo.slice(0, box.dimension).reduce((count, low, axis) => count * Math.max(0, hi[axis] - low), density);
  if (most < MAX_ATOMS) return 0;
  const inside = insideTest(box, false);
  let hits = 0;
  for (let k = 1; k <= SAMPLES; k++) {
    const at = vector((axis) =>
      axis < box.dimension ? lo[axis] + ((k * STRIDES[axis]) % 1) * (hi[axis] - lo[axis]) : 0,
    );
    if (inside(...at) && region.contains(...at)) hits++;
  }
  // Too few to tell, or too near the limit: counting decides.
  const expected = Number(((most * hits) / SAMPLES).toPrecision(2));
  return hits < 100 || expected < 1.2 * MAX_ATOMS ? 0 : expected;
}

/** Visits the lattice's sites in the box and the region, in LAMMPS's order. `basis` counts from 0. */
export function eachLatticeSite(
  lattice: Lattice,
  box: Box,
  region: Region | undefined,
  visit: (x: number, y: number, z: number, basis: number) => void,
): void {
  const { lo, hi } = sharedBounds(box, region);
  if (lo.some((low, axis) => low > hi[axis] + NUDGE * box.lengths[axis])) return;
  const cells = boundsOf(corners(lo, hi).map((corner) => lattice.fromBox(corner)));
  const basis = Float64Array.from(lattice.cell.basis.flat());
  const first = vector((axis) => Math.floor(cells.lo[axis]) - 1);
  const last = vector((axis) => Math.floor(cells.hi[axis]) + 1);
  if (box.dimension === 2) first[2] = last[2] = 0;
  const sites = last.reduce((count, end, axis) => count * (end - first[axis] + 1), basis.length / 3);
  if (!(sites <= MAX_LATTICE_SITES)) {
    const message = `This would search ${countText(sites)} lattice sites; the engine's limit is ${countText(MAX_LATTICE_SITES)}.`;
    throw new ScriptError(message, { hint: `Check the lattice's spacing, use a smaller region, or ${USE_MPI}` });
  }
  if ([...first, ...last].some((cell) => !(Math.abs(cell) < 2 ** 31)))
    throw new ScriptError("The box is more than two billion lattice cells from the lattice's origin.");
  const inside = insideTest(box, true);
  const at = new Float64Array(3);
  for (let k = first[2]; k <= last[2]; k++) {
    for (let j = first[1]; j <= last[1]; j++) {
      for (let i = first[0]; i <= last[0]; i++) {
        for (let m = 0; m < basis.length; m += 3) {
          lattice.place(i + basis[m], j + basis[m + 1], k + basis[m + 2], at);
          if (inside(at[0], at[1], at[2]) && (!region || region.contains(at[0], at[1], at[2])))
            visit(at[0], at[1], at[2], m / 3);
        }
      }
    }
  }
}
