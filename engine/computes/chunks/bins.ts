/** The spatial bins of compute chunk/atom. */
import { ScriptError } from '../../../language/errors.ts';
import {
  axis,
  type CaseOf,
  choice,
  described,
  either,
  integer,
  number,
  triple,
} from '../../../language/grammar/index.ts';
import { MAX_CHUNK_BINS } from '../../../language/limits.ts';
import type { GroupContext } from '../../definitions.ts';
import { AXES, type ReadonlyVector, type Vector, vector } from '../../math/vector.ts';
import { attributeOf } from '../../system/attributes.ts';

const LAYERS = {
  along: axis('direction in which the layers are stacked'),
  origin: either(
    number('position of one boundary between layers', { unit: 'distance' }),
    choice('position', ['lower', 'center', 'upper']),
  ),
  thickness: number('thickness of a layer', { unit: 'distance', above: 0 }),
};
const SHELLS = {
  inner: number('inner radius', { unit: 'distance', min: 0 }),
  outer: number('outer radius', { unit: 'distance', above: 0 }),
  count: integer('number of shells', { min: 1, max: MAX_CHUNK_BINS }),
};

export const BIN_STYLES = {
  'bin/1d': described('Slabs.', { first: LAYERS }),
  'bin/2d': described('Pencils. The second direction counts fastest.', { first: LAYERS, second: LAYERS }),
  'bin/3d': described('Blocks. The third direction counts fastest.', { first: LAYERS, second: LAYERS, third: LAYERS }),
  'bin/sphere': described('Spherical shells.', {
    center: triple((name) => number(`${name} of the centre`, { unit: 'distance' })),
    shells: SHELLS,
  }),
  'bin/cylinder': described('Rings around an axis, in layers along it.', {
    first: LAYERS,
    u: number('first of the two other coordinates of the axis', { unit: 'distance' }),
    w: number('second of the two other coordinates of the axis', { unit: 'distance' }),
    shells: SHELLS,
  }),
};
export type BinStyle = CaseOf<typeof BIN_STYLES>;

export interface BinOptions {
  readonly units: 'box' | 'lattice' | 'reduced';
  readonly discard: 'yes' | 'no' | 'mixed';
  readonly pbc: boolean;
  readonly bound: readonly { readonly along: number; readonly lo: number | 'lower'; readonly hi: number | 'upper' }[];
}

/** One way of cutting space into parts. */
interface Division {
  readonly count: number;
  /** Gives atom i's part, or -1 for none, for as long as the atoms and the box stay as they are. */
  locator(): (i: number) => number;
  center(part: number): number;
  /** A length, area or volume. */
  size(part: number): number;
}

/** A coordinate in the unit of the bins, taken back into the box if that is periodic. */
function coordinate(along: number, reduced: boolean, context: GroupContext): (i: number) => number {
  const { atoms, box } = context;
  const read = attributeOf('xyz'[along] + (reduced ? 's' : ''), atoms).reader(context);
  if (!box.isPeriodic(along)) return read;
  const [lo, hi] = reduced ? [0, 1] : [box.lo[along], box.hi[along]];
  return (i) => {
    const value = read(i) + (read(i) < lo ? hi - lo : 0);
    return value >= hi ? value - (hi - lo) : value;
  };
}

/** Whole layers from the origin, enough to cover the box or the bounds. The rounding is LAMMPS's, as it decides their number. */
function layers(
  given: { along: number; origin: number | string; thickness: number },
  options: BinOptions,
  scale: ReadonlyVector,
  context: GroupContext,
): Division {
  const { box } = context;
  const { along } = given;
  const reduced = options.units === 'reduced';
  const bound = options.bound.findLast((limits) => limits.along === along);
  const [lowBound, highBound] = [bound?.lo, bound?.hi].map((end) =>
    typeof end === 'number' ? end * scale[along] : undefined,
  );
  const [low, high] = [lowBound ?? (reduced ? 0 : box.lo[along]), highBound ?? (reduced ? 1 : box.hi[along])];
  if (low >= high) throw new ScriptError(`The bounds in ${'xyz'[along]} leave no room for bins.`, { word: 'bound' });
  const thickness = given.thickness * scale[along];
  const perThickness = 1 / thickness;
  const origin =
    typeof given.origin === 'number'
      ? given.origin * scale[along]
      : ({ lower: low, upper: high }[given.origin] ?? 0.5 * (low + high));
  const towards = (end: number): number => origin + Math.trunc((end - origin) * perThickness) * thickness;
  const start = towards(low) - (origin >= low && towards(low) > low ? thickness : 0);
  const end = towards(high) + (origin < high && towards(high) < high ? thickness : 0);
  const count = Math.trunc((end - start) * perThickness + 0.5);
  const keeps = (limit?: number): boolean =>
    options.discard === 'no' || (options.discard === 'mixed' && limit === undefined);
  const [below, above] = [keeps(lowBound) ? 0 : -1, keeps(highBound) ? count - 1 : -1];
  return {
    count,
    locator() {
      const at = coordinate(along, reduced, context);
      return (i) => {
        const layer = Math.floor((at(i) - start) * perThickness);
        return layer < 0 ? below : layer >= count ? above : layer;
      };
    },
    center: (layer) => start + (layer + 0.5) * thickness,
    size: () => thickness * (reduced ? box.lengths[along] : 1),
  };
}

