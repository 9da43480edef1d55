/** Dipole moments of charges, from unwrapped positions. With a net charge, it matters about which centre they are taken. */
import { ScriptError } from '../../../language/errors.ts';
import { choice, type ValueOf } from '../../../language/grammar/index.ts';
import { defineCompute, type GroupContext } from '../../definitions.ts';
import { norm, type Vector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { unwrappedPositions } from '../../system/boundaries.ts';
import { sumByChunk } from '../chunks/chunker.ts';
import { byChunk, chunkCompute, chunkTable } from '../chunks/table.ts';

const about = choice('centre', { mass: 'The centre of mass.', geometry: 'The plain mean of the positions.' }).default(
  'mass',
);

/** Σ q, Σ q r, Σ w and Σ w r, for a weight w. */
const SUMS = 8;

function adder(
  center: ValueOf<typeof about>,
  context: GroupContext,
): (i: number, sums: Float64Array, at: number) => void {
  const { atoms } = context;
  const [x, mass, q] = [unwrappedPositions(context), atoms.masses(), atoms.columns.get('q')?.array];
  if (!q) throw new ScriptError(`A dipole moment needs charges, and atom_style ${atoms.style} has none.`);
  return (i, sums, at) => {
    const weight = center === 'mass' ? mass(i) : 1;
    for (let k = 0; k < 4; k++) {
      const place = k === 0 ? 1 : x[STRIDE * i + k - 1];
      sums[at + k] += q[i] * place;
      sums[at + 4 + k] += weight * place;
    }
  };
}

const momentOf = (sums: Float64Array): Vector =>
  vector((k) => sums[1 + k] - (sums[4] && (sums[0] * sums[5 + k]) / sums[4]));

export const dipole = defineCompute({
  name: 'dipole',
  summary: "A group's dipole moment: the vector, and its size as the scalar.",
  stateless: true,
  args: { about },
  create({ about }, context) {
    const values = (): Vector => {
      const [add, sums] = [adder(about, context), new Float64Array(SUMS)];
      for (const i of context.group.indices()) add(i, sums, 0);
      return momentOf(sums);
    };
    return {
      scalar: { extensive: false, value: () => norm(values()) },
      vector: { extensive: false, length: 3, values },
    };
  },
});

export const dipoleChunk = defineCompute({
  name: 'dipole/chunk',
  summary: 'The dipole moment of each chunk: its three components and its size.',
  args: { chunkId: chunkCompute, about },
  create: ({ chunkId, about }, context) =>
    chunkTable(chunkId, 4, context, (chunks) => {
      const sums = sumByChunk(chunks, context, SUMS, adder(about, context));
      return byChunk(chunks, 4, (chunk) => {
        const moment = momentOf(sums.subarray(SUMS * chunk));
        return [...moment, norm(moment)];
      });
    }),
});
