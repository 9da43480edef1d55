import { id, optional } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import { largest } from '../../math/lists.ts';
import { spheresOf } from '../../system/spheres.ts';
import { perAtomTable } from '../per-atom.ts';
import { eachNeighbor } from './pairs.ts';

const NAME = 'compute contact/atom';

export const contactAtom = defineCompute({
  name: 'contact/atom',
  summary: 'How many other spheres each one touches.',
  stateless: true,
  args: { otherId: optional(id('group', { description: 'group of the spheres that count, by default all' })) },
  create({ otherId = 'all' }, context) {
    const { atoms, groups } = context;
    spheresOf(atoms, NAME);
    return {
      perAtom: perAtomTable(context, 0, (counts) => {
        const [{ radius }, others] = [spheresOf(atoms, NAME), groups.require(otherId)];
        const reach = 2 * largest(radius, atoms.count);
        if (reach === 0) return;
        eachNeighbor(context, reach * (1 + 1e-12), (i, j, dx, dy, dz) => {
          if (others.has(j) && dx * dx + dy * dy + dz * dz <= (radius[i] + radius[j]) ** 2) counts[i]++;
        });
      }),
    };
  },
});
