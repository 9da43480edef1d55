/** Regions that are made of others. */
import { Arg, argOf, id, integer, many } from '../../../language/grammar/index.ts';
import { type Bounds, boundsOf, vector } from '../../math/vector.ts';
import { defineShape } from './common.ts';

const COUNT = integer('number of regions', { min: 2 });
const PART = id('region');
const { shape, accepts } = argOf({ count: COUNT, regions: many(PART, 2) });

/** The count says where the IDs end, so a region may be called `side` or `open`. */
const PARTS = new Arg(
  shape,
  (reader) => {
    const ids: string[] = [];
    for (let left = COUNT.read(reader); left > 0; left--) ids.push(PART.read(reader));
    return ids;
  },
  accepts,
);

export const union = defineShape({
  name: 'union',
  summary: 'Everything that is in at least one of some regions.',
  args: { ids: PARTS },
  solid({ ids }, { context }) {
    const parts = ids.map((name) => context.regions.require(name));
    return {
      geometry: { kind: 'union', parts },
      get bounds() {
        const ends = parts.flatMap(({ bounds }) => (bounds ? [bounds.lo, bounds.hi] : []));
        return ends.length === 2 * parts.length ? boundsOf(ends) : undefined;
      },
      inside(x, y, z) {
        for (const part of parts) if (part.contains(x, y, z)) return true;
        return false;
      },
    };
  },
});

export const intersect = defineShape({
  name: 'intersect',
  summary: 'What is in every one of some regions.',
  args: { ids: PARTS },
  solid({ ids }, { context }) {
    const parts = ids.map((name) => context.regions.require(name));
    return {
      geometry: { kind: 'intersect', parts },
      get bounds(): Bounds | undefined {
        const blocks = parts.flatMap(({ bounds }) => bounds ?? []);
        if (blocks.length === 0) return undefined;
        return {
          lo: vector((axis) => Math.max(...blocks.map(({ lo }) => lo[axis]))),
          hi: vector((axis) => Math.min(...blocks.map(({ hi }) => hi[axis]))),
        };
      },
      inside(x, y, z) {
        for (const part of parts) if (!part.contains(x, y, z)) return false;
        return true;
      },
    };
  },
});
