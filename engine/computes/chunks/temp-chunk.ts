import { ScriptError } from '../../../language/errors.ts';
import { choice, id, keywords, many, number, yesNo } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Flow } from '../temperature/bias.ts';
import { flowOf, twiceKinetic } from '../temperature/thermal-motion.ts';
import { SubsetThermometer, temperatureCompute } from '../temperature/thermometer.ts';
import { chunkerOf, type Chunks, sumByChunk } from './chunker.ts';
import { chunkMasses, massMeans } from './mechanics.ts';
import { byChunk, chunkCompute, chunkTable } from './table.ts';

export const CHUNK_TEMPERATURE_KEYWORDS = {
  bias: id('compute', { description: 'temperature compute whose flow does not count as heat' }),
  adof: number('degrees of freedom of an atom, by default the dimension'),
  cdof: number('further degrees of freedom of a chunk').default(0),
};

export const tempChunk = defineCompute({
  name: 'temp/chunk',
  summary: 'The temperature of the atoms that are in chunks. The array has the named values for each chunk.',
  args: {
    chunkId: chunkCompute,
    names: many(
      choice('value', {
        temp: 'Its temperature.',
        kecom: 'The kinetic energy of its centre of mass.',
        internal: 'The rest of its kinetic energy.',
      }),
      0,
    ),
    options: keywords({
      com: yesNo("the motion of each chunk's centre of mass does not count as heat").default(false),
      ...CHUNK_TEMPERATURE_KEYWORDS,
    }),
  },
  create({ chunkId, names, options }, context) {
    const { atoms, box, units } = context;
    const { com, bias, adof = box.dimension, cdof } = options;
    if (com && bias !== undefined) throw new ScriptError('Give com yes or bias, not both.', { word: 'bias' });
    let chunks: Chunks = { count: 0, of: [] };
    let [drifts, given]: (Float64Array | undefined)[] = [];
    let inside = 0;
    const flow = {
      measure(): void {
        chunks = chunkerOf(chunkId, context).current();
        inside = sumByChunk(chunks, context, 1, (_, sums, at) => sums[at]++).reduce((sum, count) => sum + count, 0);
        [drifts, given] = [com ? massMeans(chunks, atoms.v, context) : undefined, flowOf(bias, context)];
      },
      fill(members, into): void {
        for (const i of members) {
          const chunk = chunks.of[i] - 1;
          for (let axis = 0, k = STRIDE * i; axis < 3; axis++, k++)
            into[k] = chunk < 0 ? atoms.v[k] : (drifts?.[3 * chunk + axis] ?? given?.[k] ?? 0);
        }
      },
    } satisfies Flow;
    const thermometer = new SubsetThermometer(
      context,
      flow,
      () => inside,
      () => chunks.count * cdof + adof * inside,
    );
    const tabulate = (): Float64Array => {
      thermometer.bias?.measure();
      const [thermal, whole] = [
        twiceKinetic(context, thermometer.bias?.at(context.group.indices())),
        twiceKinetic(context),
      ];
      const sums = sumByChunk(chunks, context, 3, (i, into, at) => {
        into[at]++;
        into[at + 1] += thermal(i);
        into[at + 2] += whole(i);
      });
      const [masses, velocities] = [chunkMasses(chunks, context), massMeans(chunks, atoms.v, context)];
      return byChunk(chunks, names.length, (chunk) => {
        const [count, heat, total] = sums.subarray(3 * chunk);
        const dof = cdof + adof * count;
        const kecom =
          0.5 * units.mvv2e * masses[chunk] * Math.hypot(...velocities.subarray(3 * chunk, 3 * chunk + 3)) ** 2;
        const values = {
          temp: dof > 0 ? (units.mvv2e * heat) / (dof * units.boltzmann) : 0,
          kecom,
          internal: 0.5 * units.mvv2e * total - kecom,
        };
        return names.map((name) => values[name]);
      });
    };
    const { array, holdRows } = chunkTable(chunkId, names.length, context, tabulate);
    return { ...temperatureCompute(thermometer), array, holdRows };
  },
});
