/** The bins of a neighbour search. They follow the edges of the cell, so tilted cells need no code of their own. */
import { ScriptError } from '../../language/errors.ts';
import { MAX_BOX_CUTOFFS } from '../../language/limits.ts';
import { AXES, norm, type Vector } from '../math/vector.ts';
import type { Box } from '../system/box.ts';

/** Bins a cutoff, along each edge. A row of bins along x is searched as one stretch, so finer bins there are free. */
const FINENESS = [4, 1, 1];
/** With so many atoms in a cube of the cutoff, more and shorter stretches pay for themselves. */
const CROWDED = { atoms: 60, fineness: [4, 2, 2] };
/** Keeps rounding from putting two atoms within the cutoff into bins that are not searched. */
const SAFETY = 1 + 1e-9;
/** Far more than any real use, and few enough for the 16 bits that count a site's shifts. */
const MAX_IMAGES = 1000;
/** Along an edge, before halving. A cutoff of 0 would ask for infinitely many, which cannot be halved. */
const MOST_BINS = 2 ** 52;

export interface GridAxis {
  readonly gradient: Vector;
  readonly periodic: boolean;
  /** Images are kept between these fractional coordinates. */
  readonly low: number;
  readonly high: number;
  /** Bins inside the cell. */
  readonly bins: number;
  /** How many bins apart two neighbours can be. So many more bins lie on each side. */
  readonly reach: number;
}

export interface Grid {
  readonly axes: readonly GridAxis[];
  readonly binCount: number;
  /** Pairs of offsets [from, to) from an atom's bin: the stretches to search in rows other than its own. */
  readonly stencil: readonly number[];
  /** Were the atoms spread evenly. */
  readonly sitesPerAtom: number;
}

export function layGrid(box: Box, cutoff: number, atomCount: number, full: boolean): Grid {
  const { gradients, dimension } = box;
  const spans = AXES.map((axis) => (axis < dimension ? cutoff * norm(gradients[axis]) * SAFETY : 0));
  if (spans.some((span, axis) => box.isPeriodic(axis) && span > MAX_IMAGES)) {
    throw new ScriptError(`The cutoff is more than ${MAX_IMAGES} times as long as the box.`, {
      hint: 'Check the units of both.',
    });
  }
  if (cutoff > 0 && box.lengths.some((length, axis) => axis < dimension && length > MAX_BOX_CUTOFFS * cutoff)) {
    throw new ScriptError(`The box is more than ${MAX_BOX_CUTOFFS.toExponential()} times as long as the cutoff.`, {
      hint: 'Check the units of both. If the box follows its atoms, one of them has been thrown out.',
    });
  }
  const inCube = spans.slice(0, dimension).reduce((count, span) => count * Math.min(span, 1), atomCount);
  const fineness = inCube > CROWDED.atoms ? CROWDED.fineness : FINENESS;
  const bins = AXES.map((axis) =>
    axis < dimension ? Math.max(1, Math.min(Math.floor(fineness[axis] / (spans[axis] * SAFETY)), MOST_BINS)) : 1,
  );
  // A box that is mostly empty gets wider bins rather than a huge number of them.
  while (bins[0] * bins[1] * bins[2] > 65536 + 16 * atomCount) {
    const finest = bins.indexOf(Math.max(...bins));
    bins[finest] = Math.ceil(bins[finest] / 2);
  }
  const axes = AXES.map((axis): GridAxis => {
    const periodic = axis < dimension && box.isPeriodic(axis);
    const span = periodic ? spans[axis] : 0;
    const low = full || axis < dimension - 1 ? -span : 0;
    const reach = axis < dimension ? Math.floor(spans[axis] * bins[axis]) + 1 : 0;
    // Along an open edge there are no images, so nothing lies farther off than the last bin.
    return {
      gradient: gradients[axis],
      periodic,
      low,
      high: 1 + span,
      bins: bins[axis],
      reach: periodic ? reach : Math.min(reach, bins[axis] - 1),
    };
  });
  const [width, depth, height] = axes.map(({ bins, reach }) => bins + 2 * reach);
  const stencil: number[] = [];
  for (let k = -axes[2].reach; k <= axes[2].reach; k++) {
    for (let j = -axes[1].reach; j <= axes[1].reach; j++) {
      const row = (k * depth + j) * width;
      if (row > 0 || (full && row < 0)) stencil.push(row - axes[0].reach, row + axes[0].reach + 1);
    }
  }
  const sitesPerAtom = axes.reduce((product, { low, high }) => product * (high - low), 1);
  return { axes, binCount: width * depth * height, stencil, sitesPerAtom };
}
