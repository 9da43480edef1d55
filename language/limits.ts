/** Every limit that a script or a file can meet. docs/limits.md states them, and a test keeps the two in step. */
import { type Blame, ScriptError } from './errors.ts';

const MIB = 2 ** 20;

/** As in LAMMPS. */
export const MAX_INCLUDE_DEPTH = 16;
/** Commands as arguments of commands, as in `if`. */
export const MAX_COMMAND_DEPTH = 100;
/** Of a formula, together with those of the variables that lead to it. */
export const MAX_FORMULA_NESTING = 500;
/** Variables of which each needs the value of the next. */
export const MAX_VARIABLE_DEPTH = 250;
/** A value is itself searched for `$`, so a variable that holds its own name would never end. */
export const MAX_NESTED_SUBSTITUTIONS = 1000;

/** Of a line of any file, and of a command with its continuation lines and the values of its variables. */
export const MAX_LINE_BYTES = 16 * MIB;
/** Of a file that is read whole, unpacked. */
export const MAX_FILE_BYTES = 256 * MIB;
/** Of a script, a molecule file or a variable's file, each of whose lines takes memory of its own. */
export const MAX_FILE_LINES = 10_000_000;
/** Of a data file, and of one frame of a dump, unpacked. They are read in pieces. */
export const MAX_SYSTEM_BYTES = 4096 * MIB;
/** Of blank lines and comments in a row, among the rows of a file. */
export const MAX_GAP_BYTES = 32 * MIB;
/** Of a data file. */
export const MAX_HEADER_LINES = 10_000;
export const MAX_RESTART_BYTES = 2000 * MIB;
/** Of the temporary copy that the 3D view makes of a gzipped or UTF-16 trajectory. */
export const MAX_UNPACKED_BYTES = 32 * 1024 * MIB;
export const MAX_EDITABLE_BYTES = 32 * MIB;

/** Of a picture that is drawn. Anti-aliasing takes four samples a pixel. */
export const MAX_IMAGE_SAMPLES = 2 ** 27;
export const MAX_IMAGE_SIDE = 32_768;
/** Of a picture that is read. */
export const MAX_PICTURE_PIXELS = 2 ** 26;

/** What WebAssembly can address. */
export const MAX_MEMORY_BYTES = 4096 * MIB;
/** What fits in that with its neighbour lists, at liquid density. */
export const MAX_ATOMS = 8_000_000;
export const MAX_ATOM_TYPES = 1000;
/** Of bonds, and of each other kind of bonded term. */
export const MAX_BONDED_TYPES = 100_000;
/** As in LAMMPS: each is a bit of an atom's mask. */
export const MAX_GROUPS = 32;
/** Of a histogram, a correlation or a table. */
export const MAX_BINS = 10_000_000;
/** Of a division of space. */
export const MAX_CHUNK_BINS = 100_000_000;
/** An edge of the box, in neighbour cutoffs. Far beyond it, rounding would hide neighbours. */
export const MAX_BOX_CUTOFFS = 1e13;
/** That one `create_atoms` looks at, to find those in its region. */
export const MAX_LATTICE_SITES = 2_000_000_000;

export const typeLimit = (kind: string): number => (kind === 'atom' ? MAX_ATOM_TYPES : MAX_BONDED_TYPES);

export const WRONG_FILE = 'Is it the file that you meant?';
export const USE_MPI = 'run it in LAMMPS itself with the MPI profile: lampion run FILE --on mpi';

export const countText = (count: number): string =>
  count < 1e18 ? Math.round(count).toLocaleString('en-US') : count.toPrecision(2);

export function sizeText(bytes: number): string {
  const [amount, unit] = bytes < 2048 * MIB ? [bytes / MIB, 'MiB'] : [bytes / MIB / 1024, 'GiB'];
  return `${amount < 100 ? Number(amount.toFixed(1)) : countText(amount)} ${unit}`;
}

export const TOO_DEEP = `Nesting is deeper than ${MAX_FORMULA_NESTING} levels`;
export const USE_VALUES = 'Where the present value will do, write ${name} in place of v_name.';

export const LINE_TOO_LONG = `is longer than ${sizeText(MAX_LINE_BYTES)}, the limit for a line`;

/** `subject` goes before the number: "water.data line 3 announces". */
export function refuseTooManyAtoms(count: number, subject = 'This would make', blame: Blame = {}): void {
  if (count <= MAX_ATOMS) return;
  throw new ScriptError(`${subject} ${countText(count)} atoms; the engine's limit is ${countText(MAX_ATOMS)}.`, {
    hint: `Use a smaller system, or ${USE_MPI}`,
    ...blame,
  });
}

/** `subject` is what needs the memory, with its size, and `remedy` is how to make it smaller. */
export function refuseTooMuchMemory(bytes: number, subject: string, remedy: string): void {
  if (bytes < MAX_MEMORY_BYTES) return;
  const limit = sizeText(MAX_MEMORY_BYTES);
  throw new ScriptError(`${subject} would need ${sizeText(bytes)} of memory; the engine's limit is ${limit}.`, {
    hint: `${remedy}, or ${USE_MPI}`,
  });
}

export function tooLargeFile(name: string, limit: number, unpacked = false): ScriptError {
  const message = `${name} ${unpacked ? 'unpacks to more' : 'is larger'} than ${sizeText(limit)}, the limit for such a file.`;
  return new ScriptError(message, { word: name, hint: WRONG_FILE });
}

export function refuseTooManyLines(name: string, text: string): void {
  if (text.length <= MAX_FILE_LINES) return;
  const ending = text.includes('\n') ? '\n' : '\r';
  for (let lines = 0, at = text.indexOf(ending); at >= 0; at = text.indexOf(ending, at + 1)) {
    if (++lines <= MAX_FILE_LINES) continue;
    const message = `${name} has more than ${countText(MAX_FILE_LINES)} lines, the limit for such a file.`;
    throw new ScriptError(message, { word: name, hint: WRONG_FILE });
  }
}
