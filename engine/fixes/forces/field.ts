/** An outside force that is the same at every place, unless variables say otherwise: fix addforce and fix efield. */
import { ScriptError } from '../../../language/errors.ts';
import { variableReference, type VariableReference } from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';
import { scaled, type Vector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { membersWithin, unwrapper } from '../../system/members.ts';
import type { Fix } from '../fix.ts';
import { afterForces, fieldEnergy, FieldVirial, forceVector, netForce } from './forcing.ts';
import { changeUniformly } from './uniform.ts';

export const energyVariable = variableReference('atom-style variable for the potential energy in a field that varies');

export interface Field {
  readonly components: readonly (number | VariableReference)[];
  readonly region?: string;
  readonly every?: number;
  /** An atom's energy, or its energy per unit of charge. */
  readonly energy?: VariableReference;
  readonly potential?: VariableReference;
  /** Whether it acts on charges. */
  readonly electric?: boolean;
  /** Whether the vector is the total force before the field's, and not the field's own. */
  readonly reportsEarlierForce?: boolean;
  /** Whether the energy is taken as -F·r also if the field varies and no variable gives it. */
  readonly assumesUniform?: boolean;
}

export function applyField(field: Field, context: GroupContext): Fix {
  const { atoms, clock, group, units, variables } = context;
  const varies = field.components.some((given) => typeof given !== 'number');
  const source = field.energy ?? field.potential;
  if (source && !varies) {
    throw new ScriptError('The energy in a constant field is known, so it takes no variable.', {
      word: `v_${source.variable}`,
    });
  }
  const select = membersWithin(context, field.region);
  const unwrapped = unwrapper(context);
  const virial = new FieldVirial(context);
  let reported: Vector = [0, 0, 0];
  let total = 0;
  const applyToAll = (): void => {
    const added = vector((axis) => variables.value(field.components[axis]) * (field.electric ? units.qe2f : 1));
    const sums = changeUniformly(context, { added, weight: field.electric ? 'q' : undefined, positions: 'unwrapped' });
    reported = field.reportsEarlierForce ? sums.before : scaled(added, sums.weight);
    total = varies && !field.assumesUniform ? 0 : sums.energy;
  };
  const applyToEach = (): void => {
    const [alongX, alongY, alongZ] = field.components.map((given) => variables.valueByAtom(given, group));
    const energies = source && variables.perAtom(source.variable, group);
    const [members, x] = [select(), unwrapped()];
    const q = field.electric ? atoms.columns.get('q')?.array : undefined;
    const { f } = atoms;
    const earlier = field.reportsEarlierForce ? netForce(f, members) : undefined;
    // The force along x, y and z, then the energy.
    const sums = new Float64Array(4);
    for (let member = 0; member < members.length; member++) {
      const i = members[member];
      const k = STRIDE * i;
      const strength = q ? units.qe2f * q[i] : 1;
      const fx = strength * alongX(i);
      const fy = strength * alongY(i);
      const fz = strength * alongZ(i);
      f[k] += fx;
      f[k + 1] += fy;
      f[k + 2] += fz;
      sums[0] += fx;
      sums[1] += fy;
      sums[2] += fz;
      if (energies) sums[3] += field.energy ? energies[i] : strength * energies[i];
      else sums[3] -= fx * x[k] + fy * x[k + 1] + fz * x[k + 2];
      if (virial.included) virial.addMoment(i, x, fx, fy, fz);
    }
    reported = earlier ?? [sums[0], sums[1], sums[2]];
    total = varies && !source && !field.assumesUniform ? 0 : sums[3];
  };
  const apply = (): void => {
    virial.clear();
    if (clock.step % (field.every ?? 1) !== 0) return;
    const byAtom = field.components.some((given) => variables.variesByAtom(given));
    if (byAtom || source || virial.included || field.region !== undefined) applyToEach();
    else applyToAll();
  };
  return {
    ...afterForces(apply),
    ...fieldEnergy(() => total),
    virial,
    vector: forceVector(3, () => reported),
    minSetup() {
      if (varies && !source) {
        throw new ScriptError('To minimise in a field that a variable gives, its energy is needed.', {
          hint: 'Add the keyword energy v_name, with an atom-style variable.',
        });
      }
      apply();
    },
  };
}
