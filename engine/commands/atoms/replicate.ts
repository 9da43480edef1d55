import { ScriptError } from '../../../language/errors.ts';
import { flag, integer, keywords, triple } from '../../../language/grammar/index.ts';
import { refuseTooManyAtoms } from '../../../language/limits.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { largest } from '../../math/lists.ts';
import { AXES, type ReadonlyVector, type Vector, vector } from '../../math/vector.ts';
import { LARGEST_ID, STRIDE } from '../../system/atoms.ts';
import { unwrappedPositions } from '../../system/boundaries.ts';
import { describeBox } from '../../system/box.ts';
import { DANGLING_HINT, danglingTerm } from '../../system/renumbering.ts';
import { wrapBetweenRuns } from '../../system/settling.ts';
import { PROCESSOR_GRID, stopwatch } from '../log-lines.ts';

/** The copies along x, y and z. As in LAMMPS, they are stored with z running fastest, and numbered with x. */
class Tiling {
  readonly tiles: Vector[] = [];

  constructor(private readonly counts: ReadonlyVector) {
    for (let i = 0; i < counts[0]; i++)
      for (let j = 0; j < counts[1]; j++) for (let k = 0; k < counts[2]; k++) this.tiles.push([i, j, k]);
  }

  /** Tiles beyond the ends come round again. */
  rank(tile: ReadonlyVector): number {
    const { counts } = this;
    const [i, j, k] = vector((axis) => ((tile[axis] % counts[axis]) + counts[axis]) % counts[axis]);
    return (k * counts[1] + j) * counts[0] + i;
  }
}

/** For each atom of a term, how many boxes away from the first it is, if every link is as short as can be. */
function crossingsAlong(ids: readonly number[], { atoms, box }: Context): Vector[] {
  const places = ids.map((id) => box.toFractional(vector((axis) => atoms.x[STRIDE * atoms.indexOf(id) + axis])));
  const crossings: Vector[] = [[0, 0, 0]];
  for (let k = 1; k < ids.length; k++) {
    const step = (axis: number): number =>
      box.isPeriodic(axis) ? Math.round(places[k - 1][axis] - places[k][axis]) : 0;
    crossings.push(vector((axis) => crossings[k - 1][axis] + step(axis)));
  }
  return crossings;
}

function copyTerms(tiling: Tiling, lastId: number, periodic: boolean, context: Context): void {
  for (const terms of context.topology.all) {
    const originals = Array.from({ length: terms.count }, (_, term) => {
      const ids = terms.atoms(term);
      return { type: terms.type(term), ids, crossings: periodic ? crossingsAlong(ids, context) : undefined };
    });
    terms.remove(() => true);
    for (const tile of tiling.tiles) {
      const own = tiling.rank(tile);
      for (const { type, ids, crossings } of originals) {
        const rank = (k: number): number =>
          crossings ? tiling.rank(vector((axis) => tile[axis] + crossings[k][axis])) : own;
        terms.add(
          type,
          ids.map((id, k) => id + lastId * rank(k)),
        );
      }
    }
  }
}

function copyAtoms(tiling: Tiling, lastId: number, context: Context): void {
  const { atoms, box } = context;
  const { count } = atoms;
  atoms.x.set(unwrappedPositions(context));
  atoms.image.fill(0);
  atoms.append(count * (tiling.tiles.length - 1));
  const { x, id } = atoms;
  const { edges } = box;
  const molecule = atoms.columns.get('molecule')?.array;
  const lastMolecule = largest(molecule ?? [], count);
  for (let copy = 1; copy < tiling.tiles.length; copy++) {
    const [tile, first] = [tiling.tiles[copy], copy * count];
    const rank = tiling.rank(tile);
    for (const { array, stride } of atoms.columns.values()) array.copyWithin(first * stride, 0, count * stride);
    for (let i = first; i < first + count; i++) {
      for (let k = 0; k < 3; k++)
        for (let along = k; along < 3; along++) x[STRIDE * i + k] += tile[along] * edges[along][k];
      id[i] += rank * lastId;
      if (molecule && molecule[i] > 0) molecule[i] += rank * lastMolecule;
    }
  }
  atoms.lastId = lastId * tiling.tiles.length;
  atoms.reordered();
}

export const replicate = defineCommand({
  name: 'replicate',
  summary: 'Enlarges the system by laying copies of it side by side, with their velocities, groups and bonds.',
  order: 'after box',
  args: {
    counts: triple((axis) => integer(`number of copies along ${axis}`, { min: 1 })),
    options: keywords({
      bbox: flag('A faster method in parallel LAMMPS. The result is the same.'),
      'bond/periodic': flag(
        'Joins bonds to the nearest copies and zeroes the image flags, for chains that close through the box.',
      ),
    }),
  },
  run({ counts, options }, context) {
    const { atoms, box, log, topology, warn } = context;
    const timeTaken = stopwatch('replicate');
    const copies = counts[0] * counts[1] * counts[2];
    if (box.dimension === 2 && counts[2] !== 1) throw new ScriptError('In two dimensions, there is one copy along z.');
    refuseTooManyAtoms(Math.max(atoms.count, 1) * copies);
    const lastId = largest(atoms.id, atoms.count);
    if (lastId * copies > LARGEST_ID)
      throw new ScriptError('The new atom IDs would be too large.', { hint: 'Close their gaps first: reset_atoms id' });
    const dangling = danglingTerm(context, (id) => atoms.indexOf(id) >= 0);
    if (dangling)
      throw new ScriptError(`The system cannot be copied: ${dangling} is missing.`, { hint: DANGLING_HINT });
    const closed = AXES.find((axis) => counts[axis] > 1 && !box.isPeriodic(axis));
    if (closed !== undefined) warn(`The system is copied along ${'xyz'[closed]}, which is not periodic.`);
    log.write(`Replication is creating a ${counts.join('x')} = ${copies} times larger system...\n`);

    const tiling = new Tiling(counts);
    const periodic = options['bond/periodic'] ?? false;
    if (periodic) atoms.image.fill(0);
    copyTerms(tiling, lastId, periodic, context);
    copyAtoms(tiling, lastId, context);
    const {
      lo,
      lengths,
      tilt: [xy, xz, yz],
    } = box;
    const bounds = { lo, hi: vector((axis) => lo[axis] + counts[axis] * lengths[axis]) };
    const tilt: Vector | undefined = box.triclinic ? [xy * counts[1], xz * counts[2], yz * counts[2]] : undefined;
    box.define(bounds, tilt);
    wrapBetweenRuns(context);

    const terms = topology.all.flatMap(({ kind, count }) => (count > 0 ? `  ${count} ${kind}s\n` : []));
    log.write(
      `  ${describeBox(bounds, tilt)}\n${PROCESSOR_GRID}  ${atoms.count} atoms\n${terms.join('')}` + timeTaken(),
    );
  },
});
