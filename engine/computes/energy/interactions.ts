import { ScriptError } from '../../../language/errors.ts';
import { choice, id, integer, keywords, optional, text, yesNo } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import { kspaceBetween } from '../../forces/kspace/between.ts';
import { memberNamed } from '../../forces/pair/hybrid.ts';
import type { Pair } from '../../forces/pair/pair.ts';
import { pairValue } from '../local/rows.ts';
import { eachNeighborPair, pairCutoff } from '../structure/pairs.ts';

export const pair = defineCompute({
  name: 'pair',
  summary: 'The energy of one pair style, such as one of those in a hybrid.',
  stateless: true,
  args: {
    style: text('name of the pair style'),
    number: optional(integer('which of several with that name', { min: 1 })),
    part: choice('part', {
      epair: 'All of it.',
      evdwl: 'All but the Coulomb energy.',
      ecoul: 'The Coulomb energy.',
    }).default('epair'),
  },
  create({ style, number, part }, { forces }) {
    const find = (): Pair => {
      if (!forces.pair) throw new ScriptError('There is no pair style yet.', { word: style });
      return forces.pair.name === style ? forces.pair : memberNamed(forces.pair, style, number?.toString()).member;
    };
    find();
    const value = (): number => {
      const { vdwl, coul, tail } = forces.energyOfPair(find());
      return (part === 'ecoul' ? 0 : vdwl - tail) + (part === 'evdwl' ? 0 : coul);
    };
    return { scalar: { extensive: true, value } };
  },
});

export const groupGroup = defineCompute({
  name: 'group/group',
  summary: 'The pair energy between this group and another. The vector is the force that the other exerts on this one.',
  stateless: true,
  args: {
    otherId: id('group'),
    options: keywords({
      pair: yesNo('pair forces count').default(true),
      kspace: yesNo('k-space forces count').default(false),
      boundary: yesNo('the k-space part is corrected for a net charge').default(true),
      molecule: choice('pairs that count', {
        off: 'All.',
        inter: 'Those between molecules.',
        intra: 'Those within a molecule.',
      }).default('off'),
    }),
  },
  create({ otherId, options }, context) {
    const { atoms, group, groups } = context;
    const other = groups.require(otherId);
    if (options.molecule !== 'off' && !atoms.columns.has('molecule'))
      throw new ScriptError('These atoms have no molecule IDs.', { word: 'molecule' });
    const sums = (): number[] => {
      const total = options.kspace ? kspaceBetween(group, other, options.boundary, context) : [0, 0, 0, 0];
      if (!options.pair) return total;
      const molecule = atoms.columns.get('molecule')?.array;
      eachNeighborPair(context, pairCutoff(context, 'group/group'), false, (i, j, dx, dy, dz, level) => {
        const [forward, backward] = [group.has(i) && other.has(j), group.has(j) && other.has(i)];
        if (!forward && !backward) return;
        if (options.molecule !== 'off' && (molecule?.[i] === molecule?.[j]) !== (options.molecule === 'intra')) return;
        const { energy, force } = pairValue(context, i, j, dx * dx + dy * dy + dz * dz, level);
        total[0] += energy;
        [dx, dy, dz].forEach((delta, axis) => (total[1 + axis] += (+forward - +backward) * force * delta));
      });
      return total;
    };
    return {
      scalar: { extensive: true, value: () => sums()[0] },
      vector: { extensive: true, length: 3, values: () => sums().slice(1) },
    };
  },
});