/** Shells around a point, with distances taken along `axes`. Radii are in the unit of the first of those. */
function shells(
  given: { inner: number; outer: number; count: number },
  point: Vector,
  axes: readonly number[],
  options: BinOptions,
  scale: ReadonlyVector,
  context: GroupContext,
): Division {
  const { box } = context;
  const { count } = given;
  const reduced = options.units === 'reduced';
  const center = reduced ? box.fromFractional(point) : vector((along) => point[along] * scale[along]);
  const [inner, outer] = [given.inner, given.outer].map((radius) => radius * (reduced ? box.lengths : scale)[axes[0]]);
  if (inner >= outer) throw new ScriptError('The inner radius must be less than the outer one.');
  if (options.pbc && axes.some((along) => box.isPeriodic(along) && outer > 0.5 * box.lengths[along])) {
    throw new ScriptError('With pbc yes, the outer radius must be at most half the length of the box.', {
      word: 'pbc',
    });
  }
  const radius = (shell: number): number => inner + (shell * (outer - inner)) / count;
  const within = (r: number): number => (axes.length === 3 ? (4 / 3) * Math.PI : Math.PI) * r ** axes.length;
  return {
    count,
    locator() {
      const coordinates = axes.map((along) => coordinate(along, false, context));
      const periods = axes.map((along) => (options.pbc && box.isPeriodic(along) ? box.lengths[along] : 0));
      return (i) => {
        let squared = 0;
        for (let k = 0; k < axes.length; k++) {
          const offset = coordinates[k](i) - center[axes[k]];
          squared += (periods[k] ? offset - periods[k] * Math.round(offset / periods[k]) : offset) ** 2;
        }
        const shell = Math.floor((Math.sqrt(squared) - inner) * (count / (outer - inner)));
        return options.discard === 'yes' && (shell < 0 || shell >= count)
          ? -1
          : Math.min(Math.max(shell, 0), count - 1);
      };
    },
    center: (shell) => 0.5 * (radius(shell) + radius(shell + 1)),
    size: (shell) => within(radius(shell + 1)) - within(radius(shell)),
  };
}

/** Bins laid out in the box as it is now. They are numbered from 1. */
export class Bins {
  readonly count: number;
  private readonly divisions: Division[];
  /** What the axes that are not divided add to a bin's volume. */
  private readonly breadth: () => number;

  /** `scale` is what the script's distances are multiplied by. */
  constructor({ kind, value }: BinStyle, options: BinOptions, scale: ReadonlyVector, context: GroupContext) {
    const { box } = context;
    const stacks = [
      ...('first' in value ? [value.first] : []),
      ...('second' in value ? [value.second] : []),
      ...('third' in value ? [value.third] : []),
    ];
    const stacked = stacks.map(({ along }) => along);
    if (new Set(stacked).size < stacked.length)
      throw new ScriptError(`${kind} needs different directions.`, { word: kind });
    if (box.dimension === 2 && stacked.includes(2))
      throw new ScriptError('In two dimensions there can be no layers in z.', { word: 'z' });
    const reduced = options.units === 'reduced';
    if (box.triclinic && stacked.length > 0 && !reduced)
      throw new ScriptError('In a tilted box, layers need units reduced.', { word: kind });
    const others = AXES.filter((along) => !stacked.includes(along));
    this.divisions = stacks.map((stack) => layers(stack, options, scale, context));
    if ('shells' in value) {
      const point =
        'center' in value
          ? value.center
          : vector((along) => (along === others[0] ? value.u : along === others[1] ? value.w : 0));
      this.divisions.unshift(shells(value.shells, point, others, options, scale, context));
    }
    const breadth = (): number =>
      'shells' in value
        ? 1
        : others.reduce((size: number, along) => size * (along < box.dimension ? box.lengths[along] : 1), 1);
    const fixed = breadth();
    this.breadth = reduced ? breadth : () => fixed;
    this.count = this.divisions.reduce((product, { count }) => product * count, 1);
    if (this.count > MAX_CHUNK_BINS)
      throw new ScriptError(`This would make ${this.count} bins.`, { word: kind, hint: 'Use thicker ones.' });
  }

  /** Gives atom i's bin, or 0 for none. */
  locator(): (i: number) => number {
    const { divisions } = this;
    const locators = divisions.map((division) => division.locator());
    return (i) => {
      let bin = 0;
      for (let k = 0; k < locators.length; k++) {
        const part = locators[k](i);
        if (part < 0) return 0;
        bin = bin * divisions[k].count + part;
      }
      return bin + 1;
    };
  }

  center(bin: number): number[] {
    return this.partsOf(bin).map((part, k) => this.divisions[k].center(part));
  }

  volume(bin: number): number {
    return this.partsOf(bin).reduce((volume, part, k) => volume * this.divisions[k].size(part), this.breadth());
  }

  private partsOf(bin: number): number[] {
    return this.divisions.map(({ count }, k) => {
      const faster = this.divisions.slice(k + 1).reduce((product, later) => product * later.count, 1);
      return Math.floor((bin - 1) / faster) % count;
    });
  }
}
