/** The kinetic energy of spheres that spin. */
import { ScriptError, UnsupportedError } from '../../../language/errors.ts';
import { choice, id, keywords } from '../../../language/grammar/index.ts';
import { defineCompute, type GroupContext } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import { BALL_INERTIA, spheresOf } from '../../system/spheres.ts';
import type { Compute } from '../compute.ts';
import { perAtomTable } from '../per-atom.ts';
import type { Flow } from './bias.ts';
import { SubsetThermometer, temperatureCompute, Thermometer } from './thermometer.ts';

const NAME = 'This compute';

/** Σ I ω ω as energies, in the order xx, yy, zz, xy, xz, yz. `energies` is given each atom's I ω² / 2. */
function spinTensor({ atoms, group, units }: GroupContext, energies?: Float64Array): Float64Array {
  const { radius, rmass, omega } = spheresOf(atoms, NAME);
  const members = group.indices();
  const sums = new Float64Array(6);
  for (let member = 0; member < members.length; member++) {
    const i = members[member];
    const inertia = units.mvv2e * BALL_INERTIA * rmass[i] * radius[i] * radius[i];
    const wx = omega[STRIDE * i];
    const wy = omega[STRIDE * i + 1];
    const wz = omega[STRIDE * i + 2];
    sums[0] += inertia * wx * wx;
    sums[1] += inertia * wy * wy;
    sums[2] += inertia * wz * wz;
    sums[3] += inertia * wx * wy;
    sums[4] += inertia * wx * wz;
    sums[5] += inertia * wy * wz;
    if (energies) energies[i] = 0.5 * inertia * (wx * wx + wy * wy + wz * wz);
  }
  return sums;
}

class SphereThermometer extends Thermometer {
  constructor(
    context: GroupContext,
    private readonly translates: boolean,
    flow?: Flow,
  ) {
    super(context, flow, (extra, constraints) => {
      const { atoms, box, group } = context;
      const { radius } = spheresOf(atoms, NAME);
      const spinning = group.indices().reduce((count, i) => count + (radius[i] > 0 ? 1 : 0), 0);
      const moving = box.dimension - (flow?.frozen?.filter((axis) => axis < box.dimension).length ?? 0);
      return (box.dimension === 3 ? 3 : 1) * spinning + (translates ? moving * group.count : 0) - extra - constraints;
    });
    // The motion of the centre of mass takes nothing from the spins.
    if (!translates) this.extraDof = 0;
  }

  protected override sums(): number[] {
    const spin = Array.from(spinTensor(this.context), (energy) => energy / this.context.units.mvv2e);
    spin.push(spin[0] + spin[1] + spin[2]);
    return this.translates ? super.sums().map((value, k) => value + spin[k]) : spin;
  }
}

/** Of translation and rotation, with no bias. */
export function sphereTemperature(context: GroupContext): Compute {
  return temperatureCompute(new SphereThermometer(context, true));
}

function flowOf(word: string, { computes, group }: GroupContext): Flow {
  const other = computes.thermometer(word);
  const { style } = computes.require(word);
  if (!other.bias) throw new ScriptError(`Compute ${word} has style ${style}, which has no bias.`, { word });
  if (other.group !== group) throw new ScriptError(`Compute ${word} must be for group ${group.name} too.`, { word });
  if (other instanceof SubsetThermometer) throw new UnsupportedError(`temp/sphere with the bias of ${style}`, { word });
  return other.bias.flow;
}

export const tempSphere = defineCompute({
  name: 'temp/sphere',
  summary: 'The temperature of spheres, from their motion and their spin. The vector is twice the energy tensor.',
  stateless: true,
  args: keywords({
    bias: id('compute', { description: 'temperature compute whose flow is taken out of the velocities' }),
    dof: choice('motions counted', { all: 'Translation and rotation.', rotate: 'Rotation alone.' }).default('all'),
  }),
  create({ bias, dof }, context) {
    spheresOf(context.atoms, NAME);
    const flow = bias === undefined ? undefined : flowOf(bias, context);
    return temperatureCompute(new SphereThermometer(context, dof === 'all', flow));
  },
});

export const erotateSphere = defineCompute({
  name: 'erotate/sphere',
  summary: 'The kinetic energy of rotation of a group of spheres, taken as solid balls.',
  stateless: true,
  args: {},
  create(_, context) {
    spheresOf(context.atoms, NAME);
    const value = (): number => {
      const [xx, yy, zz] = spinTensor(context);
      return 0.5 * (xx + yy + zz);
    };
    return { scalar: { extensive: true, value } };
  },
});

export const erotateSphereAtom = defineCompute({
  name: 'erotate/sphere/atom',
  summary: 'The kinetic energy of rotation of each sphere, taken as a solid ball.',
  stateless: true,
  args: {},
  create(_, context) {
    spheresOf(context.atoms, NAME);
    return { perAtom: perAtomTable(context, 0, (energies) => void spinTensor(context, energies)) };
  },
});
