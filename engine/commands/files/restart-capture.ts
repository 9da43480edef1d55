/** The state of the system as the contents of a restart file. */
import { ScriptError } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import { COMPUTE_STORE, widthOf } from '../../fixes/saved-state.ts';
import type { Bonded } from '../../forces/bonded/bonded.ts';
import type { Pair } from '../../forces/pair/pair.ts';
import { byKind } from '../../formats/data/data-file.ts';
import { PAIR_LAYOUTS } from '../../formats/force-styles.ts';
import { IMAGE_BIAS, type OwnedTerms, type Ragged, unknownAtomStyle } from '../../formats/restart/atoms.ts';
import { isStorable, keepsCoefficients, type SavedStyle } from '../../formats/restart/bonded-styles.ts';
import { CONTACTS, contactsByAtom, contactsId } from '../../formats/restart/contacts.ts';
import type { SavedForces } from '../../formats/restart/forces.ts';
import type { RestartHeader } from '../../formats/restart/header.ts';
import type { SavedPair } from '../../formats/restart/pair-styles.ts';
import type { FixName, Restart } from '../../formats/restart/restart-file.ts';
import { AXES } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { FACES } from '../../system/box.ts';
import type { Terms } from '../../system/topology.ts';
import { LAMMPS_RELEASE } from '../../version.ts';
import { bondedCoefficients, byOwner } from './writing.ts';

/**
 * Revision 2 has no place for the simulated time, so that goes where the state of a fix would. LAMMPS lists it as
 * unused and loses the time, as it does with its own files of that revision.
 */
export const ELAPSED_TIME = { id: 'lampion', style: 'ELAPSED/TIME' } as const;

/** Terms that are turned off are stored as on, as in LAMMPS. */
function ownedTerms(all: Terms, { atoms }: Context): OwnedTerms {
  const { starts, terms } = byOwner(all, atoms);
  const rows = new Int32Array(terms.length * (all.size + 1));
  for (let k = 0, at = 0; k < terms.length; k++) {
    rows[at++] = Math.abs(all.type(terms[k]));
    for (let position = 0; position < all.size; position++) rows[at++] = all.atom(terms[k], position);
  }
  return { starts, rows };
}

function savedPair(pair: Pair): SavedPair {
  const { name, settings, options } = pair;
  const records = PAIR_LAYOUTS.has(name) ? pair.records(false) : [];
  return { name, settings, options, records, members: pair.members?.map(savedPair) };
}

function savedForces(context: Context): SavedForces {
  const { forces, topology, warn } = context;
  const named = ({ name, settings = [] }: Bonded): SavedStyle => ({ name, settings });
  const bonded = topology.all.flatMap(({ kind }) => {
    const style = forces.bonded[kind];
    if (!style) return [];
    const coefficients = keepsCoefficients(kind, style.name) ? bondedCoefficients(kind, context) : [];
    const saved = { kind, ...named(style), coefficients, members: style.members?.map(named) };
    if (isStorable(saved)) return saved;
    warn(
      `Restart files do not keep ${kind}_style ${style.name}. After read_restart, give it and its coefficients again.`,
    );
    return [];
  });
  const pair = forces.pair && savedPair(forces.pair);
  if (pair && PAIR_LAYOUTS.get(pair.name)?.likeOnly && pair.records.some(({ first, second }) => first !== second))
    warn(`Restart files keep the coefficients of pair_style ${pair.name} only for each type with itself.`);
  if ([pair, ...(pair?.members ?? [])].some((part) => part?.name.startsWith('gran/') && part.settings[6] === 1))
    warn('Restart files do not keep limit_damping. After read_restart, give pair_style again.');
  return { pair: pair ?? forces.awaitedPair, bonded };
}

function savedContacts({ atoms, forces: { pair } }: Context): (FixName & { state: Ragged })[] {
  return [pair, ...(pair?.members ?? [])].flatMap((part, number) => {
    if (!part?.history) return [];
    const state = contactsByAtom(part.history.save(), atoms.count, (id) => atoms.indexOf(id));
    return { id: contactsId(number), style: CONTACTS, state };
  });
}

