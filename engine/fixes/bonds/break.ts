import { keywords, number, type } from '../../../language/grammar/index.ts';
import { stepInterval } from '../../arguments.ts';
import { defineFix } from '../../definitions.ts';
import { dot } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { CHANCE, pairTest, type Reaction, reacting } from './reactions.ts';

export const bondBreak = defineFix({
  name: 'bond/break',
  summary:
    'Breaks bonds that are stretched too far, with the angles, dihedrals and impropers that have them. The vector is the number broken at the last check, and in all.',
  args: {
    every: stepInterval('interval between checks'),
    bondType: type('bond'),
    longest: number('length beyond which a bond can break', { unit: 'distance', min: 0 }),
    options: keywords({ prob: CHANCE }),
  },
  create({ every, bondType, longest, options }, context) {
    const { atoms, box, group, topology } = context;
    const { bond } = topology;
    /** The two IDs of each bond as the step began: one that is made on a step cannot break on it. */
    let ends: number[] = [];
    const list = (): void => {
      if (context.clock.step % every !== 0) return;
      ends = [];
      for (let term = 0; term < bond.count; term++)
        if (bond.type(term) === bondType) ends.push(bond.atom(term, 0), bond.atom(term, 1));
    };
    const reaction: Reaction = {
      every,
      chance: options.prob,
      candidates(offer) {
        const { x } = atoms;
        for (let k = 0; k < ends.length; k += 2) {
          const i = atoms.indexOf(ends[k]);
          const j = atoms.indexOf(ends[k + 1]);
          if (i < 0 || j < 0 || !group.has(i) || !group.has(j)) continue;
          const a = STRIDE * i;
          const b = STRIDE * j;
          const apart = box.minimumImage([x[a] - x[b], x[a + 1] - x[b + 1], x[a + 2] - x[b + 2]]);
          if (dot(apart, apart) > longest * longest) offer(i, j, -dot(apart, apart));
        }
      },
      react(pairs) {
        const isBroken = pairTest(pairs, atoms.id);
        for (const terms of topology.all) {
          // An improper's bonds fan out from its first atom; those of the others form a chain.
          const fans = terms.kind === 'improper';
          terms.remove((term) => terms.atoms(term).some((id, k, ids) => k > 0 && isBroken(ids[fans ? 0 : k - 1], id)));
        }
      },
    };
    return { ...reacting(reaction, context), initialIntegrate: list };
  },
});
