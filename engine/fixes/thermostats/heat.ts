import { ScriptError } from '../../../language/errors.ts';
import { keywords, numberOrVariable } from '../../../language/grammar/index.ts';
import { stepInterval } from '../../arguments.ts';
import { defineFix } from '../../definitions.ts';
import { dot } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { centerOfMassVelocity, removeTranslation, totalMass } from '../../system/group-sums.ts';
import { membersWithin } from '../../system/members.ts';
import { actingRegion } from '../forces/forcing.ts';

/** Ikeshoji and Hafskjold, Mol. Phys. 81, 251 (1994). */
export const heat = defineFix({
  name: 'heat',
  summary:
    'Adds kinetic energy to a group at a set rate, or takes it away, and keeps its momentum. The scalar is the last ' +
    'factor on the velocities.',
  args: {
    every: stepInterval('interval between additions'),
    power: numberOrVariable('rate of heating for the whole group', { unit: 'energy/time' }),
    options: keywords({ region: actingRegion }),
  },
  create({ every, power, options }, context) {
    const { atoms, clock, group, units, variables } = context;
    const select = membersWithin(context, options.region);
    let meanFactor = 1;
    const endOfStep = (): void => {
      if (clock.step % every !== 0) return;
      const [rate, members, mass] = [variables.valueByAtom(power, group), select(), atoms.masses()];
      const { v } = atoms;
      const drift = centerOfMassVelocity(atoms, members);
      let thermal = -0.5 * totalMass(atoms, members) * dot(drift, drift);
      for (let member = 0; member < members.length; member++) {
        const k = STRIDE * members[member];
        thermal += 0.5 * mass(members[member]) * (v[k] * v[k] + v[k + 1] * v[k + 1] + v[k + 2] * v[k + 2]);
      }
      const refuse = (problem: string, hint: string): never => {
        throw new ScriptError(`On step ${clock.step}, fix ${context.id} ${problem}.`, { hint });
      };
      if (members.length < 2 || !(thermal > 0))
        refuse('has no thermal motion to scale', 'It needs two or more moving atoms.');
      let sum = 0;
      for (let member = 0; member < members.length; member++) {
        const i = members[member];
        const squared = 1 + (rate(i) * every * clock.dt * units.ftm2v) / thermal;
        if (squared < 0) refuse('would take more kinetic energy than there is', 'Cool more slowly, or more atoms.');
        sum += Math.sqrt(squared);
        for (let k = STRIDE * i; k < STRIDE * i + 3; k++) v[k] *= Math.sqrt(squared);
      }
      meanFactor = sum / members.length;
      removeTranslation(atoms, members);
      for (let member = 0; member < members.length; member++) {
        for (let axis = 0; axis < 3; axis++) v[STRIDE * members[member] + axis] += drift[axis];
      }
    };
    return { every, endOfStep, scalar: { extensive: false, value: () => meanFactor } };
  },
});