function headerOf(
  terms: Restart['atoms']['terms'],
  { atoms, box, clock, neighbors, parallel, topology, world }: Context,
): RestartHeader {
  const counts = topology.all.flatMap(({ kind, size, extraPerAtom }) => {
    const { starts = new Int32Array(), rows = [] } = terms[kind] ?? {};
    let most = 0;
    for (let i = 1; i < starts.length; i++) most = Math.max(most, starts[i] - starts[i - 1]);
    const values = { Count: rows.length / (size + 1), Room: most + extraPerAtom, Extra: extraPerAtom };
    return Object.entries(values).map(([name, value]) => [kind + name, value] as const);
  });
  const [xPeriodic, yPeriodic, zPeriodic] = AXES.map((axis) => Number(box.isPeriodic(axis)));
  const [xy, xz, yz] = box.tilt;
  // prettier-ignore
  return {
    version: LAMMPS_RELEASE.date, smallintBytes: 4, imageBytes: 4, idBytes: 4, bigintBytes: 8,
    processes: 1, processGrid: [1, 1, 1], newtonPair: Number(parallel.newtonPair), newtonBond: 1,
    ghostMode: 0, ghostCutoff: parallel.ghostCutoff, ghostVelocities: Number(parallel.ghostVelocities),
    units: world.units.style, step: clock.step, dt: clock.dt,
    dimension: box.dimension, xPeriodic, yPeriodic, zPeriodic, faces: box.faces.flat().map((face) => FACES.indexOf(face)),
    leastBounds: AXES.flatMap((axis) => [box.least.lo[axis], box.least.hi[axis]]),
    triclinic: Number(box.triclinic), lo: box.lo, hi: box.hi, xy, xz, yz,
    atomStyle: [atoms.style, ...atoms.subStyles], atomCount: atoms.count, atomTypes: atoms.typeCount,
    bondTypes: topology.bond.typeCount, angleTypes: topology.angle.typeCount,
    dihedralTypes: topology.dihedral.typeCount, improperTypes: topology.improper.typeCount,
    ...Object.fromEntries(counts),
    specialLj: topology.special.lj, specialCoul: topology.special.coul,
    specialRoom: Math.max(1, topology.mostPartners + topology.extraSpecialPerAtom),
    // Here an atom can always be found by its ID, so a script that goes on in LAMMPS gets `atom_modify map yes`.
    hasIds: 1, mapStyle: 1, mapWanted: 3, sortEvery: neighbors.sortEvery, sortBinSize: neighbors.sortBinSize,
  };
}

function firstFarImage(flags: Int32Array): number {
  for (let k = 0; k < flags.length; k++) if (flags[k] < -IMAGE_BIAS || flags[k] >= IMAGE_BIAS) return k;
  return -1;
}

export function captureRestart(context: Context): Restart {
  const { atoms, box, clock, computes, fixes, groups, labels, scope, topology, warn } = context;
  if (unknownAtomStyle([atoms.style, ...atoms.subStyles]))
    throw new ScriptError(`Restart files cannot hold atom_style ${atoms.style}.`);
  const far = firstFarImage(atoms.image.subarray(0, STRIDE * atoms.count));
  if (far >= 0) {
    const crossed = `Atom ${atoms.id[Math.floor(far / STRIDE)]} has crossed the box more than ${IMAGE_BIAS - 1} times`;
    warn(`${crossed}, which a restart file cannot hold: its unwrapped position will be wrong after read_restart.`);
  }
  // The older revision is used wherever it will do, since every LAMMPS from 2020 on reads it.
  const revision = labels.isEmpty && !box.orientation ? 2 : 3;
  const terms = Object.fromEntries(topology.all.map((all) => [all.kind, ownedTerms(all, context)]));
  const header = headerOf(terms, context);
  const states = [...fixes.values()].flatMap(({ id, style, fix }) =>
    fix.state ? { id, style: fix.savedAs ?? style, values: fix.state.save() } : [],
  );
  for (const { id, compute } of computes.values()) {
    const values = compute.state?.save() ?? [];
    for (const style of values.length > 0 ? COMPUTE_STORE.styles.slice(revision === 3 ? 3 : 2) : [])
      states.push({ id: id + COMPUTE_STORE.suffix, style, values });
  }
  if (revision === 3) {
    Object.assign(header, { knownStep: clock.step, knownTime: clock.time });
    if (box.orientation) Object.assign(header, { general: 1, orientation: box.orientation.flat() });
  } else if (clock.time !== clock.step * clock.dt) states.push({ ...ELAPSED_TIME, values: [clock.time] });
  const storeStyles =
    revision === 3 ? COMPUTE_STORE.styles.slice(0, 1) : [COMPUTE_STORE.styles[0], COMPUTE_STORE.styles[2]];
  const atomStates = [
    ...[...fixes.values()].map(({ id, style, fix }) => ({
      id,
      style: fix.savedAs ?? style,
      columns: fix.atomState ?? [],
    })),
    ...[...computes.values()].flatMap(({ id, compute }) =>
      storeStyles.map((style) => ({ id: id + COMPUTE_STORE.suffix, style, columns: compute.atomState ?? [] })),
    ),
  ].filter(({ columns }) => columns.length > 0);
  const contacts = savedContacts(context);
  const slots: string[] = [];
  for (const { slot, name } of groups.values()) slots[slot] = name;
  return {
    revision,
    header,
    groups: Array.from(slots, (name: string | undefined) => name ?? ''),
    masses: !atoms.hasMassesByType ? undefined : [...atoms.massByType.array.subarray(1, atoms.typeCount + 1)],
    labels: labels.isEmpty ? undefined : byKind((kind) => labels.list(kind, scope.typeCount(kind) ?? 0).slice(1)),
    forces: savedForces(context),
    states,
    atomStates: [...contacts, ...atomStates],
    atoms: {
      count: atoms.count,
      columns: atoms.columns,
      terms,
      states: [
        ...contacts.map(({ state }) => state),
        ...atomStates.map(({ columns }) =>
          columns.map((saved) => ({ array: saved.column.array, stride: saved.column.stride, width: widthOf(saved) })),
        ),
      ],
    },
  };
}
