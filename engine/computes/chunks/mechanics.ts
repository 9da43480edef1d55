/** Each chunk as a body. Positions are unwrapped, and only atoms of the compute's group count. */
import { ScriptError } from '../../../language/errors.ts';
import { flag, keywords } from '../../../language/grammar/index.ts';
import { defineCompute, type Definition, type GroupContext } from '../../definitions.ts';
import { FIRST_AXIS, SECOND_AXIS } from '../../math/tensor.ts';
import { vector, type Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { unwrappedPositions } from '../../system/boundaries.ts';
import { spinFrom } from '../../system/group-sums.ts';
import { type Chunks, sumByChunk } from './chunker.ts';
import { byChunk, chunkCompute, chunkTable } from './table.ts';

export function chunkMasses(chunks: Chunks, context: GroupContext): Float64Array {
  const mass = context.atoms.masses();
  return sumByChunk(chunks, context, 1, (i, sums, at) => (sums[at] += mass(i)));
}

/** Three numbers a chunk: the mean of a per-atom vector, weighted by mass. */
export function massMeans(chunks: Chunks, values: Float64Array, context: GroupContext): Float64Array {
  const [mass, totals] = [context.atoms.masses(), chunkMasses(chunks, context)];
  return sumByChunk(chunks, context, 3, (i, sums, at) => {
    for (let axis = 0; axis < 3; axis++) sums[at + axis] += mass(i) * values[STRIDE * i + axis];
  }).map((sum, at) => sum && sum / totals[Math.floor(at / 3)]);
}

const centers = (chunks: Chunks, context: GroupContext): Float64Array =>
  massMeans(chunks, unwrappedPositions(context), context);

/** Sums over each chunk's atoms, given their positions relative to its centre of mass. */
function sumOverArms(
  chunks: Chunks,
  context: GroupContext,
  width: number,
  add: (i: number, arm: Vector, sums: Float64Array, at: number) => void,
): Float64Array {
  const x = unwrappedPositions(context);
  const middle = massMeans(chunks, x, context);
  const arm: Vector = [0, 0, 0];
  return sumByChunk(chunks, context, width, (i, sums, at, chunk) => {
    for (let axis = 0; axis < 3; axis++) arm[axis] = x[STRIDE * i + axis] - middle[3 * chunk + axis];
    add(i, arm, sums, at);
  });
}

/** Σ m r r: xx, yy, zz, xy, xz, yz. */
function secondMoments(chunks: Chunks, context: GroupContext): Float64Array {
  const mass = context.atoms.masses();
  return sumOverArms(chunks, context, 6, (i, arm, sums, at) => {
    for (let k = 0; k < 6; k++) sums[at + k] += mass(i) * arm[FIRST_AXIS[k]] * arm[SECOND_AXIS[k]];
  });
}

/** Σ r × w a, for a per-atom vector a and weight w. */
function moments(chunks: Chunks, context: GroupContext, a: Float64Array, weight: (i: number) => number): Float64Array {
  return sumOverArms(chunks, context, 3, (i, arm, sums, at) => {
    for (let axis = 0; axis < 3; axis++) {
      const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
      sums[at + axis] += weight(i) * (arm[next] * a[STRIDE * i + last] - arm[last] * a[STRIDE * i + next]);
    }
  });
}

const angularMomenta = (chunks: Chunks, context: GroupContext): Float64Array =>
  moments(chunks, context, context.atoms.v, context.atoms.masses());

/** xx, yy, zz, xy, yz, xz. */
function inertias(chunks: Chunks, context: GroupContext): Float64Array {
  const second = secondMoments(chunks, context);
  return byChunk(chunks, 6, (chunk) => {
    const [xx, yy, zz, xy, xz, yz] = second.subarray(6 * chunk);
    return [yy + zz, xx + zz, xx + yy, 0 - xy, 0 - yz, 0 - xz];
  });
}

function defineBodyCompute(
  name: string,
  summary: string,
  columns: number,
  tabulate: (chunks: Chunks, context: GroupContext) => Float64Array,
): Definition<'compute'> {
  return defineCompute({
    name,
    summary,
    args: { chunkId: chunkCompute },
    create: ({ chunkId }, context) => chunkTable(chunkId, columns, context, (chunks) => tabulate(chunks, context)),
  });
}

export const chunkMechanics = [
  defineBodyCompute('com/chunk', 'The centre of mass of each chunk.', 3, centers),
  defineBodyCompute('vcm/chunk', "The velocity of each chunk's centre of mass.", 3, (chunks, context) =>
    massMeans(chunks, context.atoms.v, context),
  ),
  defineBodyCompute('angmom/chunk', 'The angular momentum of each chunk about its centre of mass.', 3, angularMomenta),
  defineBodyCompute('torque/chunk', 'The torque on each chunk about its centre of mass.', 3, (chunks, context) =>
    moments(chunks, context, context.atoms.f, () => 1),
  ),
  defineBodyCompute('inertia/chunk', 'The inertia tensor of each chunk: xx, yy, zz, xy, yz, xz.', 6, inertias),
  defineBodyCompute('omega/chunk', 'The angular velocity of each chunk.', 3, (chunks, context) => {
    const [momenta, tensors] = [angularMomenta(chunks, context), inertias(chunks, context)];
    return byChunk(chunks, 3, (chunk) => {
      const [xx, yy, zz, xy, yz, xz] = tensors.subarray(6 * chunk);
      // prettier-ignore
      return spinFrom(vector((axis) => momenta[3 * chunk + axis]), [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]);
    });
  }),
  defineCompute({
    name: 'gyration/chunk',
    summary: 'The radius of gyration of each chunk.',
    args: {
      chunkId: chunkCompute,
      options: keywords({ tensor: flag('Gives the tensor instead: xx, yy, zz, xy, xz, yz.') }),
    },
    create: ({ chunkId, options: { tensor } }, context) =>
      chunkTable(chunkId, tensor ? 6 : 0, context, (chunks) => {
        const masses = chunkMasses(chunks, context);
        const means = secondMoments(chunks, context).map((sum, at) => sum && sum / masses[Math.floor(at / 6)]);
        return tensor
          ? means
          : masses.map((_, chunk) => Math.sqrt(means[6 * chunk] + means[6 * chunk + 1] + means[6 * chunk + 2]));
      }),
  }),
  defineCompute({
    name: 'msd/chunk',
    summary:
      "The squared displacement of each chunk's centre of mass since the start of the next run: along x, y and z, and in total.",
    args: { chunkId: chunkCompute },
    create({ chunkId }, context) {
      let first: Float64Array | undefined;
      const table = chunkTable(chunkId, 4, context, (chunks) => {
        const now = centers(chunks, context);
        const origin = (first ??= now);
        if (now.length !== origin.length) {
          throw new ScriptError(`There were ${origin.length / 3} chunks and now there are ${chunks.count}.`, {
            hint: `Give compute ${chunkId} the keywords nchunk once.`,
          });
        }
        return byChunk(chunks, 4, (chunk) => {
          const [x, y, z] = vector((axis) => (now[3 * chunk + axis] - origin[3 * chunk + axis]) ** 2);
          return [x, y, z, x + y + z];
        });
      });
      // The numbers of rows and of columns come first.
      const state = {
        save: () => (first ? [first.length / 3, 3, ...first] : []),
        restore: (values: readonly number[]) =>
          void (first = values.length > 2 ? Float64Array.from(values.slice(2)) : undefined),
      };
      return { ...table, state, setup: () => void (first ?? table.array?.values()) };
    },
  }),
];
