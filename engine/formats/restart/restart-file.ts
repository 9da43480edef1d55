/** LAMMPS's binary restart files: one file, or a base file and pieces that have the atoms. */
import { ScriptError, UnsupportedError } from '../../../language/errors.ts';
import { TYPE_KINDS, type TypeKind } from '../../../language/grammar/index.ts';
import { plainName } from '../../../language/style-names.ts';
import { byKind } from '../data/data-file.ts';
import { shown } from '../rows.ts';
import { type Chunk, mostSlots, packAtoms, type SavedAtoms, unknownAtomStyle, unpackAtoms } from './atoms.ts';
import { ByteReader, ByteWriter } from './bytes.ts';
import { CONTACTS } from './contacts.ts';
import { readForces, type SavedForces, writeForces } from './forces.ts';
import { END, readRestartHeader, type RestartHeader, writeRestartHeader } from './header.ts';

export interface FixName {
  readonly id: string;
  readonly style: string;
}

export interface Restart {
  /** Revision 2 is from 2020. Revision 3, from 2022, added type labels and the simulated time. */
  readonly revision: number;
  readonly header: RestartHeader;
  /** By the bit of the atoms' masks, with an empty name where there is no group. */
  readonly groups: readonly string[];
  /** By type, from the first. */
  readonly masses?: readonly number[];
  readonly labels?: Readonly<Record<TypeKind, readonly string[]>>;
  readonly forces: SavedForces;
  readonly states: readonly (FixName & { readonly values: readonly number[] })[];
  /** The owners of `atoms.states`. */
  readonly atomStates: readonly FixName[];
  readonly atoms: SavedAtoms;
}

const MAGIC = Buffer.from('LammpS RestartT\0');
const LITTLE_ENDIAN = 1;
const REVISIONS = { oldest: 2, newest: 3 };
const FLAGS = { masses: 38, pieces: 44, mpiio: 45, chunks: 46, chunk: 47, labels: 72 };
const GROUP_BITS = 32;
/** Far above what is in use. It keeps a damaged count from being believed. */
const MOST_TYPES = 1_000_000;

function readPreamble(input: ByteReader, bytes: Buffer): number {
  const { name } = input;
  if (!bytes.subarray(0, MAGIC.length).equals(MAGIC.subarray(0, bytes.length))) {
    const piece = bytes.length > 12 && bytes.readInt32LE(0) === FLAGS.chunks && bytes.readInt32LE(8) === FLAGS.chunk;
    const hint = piece
      ? 'It is one piece of a set. Give the name with % in place of its number.'
      : 'A data file, which is text, is read with read_data.';
    throw new ScriptError(`${name} is not a restart file.`, { hint });
  }
  input.take(MAGIC.length);
  if (input.int() !== LITTLE_ENDIAN)
    throw new ScriptError(`${name} was written on a machine with the other byte order.`, { hint: convert('There') });
  const revision = input.int();
  if (revision >= REVISIONS.oldest && revision <= REVISIONS.newest) return revision;
  const age = revision < REVISIONS.oldest ? 'from before 2020' : 'newer than this engine knows';
  throw new ScriptError(`${name} has revision ${revision} of the format, which is ${age}.`, {
    hint: convert('With the LAMMPS that wrote it'),
  });
}

const convert = (where: string): string => `${where}, make a data file of it: lmp -restart2data RESTART DATA`;

function readGroups(input: ByteReader): string[] {
  input.part = 'groups';
  const groups: string[] = [];
  for (let left = input.int(); left > 0 && groups.length < GROUP_BITS;) {
    groups.push(input.text());
    if (groups.at(-1)) left--;
  }
  return groups;
}

function readTypes(header: RestartHeader, input: ByteReader): Pick<Restart, 'masses' | 'labels'> {
  input.part = 'masses and labels';
  const found: { masses?: number[]; labels?: Restart['labels'] } = {};
  for (let flag = input.int(); flag !== END; flag = input.int()) {
    const value = input.int();
    if (flag === FLAGS.masses && value === header.atomTypes) found.masses = input.reals(value);
    else if (flag !== FLAGS.labels) input.damaged(`there is an unknown entry, ${flag}`);
    else found.labels = byKind((kind) => Array.from({ length: header[`${kind}Types`] }, () => input.text()));
  }
  return found;
}

function readFixes<T>(input: ByteReader, rest: () => T): (FixName & T)[] {
  input.part = 'states of fixes';
  const fixes: (FixName & T)[] = [];
  for (let left = input.int(); left > 0; left--) fixes.push({ id: input.text(), style: input.text(), ...rest() });
  return fixes;
}

