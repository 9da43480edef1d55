import { ScriptError } from '../../../language/errors.ts';
import {
  choice,
  described,
  id,
  integer,
  number,
  settings,
  type,
  unsupported,
  type ValueOf,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { type Context, defineCommand } from '../../definitions.ts';

export const neighbor = defineCommand({
  name: 'neighbor',
  summary: 'Sets the skin: how far beyond the cutoff atoms are listed, so that the list lasts for some steps.',
  args: {
    skin: number('skin', { unit: 'distance', min: 0 }),
    method: choice('style', {
      bin: 'Search in bins.',
      nsq: 'In LAMMPS, try every pair. The list is the same.',
      multi: 'In LAMMPS, bins of several sizes. The list is the same.',
    }),
  },
  run({ skin }, { forces, neighbors }) {
    neighbors.skin = skin;
    forces.invalidate();
  },
});

const EXCLUDE = variant('kind of exclusion', {
  type: described('Pairs of two types.', { first: type(), second: type() }),
  group: described('Pairs between two groups.', { first: id('group'), second: id('group') }),
  'molecule/intra': described('Pairs within one molecule, in a group.', id('group')),
  'molecule/inter': described('Pairs between molecules, in a group.', id('group')),
  none: described('Removes all exclusions.', {}),
});

function staticBit(name: string, { groups }: Context): number {
  const { dynamic, bit } = groups.require(name);
  if (dynamic) throw new ScriptError(`Group ${name} is dynamic, so the neighbour list cannot use it.`, { word: name });
  return bit;
}

function exclude(rule: ValueOf<typeof EXCLUDE>, context: Context): void {
  const { atoms, neighbors } = context;
  if (rule.kind === 'none') Object.assign(neighbors, { exclusions: [], excludedTypes: [] });
  else if (rule.kind === 'type') neighbors.excludedTypes.push([rule.value.first, rule.value.second]);
  else if (rule.kind === 'group') {
    neighbors.exclusions.push({
      kind: 'groups',
      first: staticBit(rule.value.first, context),
      second: staticBit(rule.value.second, context),
    });
  } else {
    if (!atoms.columns.has('molecule')) throw new ScriptError('These atoms have no molecule IDs.', { word: rule.kind });
    const bit = staticBit(rule.value, context);
    neighbors.exclusions.push({
      kind: rule.kind === 'molecule/intra' ? 'same molecule' : 'other molecule',
      first: bit,
      second: bit,
    });
  }
}

export const neighModify = defineCommand({
  name: 'neigh_modify',
  summary: 'Says when the neighbour list is built again, and which pairs are left out of it.',
  args: {
    changes: settings({
      every: integer('interval at which a build is considered', { unit: 'steps', min: 1 }),
      delay: integer('least interval between builds', { unit: 'steps', min: 0 }),
      check: yesNo('a build waits until an atom has moved half the skin'),
      once: yesNo('the list is built only at the start of a run'),
      include: id('group', { description: 'group to which all listed pairs belong' }),
      exclude: EXCLUDE,
      cluster: yesNo('LAMMPS checks that bonded atoms are near each other'),
      page: integer("size of LAMMPS's pages of neighbours; here the list grows as needed", { min: 1 }),
      one: integer('most neighbours of one atom in LAMMPS; here there is no limit', { min: 1 }),
      binsize: number("size of LAMMPS's bins; the list does not depend on it", { unit: 'distance' }),
      'collection/type': unsupported('Groups types for the multi style.'),
      'collection/interval': unsupported('Groups cutoffs for the multi style.'),
    }),
  },
  run({ changes }, context) {
    const { forces, neighbors } = context;
    forces.invalidate();
    for (const change of changes) {
      if (change.kind === 'every' || change.kind === 'delay') neighbors[change.kind] = change.value;
      else if (change.kind === 'check' || change.kind === 'once') neighbors[change.kind] = change.value;
      else if (change.kind === 'include')
        neighbors.includedBit = change.value === 'all' ? undefined : staticBit(change.value, context);
      else if (change.kind === 'exclude') exclude(change.value, context);
    }
  },
});
