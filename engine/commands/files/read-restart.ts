import path from 'node:path';
import { ScriptError } from '../../../language/errors.ts';
import { choice, file, optional, TYPE_KINDS } from '../../../language/grammar/index.ts';
import { MAX_RESTART_BYTES, refuseTooManyAtoms, typeLimit } from '../../../language/limits.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { setOptions } from '../../forces/pair/pair.ts';
import type { SavedAtoms } from '../../formats/restart/atoms.ts';
import { contactList, CONTACTS } from '../../formats/restart/contacts.ts';
import type { SavedForces } from '../../formats/restart/forces.ts';
import type { RestartHeader } from '../../formats/restart/header.ts';
import { announcedAtoms, readRestartFile, type Restart, type Stored } from '../../formats/restart/restart-file.ts';
import { ByteStream, filePieces } from '../../formats/stream.ts';
import { type ReadonlyVector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { wrapAtoms } from '../../system/boundaries.ts';
import { type Face, FACES } from '../../system/box.ts';
import { DEFAULT_SPECIAL } from '../../system/topology.ts';
import { LAMMPS_RELEASE } from '../../version.ts';
import { PROCESSOR_GRID, stopwatch } from '../log-lines.ts';
import { establishBox } from '../setup/create-box.ts';
import { undoPoint, wordsOf } from './reading.ts';
import { ELAPSED_TIME } from './restart-capture.ts';

/** The name with the highest step in place of its `*`. */
function latest(pattern: string, { files }: Context): string {
  if (!pattern.includes('*')) return pattern;
  const base = pattern.replace('%', 'base');
  const [folder, name] = [path.dirname(base), path.basename(base)];
  const star = name.indexOf('*');
  const [before, after] = [name.slice(0, star), name.slice(star + 1)];
  const steps = (star < 0 ? [] : files.list(folder))
    .filter((entry) => entry.startsWith(before) && entry.endsWith(after))
    .map((entry) => entry.slice(before.length, entry.length - after.length))
    .filter((step) => /^\d+$/.test(step));
  if (steps.length > 0)
    return pattern.replace(
      '*',
      steps.reduce((a, b) => (Number(b) > Number(a) ? b : a)),
    );
  throw new ScriptError(`No file matches ${pattern}.`, {
    hint: `The * stands for a step number in the file's own name. It was looked for in ${files.resolve(folder)}.`,
  });
}

/** Does what the command would, with its checks. */
function perform(command: string, args: readonly (string | number)[], context: Context): void {
  try {
    context.catalog.require('command', command).create(wordsOf(command, args, context), context);
  } catch (error) {
    if (!(error instanceof ScriptError) || error.name !== 'ScriptError') throw error;
    throw new ScriptError(`The restart file's ${command} cannot be restored: ${error.message}`, { hint: error.hint });
  }
}

const damaged = (fault: string): ScriptError => new ScriptError(`The restart file is damaged: ${fault}.`);

function restoreBox(header: RestartHeader, context: Context): void {
  const { box, topology } = context;
  const triple = (values: readonly number[], first = 0, step = 1): ReadonlyVector =>
    vector((k) => values[first + k * step]);
  const face = (k: number): Face | '?' => FACES.at(header.faces[k]) ?? '?';
  perform('dimension', [header.dimension], context);
  perform(
    'boundary',
    [0, 2, 4].map((k) => face(k) + face(k + 1)),
    context,
  );
  if (header.atomTypes < 1) throw damaged('it has no atom types');
  for (const kind of TYPE_KINDS) {
    const count = header[`${kind}Types`];
    if (count > typeLimit(kind))
      throw new ScriptError(`The restart file has ${count} ${kind} types; the engine's limit is ${typeLimit(kind)}.`);
  }
  const bounds = { lo: triple(header.lo), hi: triple(header.hi) };
  const tilt = header.triclinic ? triple([header.xy, header.xz, header.yz]) : undefined;
  establishBox(context, header.atomTypes, bounds, tilt);
  box.define(bounds, tilt, false);
  box.least = { lo: triple(header.leastBounds, 0, 2), hi: triple(header.leastBounds, 1, 2) };
  const turn = header.general ? header.orientation : undefined;
  box.orientation = turn && [triple(turn, 0), triple(turn, 3), triple(turn, 6)];
  for (const terms of topology.all) {
    terms.typeCount = terms.allowed ? header[`${terms.kind}Types`] : 0;
    terms.extraPerAtom = header[`${terms.kind}Extra`] ?? 0;
  }
  topology.special = { ...DEFAULT_SPECIAL, lj: header.specialLj, coul: header.specialCoul };
}

function restoreForces({ pair, bonded }: SavedForces, context: Context): void {
  const { forces, log } = context;
  if (typeof pair === 'string') {
    perform('pair_style', ['none'], context);
    forces.awaitedPair = pair;
    log.write(`  pair style ${pair} stores no restart info\n`);
  } else if (pair) {
    perform('pair_style', ['none'], context);
    perform('pair_style', [pair.name, ...pair.settings], context);
    setOptions(forces.pair, pair.options);
    pair.members?.forEach(({ options }, k) => setOptions(forces.pair?.members?.[k], options));
    for (const record of pair.records) forces.pair?.restore(record);
    log.write(`  restoring pair style ${pair.name} from restart\n`);
  }
  for (const { kind, name, settings, coefficients } of bonded) {
    perform(`${kind}_style`, [name, ...settings], context);
    coefficients.forEach((values, k) => forces.bonded[kind]?.restore(k + 1, values));
    log.write(`  restoring ${kind} style ${name} from restart\n`);
  }
}

function restoreAtoms({ count, columns, terms }: SavedAtoms, { atoms, log, topology }: Context): void {
  atoms.append(count);
  // Without IDs in the file, the atoms keep those that they were made with.
  const numbered = columns.get('id')?.array.some((id) => id !== 0);
  for (const [name, { array }] of columns) if (name !== 'id' || numbered) atoms.columns.get(name)?.array.set(array);
  const { id, type, x } = atoms;
  atoms.reordered();
  atoms.lastId = 0;
  for (let i = 0; i < count; i++) {
    if (id[i] < 1 || type[i] < 1 || type[i] > atoms.typeCount) throw damaged(`atom ${id[i]} has type ${type[i]}`);
    if (!Number.isFinite(x[STRIDE * i] + x[STRIDE * i + 1] + x[STRIDE * i + 2]))
      throw new ScriptError(`In the restart file, the position of atom ${id[i]} is not a number.`, {
        hint: 'The simulation had blown up when it was written. Use an earlier one.',
      });
    atoms.lastId = Math.max(atoms.lastId, id[i]);
  }
  log.write(`  ${count} atoms\n`);
  for (const all of topology.all) {
    const rows = terms[all.kind]?.rows ?? new Int32Array();
    for (let at = 0; at < rows.length; at += all.size + 1) {
      if (Math.abs(rows[at]) > all.typeCount) throw damaged(`there is a ${all.kind} of type ${rows[at]}`);
      all.add(rows[at], rows.subarray(at + 1, at + 1 + all.size));
    }
    if (all.count > 0) log.write(`  ${all.count} ${all.kind}s\n`);
  }
}

function restore(restart: Restart, context: Context): void {
  const { atoms, box, clock, fixes, groups, labels, log, neighbors, parallel, savedStates, topology, world } = context;
  const { header } = restart;
  log.write(`  restart file = ${header.version}, LAMMPS = ${LAMMPS_RELEASE.date}\n`);
  clock.dtWasSet = false;
  if (header.units !== world.units.style) perform('units', [header.units], context);
  perform('atom_style', header.atomStyle, context);
  restoreBox(header, context);

  log.write(`  restoring atom style ${atoms.style} from restart\n  ${box.description}\n${PROCESSOR_GRID}`);
  atoms.massByType.array.set(restart.masses ?? [], 1);
  for (const kind of TYPE_KINDS) restart.labels?.[kind].forEach((label, k) => label && labels.set(kind, k + 1, label));
  restoreForces(restart.forces, context);
  restoreAtoms(restart.atoms, context);
  topology.extraSpecialPerAtom = Math.max(0, (header.specialRoom ?? 0) - Math.max(1, topology.mostPartners));
  restart.groups.forEach((name, slot) => name && groups.findOrCreate(name, slot));
  parallel.newtonBond = header.newtonBond === 1;
  parallel.ghostCutoff = header.ghostCutoff ?? 0;
  parallel.ghostVelocities = header.ghostVelocities === 1;
  neighbors.sortEvery = header.sortEvery;
  neighbors.sortBinSize = header.sortBinSize;
  const elapsed = restart.states.find(({ id, style }) => id === ELAPSED_TIME.id && style === ELAPSED_TIME.style);
  const { step, dt, knownStep = 0, knownTime = 0 } = header;
  clock.dt = dt;
  clock.jump(step, elapsed?.values[0] ?? knownTime + (step - knownStep) * dt);
  for (const state of restart.states)
    if (state !== elapsed && state.style !== CONTACTS) savedStates.keep(state, state.values);
  const { pair } = context.forces;
  const histories = [pair, ...(pair?.members ?? [])].flatMap((part) => part?.history ?? []);
  restart.atomStates.forEach((owner, k) => {
    const state = restart.atoms.states[k];
    if ('starts' in state) histories.shift()?.restore(contactList(state, atoms.id));
    else savedStates.keepPerAtom(owner, (state.at(0)?.width ?? 0) / 2, state.at(0)?.array ?? []);
  });
  // Only those that may come before the box, such as property/atom, can be here.
  for (const { id, style, fix } of fixes.values()) savedStates.restore(id, [style], fix);
}

/** By the header alone, before the file is read. */
function refuseTooLarge(name: string, { files }: Context): void {
  const stream = new ByteStream(filePieces(name, files));
  try {
    refuseTooManyAtoms(announcedAtoms({ name, bytes: stream.peek(1 << 14) }), `${name} announces`);
  } finally {
    stream.close();
  }
}

export const readRestart = defineCommand({
  name: 'read_restart',
  summary:
    'Goes on from a restart file, with its box, atoms, groups, bonds and force styles. Fixes, computes, kspace_style, neighbour settings and output must be given again.',
  order: 'before box',
  args: {
    pattern: file('restart file, in which * stands for the latest step and % for the pieces of a set', 'read'),
    wrapping: optional(
      choice('option', {
        remap: 'Brings atoms outside a periodic box back in. The default.',
        noremap: 'Leaves atoms where the file has them until the next run.',
      }),
    ),
  },
  run({ pattern, wrapping }, context) {
    const { files, forces, log } = context;
    const timeTaken = stopwatch('read_restart');
    const undo = undoPoint(context);
    log.write('Reading restart file ...\n');
    try {
      const name = latest(pattern, context);
      const fetch = (part: string | number): Stored => {
        const own = name.replace('%', String(part));
        return { name: own, bytes: files.readBytes(own, MAX_RESTART_BYTES) };
      };
      refuseTooLarge(name.replace('%', 'base'), context);
      restore(readRestartFile(fetch('base'), name.includes('%') ? fetch : undefined), context);
    } catch (error) {
      undo();
      // The name as it is in the script is what to underline, whichever file was at fault.
      throw error instanceof ScriptError ? Object.assign(error, { word: pattern, range: undefined }) : error;
    }
    if (wrapping !== 'noremap') wrapAtoms(context);
    forces.invalidate();
    log.write(timeTaken());
  },
});
