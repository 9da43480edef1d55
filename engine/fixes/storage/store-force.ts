import { AtomState, perAtomTable } from '../../computes/per-atom.ts';
import { defineFix } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import { afterForces } from '../forces/forcing.ts';

export const storeForce = defineFix({
  name: 'store/force',
  summary: "Keeps each atom's force as it is before later fixes, such as setforce or shake, change it.",
  args: {},
  create(_, context) {
    const { atoms, group } = context;
    const kept = new AtomState(context, 'fix');
    return {
      ...afterForces(() => kept.takeFrom(0, atoms.f)),
      dispose: kept.dispose,
      perAtom: perAtomTable(context, 3, (values) => {
        for (const i of group.indices()) values.set(kept.array.subarray(STRIDE * i, STRIDE * i + 3), 3 * i);
      }),
    };
  },
});
