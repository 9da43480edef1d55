/** Putting copies of a molecule template into the system. */
import { ScriptError } from '../../language/errors.ts';
import type { Context } from '../definitions.ts';
import type { MoleculeTemplate } from '../formats/molecule/template.ts';
import { largest } from '../math/lists.ts';
import type { Random } from '../math/random.ts';
import { type Matrix, rotationAbout } from '../math/rotation.ts';
import { norm, type Vector, vector } from '../math/vector.ts';
import type { Points } from './points.ts';
import { ballVolume } from './spheres.ts';
import { BONDED_KINDS } from './topology.ts';

/** A template with what it takes to be inserted. */
export type Insertable = MoleculeTemplate & Required<Pick<MoleculeTemplate, 'positions' | 'types'>>;

/** The first molecule of a template, checked against the system. `typeOffset` is added to its atom types. */
export function insertable(id: string, typeOffset: number, context: Context): Insertable {
  const [template, ...others] = context.molecules.require(id);
  if (others.length > 0) context.warn(`Template ${id} has several molecules; only the first is used.`, { word: id });
  return checked(template, id, typeOffset, context);
}

/** All molecules of a template, likewise. */
export function insertables(id: string, typeOffset: number, context: Context): Insertable[] {
  return context.molecules.require(id).map((template) => checked(template, id, typeOffset, context));
}

function checked(template: MoleculeTemplate, id: string, typeOffset: number, context: Context): Insertable {
  const { atoms, topology, warn } = context;
  const fail = (problem: string, hint?: string, where = template.file): never => {
    throw new ScriptError(`Molecule ${id} ${problem} (${where.replace(/,$/, '')}).`, { word: id, hint });
  };
  const { positions = fail('has no Coords section'), types = fail('has no Types section') } = template;
  const stray = types.find((type) => type + typeOffset < 1 || type + typeOffset > atoms.typeCount);
  if (stray !== undefined) {
    const hint =
      typeOffset === 0 ? undefined : `With mol, the type given (${typeOffset}) is added to the file's types.`;
    fail(
      `would have atom type ${stray + typeOffset}, but the types are 1 to ${atoms.typeCount}`,
      hint,
      template.typePlaces?.[types.indexOf(stray)],
    );
  }
  for (const kind of BONDED_KINDS) {
    const { allowed, typeCount } = topology[kind];
    const beyond = template.terms[kind].find(({ type }) => type > typeCount);
    if (beyond && !allowed) fail(`has ${kind}s, which atom_style ${atoms.style} does not have`);
    if (beyond)
      fail(
        `has ${kind} type ${beyond.type}, but the box has ${typeCount}`,
        `Add ${kind}/types to create_box, or extra/${kind}/types to read_data.`,
        beyond.where,
      );
  }
  const optional = { charges: 'q', radii: 'radius', masses: 'rmass' } as const;
  for (const [property, column] of Object.entries(optional)) {
    if (template[property as keyof typeof optional] && !atoms.columns.has(column))
      warn(`The ${property} of molecule ${id} are not used: atom_style ${atoms.style} has none by atom.`, { word: id });
  }
  return { ...template, positions, types };
}

/** The atoms' positions from their plain mean. */
export function armsOf({ positions }: Insertable): Vector[] {
  const center = vector((axis) => positions.reduce((sum, at) => sum + at[axis], 0) / positions.length);
  return positions.map((at) => vector((axis) => at[axis] - center[axis]));
}

/** Draws the axis from a cube and then the angle, as LAMMPS does. */
export function randomOrientation(random: Random, dimension: number): Matrix {
  const toward: Vector = dimension === 3 ? vector(() => random.uniform() - 0.5) : [0, 0, 1];
  const scale = 1 / norm(toward);
  return rotationAbout(
    vector((axis) => toward[axis] * scale),
    random.uniform() * 2 * Math.PI,
  );
}

/**
 * Adds molecules whose atoms are at `points`, one whole molecule after another, labelled with their types. They get
 * the next atom and molecule IDs beyond those in use and those of `after`, and are not wrapped. Returns the index of
 * the first atom.
 */
export function addMolecules(
  template: Insertable,
  points: Points,
  { atoms, topology }: Context,
  after = { id: 0, molecule: 0 },
): number {
  const first = points.appendTo(atoms, (type) => type, after.id);
  const { id, columns } = atoms;
  const [molecule, q, radius, rmass] = ['molecule', 'q', 'radius', 'rmass'].map((name) => columns.get(name)?.array);
  const { size, charges, radii, masses, moleculeIds } = template;
  let lastMolecule = Math.max(after.molecule, largest(molecule ?? [], first));
  for (let start = first; start < atoms.count; start += size) {
    for (let k = 0, i = start; k < size; k++, i++) {
      if (molecule) molecule[i] = lastMolecule + (moleculeIds?.[k] ?? 1);
      if (q && charges) q[i] = charges[k];
      if (radius && radii) radius[i] = radii[k];
      if (rmass) rmass[i] = masses?.[k] ?? (radius ? ballVolume(radius[i]) : rmass[i]);
    }
    lastMolecule += moleculeIds ? largest(moleculeIds, size) : 1;
    for (const kind of BONDED_KINDS) {
      for (const term of template.terms[kind])
        topology[kind].add(
          term.type,
          term.atoms.map((atom) => id[start + atom - 1]),
        );
    }
  }
  return first;
}
