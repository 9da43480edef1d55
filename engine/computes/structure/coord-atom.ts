import {
  described,
  id,
  keywords,
  many,
  number,
  typeRange,
  unsupported,
  variant,
} from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import { perAtomTable } from '../per-atom.ts';
import { eachNeighborPair } from './pairs.ts';

export const coordAtom = defineCompute({
  name: 'coord/atom',
  summary: 'How many neighbours each atom has: one number, or one for each range of types if several are given.',
  args: variant('style', {
    cutoff: described('Counts the atoms within a distance.', {
      cutoff: number('distance', { unit: 'distance', above: 0 }),
      options: keywords({ group: id('group', { description: 'group of the atoms that are counted' }).default('all') }),
      ranges: many(typeRange('atom', 'types of the atoms that are counted'), 0),
    }),
    orientorder: unsupported('Counts the neighbours with a like orientational order.'),
  }),
  create({ value: { cutoff, options, ranges } }, context) {
    const { atoms, group, groups } = context;
    const width = Math.max(ranges.length, 1);
    const columnsByType = Array.from({ length: atoms.typeCount + 1 }, (_, type) =>
      ranges.length === 0 ? [0] : ranges.flatMap((types, column) => (types.includes(type) ? [column] : [])),
    );
    return {
      perAtom: perAtomTable(context, width > 1 ? width : 0, (counts) => {
        const counted = groups.require(options.group);
        const { type } = atoms;
        eachNeighborPair(context, cutoff, true, (i, j, dx, dy, dz) => {
          if (!group.has(i) || !counted.has(j) || dx * dx + dy * dy + dz * dz >= cutoff * cutoff) return;
          for (const column of columnsByType[type[j]]) counts[width * i + column]++;
        });
      }),
    };
  },
});
