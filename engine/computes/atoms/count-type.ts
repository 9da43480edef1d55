import { choice, TYPE_KINDS } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';

export const countType = defineCompute({
  name: 'count/type',
  summary:
    'How many atoms, bonds or the like there are of each type, wholly within the group. For bonds, the scalar is how many have type 0.',
  stateless: true,
  args: { kind: choice('kind', TYPE_KINDS) },
  create({ kind }, { atoms, group, scope, topology }) {
    const length = scope.typeCount(kind) ?? 0;
    /** From type 0. */
    const counts = (): Float64Array => {
      const found = new Float64Array(length + 1);
      if (kind === 'atom') for (const i of group.indices()) found[atoms.type[i]]++;
      for (let term = 0; kind !== 'atom' && term < topology[kind].count; term++) {
        const terms = topology[kind];
        if (terms.atoms(term).every((id) => group.has(atoms.indexOf(id)))) found[Math.abs(terms.type(term))]++;
      }
      return found;
    };
    return {
      scalar: kind === 'bond' ? { extensive: false, value: () => counts()[0] } : undefined,
      vector: { extensive: true, length, values: () => counts().subarray(1) },
    };
  },
});
