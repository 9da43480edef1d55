import { ScriptError } from '../../../language/errors.ts';
import { either, id, integer, keywords, unsupported, variant } from '../../../language/grammar/index.ts';
import { MAX_ATOM_TYPES, MAX_BONDED_TYPES } from '../../../language/limits.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { AXES, type Bounds, type ReadonlyVector } from '../../math/vector.ts';
import { type Box, describeBox } from '../../system/box.ts';
import { BONDED_KINDS } from '../../system/topology.ts';
import { PROCESSOR_GRID } from '../log-lines.ts';

/** Refuses an extent that does not suit the box's dimension and faces. */
export function checkBox(box: Box, bounds: Bounds, tilt?: ReadonlyVector): void {
  const empty = AXES.find((axis) => !(bounds.hi[axis] > bounds.lo[axis]));
  if (empty !== undefined) throw new ScriptError(`The box would have no length along ${'xyz'[empty]}.`);
  if (box.dimension === 2) {
    if (!box.isPeriodic(2)) throw new ScriptError('In two dimensions, the z boundary must be p.');
    if (tilt && (tilt[1] !== 0 || tilt[2] !== 0))
      throw new ScriptError('In two dimensions, the xz and yz tilts must be 0.');
  }
}

/** Makes the simulation box, for any command that does. */
export function establishBox({ atoms, box }: Context, typeCount: number, bounds: Bounds, tilt?: ReadonlyVector): void {
  checkBox(box, bounds, tilt);
  box.define(bounds, tilt);
  atoms.setTypeCount(typeCount);
}

const TOPOLOGY = Object.fromEntries([
  ...BONDED_KINDS.flatMap((kind) => [
    [`${kind}/types`, integer(`number of ${kind} types`, { min: 0, max: MAX_BONDED_TYPES })] as const,
    [`extra/${kind}/per/atom`, integer(`room for ${kind}s on one atom, which only LAMMPS needs`, { min: 0 })] as const,
  ]),
  [
    'extra/special/per/atom',
    integer('room for bonded partners of one atom, which only LAMMPS needs', { min: 0 }),
  ] as const,
]);

export const createBox = defineCommand({
  name: 'create_box',
  summary: 'Makes an empty simulation box around a region, and fixes the number of atom types.',
  order: 'before box',
  args: {
    typeCount: integer('number of atom types', { min: 1, max: MAX_ATOM_TYPES }),
    regionId: either(
      variant('region', { NULL: unsupported('A general triclinic box, from the lattice.') }).map(({ value }) => value),
      id('region'),
    ),
    options: keywords(TOPOLOGY),
  },
  run({ typeCount, regionId, options }, context) {
    const { topology } = context;
    const { bounds, cell } = context.regions.require(regionId);
    const extent = cell ?? bounds;
    if (!extent)
      throw new ScriptError(`Region ${regionId} has no fixed bounds, so it cannot be the box.`, { word: regionId });
    for (const kind of BONDED_KINDS) {
      const [types = 0, room = 0] = [options[`${kind}/types`], options[`extra/${kind}/per/atom`]];
      Object.assign(types > 0 ? topology.require(kind) : topology[kind], { typeCount: types, extraPerAtom: room });
    }
    topology.extraSpecialPerAtom = options['extra/special/per/atom'] ?? 0;
    establishBox(context, typeCount, extent, cell?.tilt);
    context.log.write(`Created ${describeBox(extent, cell?.tilt)}\n${PROCESSOR_GRID}`);
  },
});
