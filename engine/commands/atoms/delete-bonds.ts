import {
  type Arg,
  choice,
  described,
  either,
  flag,
  id,
  keywords,
  typeRange,
  variant,
} from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import type { BondedKind } from '../../system/topology.ts';

const ofTypes = (kind: BondedKind): Arg<number[]> =>
  described(
    `The ${kind}s of some types.`,
    either(
      choice('type', { '0': 'The type of broken terms.' }).map(() => [0]),
      typeRange(kind),
    ),
  );

export const deleteBonds = defineCommand({
  name: 'delete_bonds',
  summary: 'Turns bonds, angles, dihedrals and impropers within a group off or on again, or removes them.',
  order: 'after box',
  args: {
    groupId: id('group'),
    style: variant('style', {
      multi: described('Terms of all four kinds.', {}),
      atom: described('Terms of all four kinds that have an atom of some types.', typeRange()),
      bond: ofTypes('bond'),
      angle: ofTypes('angle'),
      dihedral: ofTypes('dihedral'),
      improper: ofTypes('improper'),
      stats: described('None; it only counts them.', {}),
    }),
    options: keywords({
      any: flag('One atom in the group is enough.'),
      undo: flag('Turns them on again.'),
      remove: flag("Removes for good all of the group's terms that are now off."),
      special: flag('Lets the weights of special_bonds forget the removed bonds.'),
    }),
  },
  run({ groupId, style, options }, { atoms, forces, groups, log, topology }) {
    topology.require('bond');
    topology.refreshPartners();
    forces.invalidate();
    const group = groups.require(groupId);
    log.toScreen('Deleting bonds ...\n');
    for (const terms of topology.all.filter(({ allowed }) => allowed)) {
      const members = (term: number): number[] => terms.atoms(term).map((atom) => atoms.indexOf(atom));
      const inGroup = (term: number): boolean => members(term)[options.any ? 'some' : 'every']((i) => group.has(i));
      const fits = (term: number): boolean => {
        if (style.kind === 'multi' || style.kind === 'stats') return style.kind === 'multi';
        if (style.kind === 'atom') return members(term).some((i) => style.value.includes(atoms.type[i]));
        return style.kind === terms.kind && style.value.includes(Math.abs(terms.type(term)));
      };
      for (let term = 0; term < terms.count; term++)
        if (fits(term) && inGroup(term)) terms.setType(term, (options.undo ? 1 : -1) * Math.abs(terms.type(term)));
      if (options.remove) terms.remove((term) => terms.type(term) <= 0 && inGroup(term));
      let on = 0;
      for (let term = 0; term < terms.count; term++) if (terms.type(term) > 0) on++;
      log.write(`  ${terms.count} total ${terms.kind}s, ${on} turned on, ${terms.count - on} turned off\n`);
    }
    if (options.special) topology.forgetPartners();
    else topology.keepPartners();
  },
});
