import { ScriptError } from '../../../language/errors.ts';
import { choice, integer, keywords, triple, variant } from '../../../language/grammar/index.ts';
import { axisFlag } from '../../arguments.ts';
import { defineCompute } from '../../definitions.ts';
import { AXES } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { attributeOf } from '../../system/attributes.ts';
import { type Chunks, sumByChunk } from '../chunks/chunker.ts';
import { massMeans } from '../chunks/mechanics.ts';
import { byChunk } from '../chunks/table.ts';
import type { Flow } from './bias.ts';
import { twiceKinetic } from './thermal-motion.ts';
import { temperatureCompute, Thermometer } from './thermometer.ts';

const [x, y, z] = ['x', 'y', 'z'].map((name) => integer(`number of bins in ${name}`, { min: 1, max: 1e4 }));

/** Evans and Morriss, Phys. Rev. Lett. 56, 2172 (1986). */
export const tempProfile = defineCompute({
  name: 'temp/profile',
  summary: 'The temperature of a group without the mean velocity in each of a set of bins, whatever profile that has.',
  stateless: true,
  args: {
    removed: triple((axis) => axisFlag(`the mean of the ${axis} component is taken out`)),
    grid: variant('set of directions to bin', {
      x: { x },
      y: { y },
      z: { z },
      xy: { x, y },
      yz: { y, z },
      xz: { x, z },
      xyz: { x, y, z },
    }),
    options: keywords({
      out: choice('output', {
        tensor: 'The vector is twice the kinetic energy tensor.',
        bin: 'The array has the count of atoms and the temperature of each bin, with x counting fastest.',
      }).default('tensor'),
    }),
  },
  create({ removed, grid, options }, context) {
    const { atoms, box, group, units } = context;
    if (box.dimension === 2 && (removed[2] || 'z' in grid.value))
      throw new ScriptError('In two dimensions, z can be neither binned nor taken out.');
    const counts = Object.values({ x: 1, y: 1, z: 1, ...grid.value });
    const axes = AXES.filter((axis) => removed[axis]);
    const count = counts[0] * counts[1] * counts[2];
    let bins: Chunks = { count, of: [] };
    let means: Float64Array = new Float64Array();
    const flow: Flow = {
      measure() {
        const of = new Int32Array(atoms.count).fill(1);
        for (let axis = 0, stride = 1; axis < 3; stride *= counts[axis++]) {
          const fraction = attributeOf(`${'xyz'[axis]}s`, atoms).reader(context);
          for (let i = 0; counts[axis] > 1 && i < of.length; i++) {
            const place = fraction(i) - (box.isPeriodic(axis) ? Math.floor(fraction(i)) : 0);
            of[i] += stride * Math.min(Math.max(Math.trunc(place * counts[axis]), 0), counts[axis] - 1);
          }
        }
        bins = { count, of };
        means = massMeans(bins, atoms.v, context);
      },
      fill(members, into) {
        for (const axis of axes) {
          for (let member = 0; member < members.length; member++) {
            into[STRIDE * members[member] + axis] = means[3 * (bins.of[members[member]] - 1) + axis];
          }
        }
      },
    };
    // Each mean that is taken out takes a degree of freedom with it.
    const freedom = (extra: number, constraints: number): number =>
      box.dimension * group.count - extra - constraints - axes.length * count;
    const thermometer = new Thermometer(context, flow, freedom);
    // A component whose means are taken out has already lost the motion of the centre of mass.
    thermometer.extraDof = box.dimension - axes.length;
    const whole = temperatureCompute(thermometer);
    if (options.out === 'tensor') return whole;
    const values = (): Float64Array => {
      thermometer.bias?.measure();
      const heat = twiceKinetic(context, thermometer.bias?.at(group.indices()));
      const sums = sumByChunk(bins, context, 2, (i, into, at) => {
        into[at]++;
        into[at + 1] += heat(i);
      });
      const perAtom = (thermometer.dof + axes.length * count) / group.count;
      return byChunk(bins, 2, (bin) => {
        const dof = perAtom * sums[2 * bin] - axes.length;
        return [sums[2 * bin], dof > 0 ? (units.mvv2e * sums[2 * bin + 1]) / (dof * units.boltzmann) : 0];
      });
    };
    return { ...whole, vector: undefined, array: { extensive: false, rows: count, columns: 2, values } };
  },
});