function readPieceCount(input: ByteReader): number {
  let pieces = 0;
  for (let flag = input.int(); flag !== END; flag = input.int()) {
    const value = input.int();
    if (flag === FLAGS.pieces) pieces = value;
    else if (flag !== FLAGS.mpiio) input.damaged(`there is an unknown entry, ${flag}`);
    else if (value !== 0) throw new UnsupportedError(`MPI-IO restart files, such as ${input.name}`);
  }
  return pieces;
}

function readChunks(input: ByteReader, count?: number): Chunk[] {
  input.part = 'atoms';
  const counted = (flag: number): number => (input.int() === flag ? input.int() : input.damaged('a marker is missing'));
  const chunks: Chunk[] = [];
  for (let left = count ?? counted(FLAGS.chunks); left > 0; left--)
    chunks.push({ input, bytes: input.take(8 * counted(FLAGS.chunk)) });
  return chunks;
}

export interface Stored {
  readonly name: string;
  readonly bytes: Buffer;
}

/** From the first bytes of a file; 0 if they do not tell. Throws if they show that it is not a restart file. */
export function announcedAtoms({ name, bytes }: Stored): number {
  const input = new ByteReader(name, bytes);
  readPreamble(input, bytes);
  try {
    return readRestartHeader(input).atomCount;
  } catch (error) {
    if (error instanceof ScriptError) return 0;
    throw error;
  }
}

/** `piece` fetches one of a set by its number, and is given only if a set is expected. */
export function readRestartFile({ name, bytes }: Stored, piece?: (index: number) => Stored): Restart {
  const input: ByteReader = new ByteReader(name, bytes);
  const revision = readPreamble(input, bytes);
  const written = readRestartHeader(input);
  const header = { ...written, atomStyle: written.atomStyle.map((word) => plainName('atom', word)) };
  const style = unknownAtomStyle(header.atomStyle);
  if (style !== undefined) throw new UnsupportedError(`the atom style ${shown(style)}, which ${name} needs`);
  if (TYPE_KINDS.some((kind) => header[`${kind}Types`] > MOST_TYPES)) input.damaged('a number of types is absurd');
  const groups = readGroups(input);
  const types = readTypes(header, input);
  const forces = readForces(header, input);
  const states = readFixes(input, () => {
    const state = input.take(input.int());
    return { values: Array.from({ length: state.length >> 3 }, (_, k) => state.readDoubleLE(8 * k)) };
  });
  const atomStates = readFixes(input, () => ({ mostSlots: input.int() }));
  const pieces = readPieceCount(input);
  if (pieces > 0 !== (piece !== undefined)) {
    const [is, hint] = piece
      ? ['is a whole restart file', 'without %']
      : ['is the base of a set', 'with % in place of base'];
    throw new ScriptError(`${name} ${is}.`, { hint: `Give its name ${hint}.` });
  }
  const chunks = piece ? [] : readChunks(input, header.processes);
  if (!input.take(MAGIC.length).equals(MAGIC)) input.damaged('the closing mark is missing');
  for (let index = 0; piece && index < pieces; index++) {
    const part = piece(index);
    chunks.push(...readChunks(new ByteReader(part.name, part.bytes)));
  }
  const areRagged = atomStates.map((owner) => owner.style === CONTACTS);
  const atoms = unpackAtoms(header, chunks, areRagged, input);
  return { revision, header, groups, ...types, forces, states, atomStates, atoms };
}

/** The bytes of the main file and, if `split`, of the one piece that then has the atoms. */
export function restartBytes(restart: Restart, split: boolean): { main: Uint8Array[]; piece: Uint8Array[] } {
  const { revision, header, groups, masses, labels, forces, states, atomStates, atoms } = restart;
  const output = new ByteWriter().raw(MAGIC).int(LITTLE_ENDIAN).int(revision);
  writeRestartHeader(header, output);
  output.int(groups.filter((name) => name !== '').length);
  for (const name of groups) {
    if (name === '') output.int(0);
    else output.text(name);
  }
  if (masses) output.int(FLAGS.masses).int(masses.length).reals(masses);
  if (labels) output.int(FLAGS.labels).int(1);
  for (const label of TYPE_KINDS.flatMap((kind) => labels?.[kind] ?? [])) output.text(label);
  writeForces(forces, header, output.int(END));
  output.int(states.length);
  for (const { id, style, values } of states)
    output
      .text(id)
      .text(style)
      .int(8 * values.length)
      .reals(values);
  output.int(atomStates.length);
  atomStates.forEach(({ id, style }, k) => {
    output.text(id).text(style).int(mostSlots(atoms.states[k]));
  });
  output.ints([FLAGS.pieces, Number(split), END]);
  const piece = new ByteWriter().ints([FLAGS.chunks, 1]);
  const records = packAtoms(header, atoms);
  (split ? piece : output).ints([FLAGS.chunk, records.length]).raw(new Uint8Array(records.buffer));
  return { main: output.raw(MAGIC).parts, piece: piece.parts };
}
