import { keywords, number, repeated, type } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import { afterForces } from './forcing.ts';

/** F = -γ v. */
export const viscous = defineFix({
  name: 'viscous',
  summary: 'Slows atoms with a force opposite to their velocity.',
  args: {
    gamma: number('damping coefficient', { unit: 'force/velocity' }),
    options: keywords({ scale: repeated({ type: type(), ratio: number('factor on the coefficient for this type') }) }),
  },
  create({ gamma, options }, { atoms, group }) {
    const byType = new Float64Array(atoms.typeCount + 1).fill(gamma);
    for (const { type, ratio } of options.scale) byType[type] = gamma * ratio;
    return afterForces(() => {
      const { f, v, type } = atoms;
      const members = group.indices();
      for (let member = 0; member < members.length; member++) {
        const i = members[member];
        for (let k = STRIDE * i; k < STRIDE * i + 3; k++) f[k] -= byType[type[i]] * v[k];
      }
    });
  },
});
