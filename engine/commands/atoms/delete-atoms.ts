import { ScriptError } from '../../../language/errors.ts';
import {
  described,
  either,
  id,
  integer,
  keywords,
  nullWord,
  number,
  type ValueOf,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { marsagliaSeed } from '../../arguments.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { largest } from '../../math/lists.ts';
import { Marsaglia } from '../../math/marsaglia.ts';
import { randomSubset } from '../../math/subset.ts';
import { forEachInteractingPair } from '../../neighbors/interacting.ts';
import { STRIDE } from '../../system/atoms.ts';
import { DANGLING_HINT, danglingTerm, renumberAtoms } from '../../system/renumbering.ts';
import { type AtomTest, inRegion, withWholeMolecules } from '../../system/selections.ts';
import { fitFaces, wrapBetweenRuns } from '../../system/settling.ts';

const FRACTION = number('share of the atoms', { min: 0, max: 1 });

const OVERLAP = {
  cutoff: number('distance, in box units', { unit: 'distance', above: 0 }),
  from: id('group', { description: 'group that loses an atom of each pair' }),
  near: id('group', { description: 'group of the other atom' }),
};

const RANDOM = {
  amount: variant('amount', {
    fraction: described('A share of the atoms.', { share: FRACTION, exact: yesNo('the share is met exactly') }),
    count: described('A number of atoms.', {
      count: integer('number of atoms', { min: 0 }),
      strict: yesNo('too few atoms is an error'),
    }),
  }),
  groupId: id('group'),
  regionId: either(nullWord('Anywhere.'), id('region')),
  seed: marsagliaSeed,
};

const STYLE = variant('style', {
  group: described('The atoms of a group.', id('group')),
  region: described('The atoms in a region.', id('region')),
  variable: described('The atoms for which an atom-style variable is not 0.', id('variable')),
  overlap: described('One atom of each pair that is nearer than a distance.', OVERLAP),
  random: described('Atoms chosen at random from a group and a region.', RANDOM),
  porosity: described('The older form of random fraction, for a region.', {
    regionId: id('region'),
    share: FRACTION,
    seed: marsagliaSeed,
  }),
});

/**
 * Goes through the atoms in storage order, and takes one if it is too near another that is still there. For a pair
 * across a periodic face, LAMMPS cannot see what became of the other, and takes the atom with the lower ID.
 */
function overlapping({ cutoff, from, near }: ValueOf<typeof OVERLAP>, context: Context): AtomTest {
  const { atoms, groups } = context;
  const [first, second] = [groups.require(from), groups.require(near)];
  wrapBetweenRuns(context);
  fitFaces(context);
  const { x, id: ids } = atoms;
  const doomed = new Uint8Array(atoms.count);
  const rivals = new Map<number, number[]>();
  const consider = (i: number, j: number, across: boolean): void => {
    if (!first.has(i) || !second.has(j)) return;
    if (!across)
      rivals
        .set(i, rivals.get(i) ?? [])
        .get(i)
        ?.push(j);
    else if (ids[i] <= ids[j] || !(second.has(i) && first.has(j))) doomed[i] = 2;
  };
  const slack = 1e-6 * Math.min(...context.box.lengths);
  forEachInteractingPair(context, cutoff, (i, j, dx, dy, dz) => {
    const across = [dx, dy, dz].some((part, k) => Math.abs(x[STRIDE * i + k] - x[STRIDE * j + k] - part) > slack);
    consider(i, j, across);
    consider(j, i, across);
  });
  for (let i = 0; i < atoms.count; i++) if (doomed[i] || rivals.get(i)?.some((j) => doomed[j] !== 1)) doomed[i] = 1;
  return (i) => doomed[i] === 1;
}

function atRandom({ amount, groupId, regionId, seed }: ValueOf<typeof RANDOM>, context: Context): AtomTest {
  const { atoms, groups, regions, warn } = context;
  const members = groups.require(groupId).indices();
  const eligible = regionId === null ? members : members.filter(inRegion(atoms, regions.require(regionId)));
  const random = new Marsaglia(seed);
  let chosen: Int32Array;
  if (amount.kind === 'fraction') {
    const { share, exact } = amount.value;
    chosen = exact
      ? randomSubset(eligible, Math.trunc(share * eligible.length), random)
      : eligible.filter(() => random.uniform() <= share);
  } else {
    const { count, strict } = amount.value;
    const shortfall = `There are only ${eligible.length} atoms to choose ${count} from.`;
    if (count > eligible.length && strict) throw new ScriptError(shortfall, { word: String(count) });
    if (count > eligible.length) warn(shortfall, { word: String(count) });
    chosen = randomSubset(eligible, Math.min(count, eligible.length), random);
  }
  const doomed = new Set(chosen);
  return (i) => doomed.has(i);
}

function selection(style: ValueOf<typeof STYLE>, context: Context): AtomTest {
  const { atoms, groups, regions, variables } = context;
  switch (style.kind) {
    case 'group': {
      const group = groups.require(style.value);
      return (i) => group.has(i);
    }
    case 'region':
      return inRegion(atoms, regions.require(style.value));
    case 'variable': {
      const values = variables.perAtom(style.value, groups.all);
      return (i) => values[i] !== 0;
    }
    case 'overlap':
      return overlapping(style.value, context);
    case 'random':
      return atRandom(style.value, context);
    case 'porosity': {
      const { share, ...rest } = style.value;
      return atRandom(
        { amount: { kind: 'fraction', value: { share, exact: false } }, groupId: 'all', ...rest },
        context,
      );
    }
  }
}

export const deleteAtoms = defineCommand({
  name: 'delete_atoms',
  summary: 'Removes atoms from the system.',
  order: 'after box',
  args: {
    style: STYLE,
    options: keywords({
      compress: yesNo('the rest are numbered from 1 in storage order; by default, only if there are no bonds'),
      condense: yesNo('the rest are numbered from 1 in the order of their old IDs').default(false),
      bond: yesNo('every bond, angle, dihedral and improper of a deleted atom goes too').default(false),
      mol: yesNo('the whole molecule of a deleted atom goes').default(false),
    }),
  },
  run({ style, options }, context) {
    const { atoms, log, topology, warn } = context;
    const { condense, compress = !topology.molecular && !condense } = options;
    if (compress && condense)
      throw new ScriptError('Give compress yes or condense yes, not both.', { word: 'condense' });
    if (options.bond) topology.require('bond');
    const chosen = selection(style, context);
    const doomed = options.mol ? withWholeMolecules(atoms, chosen, 'mol') : chosen;
    const gone = new Set<number>();
    for (let i = 0; topology.molecular && i < atoms.count; i++) if (doomed(i)) gone.add(atoms.id[i]);
    log.write(`Deleted ${atoms.remove(doomed)} atoms, new total = ${atoms.count}\n`);
    atoms.lastId = largest(atoms.id, atoms.count);
    for (const terms of topology.all.filter(({ count }) => count > 0)) {
      // A term goes with the atom that it is stored with, whatever the keywords say.
      const removed = terms.remove((term) =>
        options.bond ? terms.atoms(term).some((atom) => gone.has(atom)) : gone.has(terms.owner(term)),
      );
      if (options.bond || options.mol) log.write(`Deleted ${removed} ${terms.kind}s, new total = ${terms.count}\n`);
    }
    if (compress || condense) return renumberAtoms(context, condense ? (i, j) => atoms.id[i] - atoms.id[j] : undefined);
    const dangling = danglingTerm(context, (atom) => !gone.has(atom));
    if (dangling) warn(`A run will fail, because ${dangling} has been deleted.`, { hint: DANGLING_HINT });
  },
});
