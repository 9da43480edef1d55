/** The arguments of fix pour, and the sizes that they give. */
import { ScriptError } from '../../../language/errors.ts';
import {
  argOf,
  choice,
  described,
  flag,
  id,
  integer,
  keywords,
  many,
  number,
  type ValueOf,
  variant,
} from '../../../language/grammar/index.ts';
import { randomSeed } from '../../arguments.ts';
import type { Random } from '../../math/random.ts';
import { lottery } from '../exchange/insertion.ts';

const diameter = (which: string): ReturnType<typeof number> => number(which, { unit: 'distance', above: 0 });
const fraction = number('fraction of those inserted', { min: 0, max: 1 });

export const POUR_ARGS = {
  total: integer('number of particles to insert', { min: 1 }),
  type: integer("atom type or, with mol, what is added to the template's types", { min: 0 }),
  seed: randomSeed,
  options: keywords({
    ignore: flag('Leaves line and triangle particles, which only LAMMPS has, out of the test for overlaps.'),
    region: id('region', { description: 'block, or cylinder along z, in which particles appear; it is required' }),
    diam: variant('kind of size', {
      one: described('All alike.', diameter('diameter')),
      range: described('Spread evenly.', { lo: diameter('least diameter'), hi: diameter('largest diameter') }),
      poly: described('A mixture of sizes.', {
        count: integer('number of sizes', { min: 1 }),
        sizes: many({ diameter: diameter('diameter'), fraction }),
      }),
    }),
    dens: argOf({
      lo: number('least mass in a unit of volume', { above: 0 }),
      hi: number('largest mass in a unit of volume', { above: 0 }),
    }).default({ lo: 1, hi: 1 }),
    vol: argOf({
      filled: number('fraction of the region to fill each time', { above: 0 }),
      attempts: integer('attempts for each particle', { min: 1 }),
    }).default({ filled: 0.25, attempts: 50 }),
    rate: number('speed at which the region rises', { unit: 'velocity' }).default(0),
    vel: described(
      'The velocity at the top of the region: vxlo vxhi vylo vyhi vz or, in two dimensions, vxlo vxhi vy.',
      many(number('velocity', { unit: 'velocity' }), 3),
    ),
    id: choice('numbering', {
      max: 'After the largest ID there is at the time.',
      next: 'After the last one given out, even if that atom has gone.',
    }).default('max'),
    mol: id('molecule', { description: 'template of the molecules to insert' }),
    molfrac: described('How often each molecule of the template is chosen.', many(fraction)),
    rigid: id('fix', { description: 'fix rigid/small that takes the new molecules', late: true }),
    shake: id('fix', { description: 'fix shake that takes the new molecules', late: true }),
  }),
};

export type PourArgs = ValueOf<typeof POUR_ARGS>;

export interface Sizes {
  readonly largest: number;
  /** The radii from which the room that a particle takes is reckoned, each with its weight. */
  readonly typical: readonly (readonly [radius: number, weight: number])[];
  draw(random: Random): number;
}

export function sizesOf(given: PourArgs['options']['diam'] = { kind: 'one', value: 1 }): Sizes {
  if (given.kind === 'one') {
    const radius = 0.5 * given.value;
    return { largest: radius, typical: [[radius, 1]], draw: () => radius };
  }
  if (given.kind === 'range') {
    const [lo, hi] = [0.5 * given.value.lo, 0.5 * given.value.hi];
    if (lo > hi) throw new ScriptError('The least diameter is above the largest.', { word: 'range' });
    return { largest: hi, typical: [[hi, 1]], draw: (random) => lo + random.uniform() * (hi - lo) };
  }
  const { count, sizes } = given.value;
  if (count !== sizes.length)
    throw new ScriptError(`There should be ${count} sizes, but there are ${sizes.length}.`, { word: 'poly' });
  const typical = sizes.map((size) => [0.5 * size.diameter, size.fraction] as const);
  const pick = lottery(
    sizes.map((size) => size.fraction),
    'poly',
  );
  return {
    largest: Math.max(...typical.map(([radius]) => radius)),
    typical,
    draw: (random) => typical[pick(random)][0],
  };
}
