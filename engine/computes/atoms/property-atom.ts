import { choice, either, many } from '../../../language/grammar/index.ts';
import { type Context, defineCompute } from '../../definitions.ts';
import { attribute, attributeOf, expandAttribute } from '../../system/attributes.ts';
import { perAtomTable } from '../per-atom.ts';

/** How many bonds are stored with each atom: those that list it first. */
function bondCounts({ atoms, topology }: Context): (i: number) => number {
  const bonds = topology.require('bond');
  const counts = new Int32Array(atoms.count);
  for (let bond = 0; bond < bonds.count; bond++) counts[atoms.indexOf(bonds.owner(bond))]++;
  return (i) => counts[i];
}

export const propertyAtom = defineCompute({
  name: 'property/atom',
  summary: 'Properties of each atom, as a per-atom vector or array for other commands. Atoms outside the group get 0.',
  stateless: true,
  args: {
    words: many(either(attribute(), choice('property', { nbonds: 'The number of bonds that list the atom first.' }))),
  },
  create({ words }, context) {
    const { atoms, group } = context;
    const names = words.flatMap((word) => expandAttribute(word, atoms));
    const readers = (): ((i: number) => number)[] =>
      names.map((name) => (name === 'nbonds' ? bondCounts(context) : attributeOf(name, atoms).reader(context)));
    const { length } = readers();
    return {
      perAtom: perAtomTable(context, length === 1 ? 0 : length, (values) => {
        for (const [column, read] of readers().entries())
          for (const i of group.indices()) values[length * i + column] = read(i);
      }),
    };
  },
});
