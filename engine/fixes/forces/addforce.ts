import { ScriptError } from '../../../language/errors.ts';
import { keywords, numberOrVariable, triple, variableReference } from '../../../language/grammar/index.ts';
import { stepInterval } from '../../arguments.ts';
import { defineFix } from '../../definitions.ts';
import type { Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { membersWithin, unwrapper } from '../../system/members.ts';
import { actingRegion, afterForces, fieldEnergy, FieldVirial, forceVector, netForce } from './forcing.ts';

export const addforce = defineFix({
  name: 'addforce',
  summary:
    'Adds a force to each atom. The scalar is the energy -F·r in its field, and the vector is the total force on ' +
    'the group before the change.',
  args: {
    force: triple((axis) => numberOrVariable(`${axis} component of the force`, { unit: 'force' })),
    options: keywords({
      every: stepInterval('interval between the steps on which it acts').default(1),
      region: actingRegion,
      energy: variableReference('atom-style variable for the potential energy of a force that varies'),
    }),
  },
  create({ force, options }, context) {
    const { atoms, clock, group, variables } = context;
    const varies = force.some((given) => typeof given !== 'number');
    if (options.energy && !varies) {
      throw new ScriptError('The energy of a constant force is known, so it takes no energy keyword.', {
        word: 'energy',
      });
    }
    const select = membersWithin(context, options.region);
    const unwrapped = unwrapper(context);
    const virial = new FieldVirial(context);
    let before: Vector = [0, 0, 0];
    let energy = 0;
    const apply = (): void => {
      virial.clear();
      if (clock.step % options.every !== 0) return;
      const [alongX, alongY, alongZ] = force.map((given) => variables.valueByAtom(given, group));
      const energies = options.energy && variables.perAtom(options.energy.variable, group);
      const [members, x] = [select(), unwrapped()];
      const { f } = atoms;
      before = netForce(f, members);
      let sum = 0;
      for (let member = 0; member < members.length; member++) {
        const i = members[member];
        const k = STRIDE * i;
        const fx = alongX(i);
        const fy = alongY(i);
        const fz = alongZ(i);
        f[k] += fx;
        f[k + 1] += fy;
        f[k + 2] += fz;
        sum += energies ? energies[i] : -(fx * x[k] + fy * x[k + 1] + fz * x[k + 2]);
        if (virial.included) virial.addMoment(i, x, fx, fy, fz);
      }
      energy = sum;
    };
    return {
      ...afterForces(apply),
      ...fieldEnergy(() => energy),
      virial,
      vector: forceVector(3, () => before),
      minSetup() {
        if (varies && !options.energy) {
          throw new ScriptError('To minimise with a force from a variable, fix addforce needs its energy.', {
            hint: 'Add the keyword energy v_name, with an atom-style variable.',
          });
        }
        apply();
      },
    };
  },
});
