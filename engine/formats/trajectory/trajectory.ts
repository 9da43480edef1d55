import { ScriptError, UnsupportedError } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import { binarySnapshots, isBinaryDump } from './binary.ts';
import type { Snapshot } from './snapshot.ts';
import { ByteStream, filePieces } from '../stream.ts';
import { nativeSnapshots, xyzSnapshots } from './text.ts';

type Sources = Pick<Context, 'files' | 'warn'>;

export interface TrajectoryForm {
  readonly format: 'native' | 'xyz';
  /** How many files a name with `%` stands for. */
  readonly nfile?: number;
}

function* fileSnapshots(
  name: string,
  xyzFrom: number | undefined,
  { files, warn }: Sources,
): Generator<Snapshot, void> {
  const stream = new ByteStream(filePieces(name, files));
  try {
    if (isBinaryDump(stream)) return yield* binarySnapshots(stream, name);
    const rows = stream.asRows(name, warn);
    yield* xyzFrom === undefined ? nativeSnapshots(rows) : xyzSnapshots(rows, xyzFrom);
  } finally {
    stream.close();
  }
}

function joined(parts: readonly Snapshot[], file: string): Snapshot {
  return {
    ...parts[0],
    file,
    count: parts.reduce((sum, { count }) => sum + count, 0),
    read(wanted) {
      const read = parts.map((part) => part.read(wanted));
      return wanted.map((_, k) => Float64Array.from(read.flatMap((columns) => Array.from(columns[k]))));
    },
  };
}

/** The files that the processes of a parallel run wrote side by side. */
function* parallelSnapshots(pattern: string, count: number, sources: Sources): Generator<Snapshot, void> {
  const names = Array.from({ length: count }, (_, k) => pattern.replace('%', String(k)));
  const [first, ...others] = names.map((name) => fileSnapshots(name, undefined, sources));
  try {
    for (const leader of first) {
      const parts = others.map((other, k) => {
        const { value } = other.next();
        if (value?.step === leader.step && String(value.labels) === String(leader.labels)) return value;
        throw new ScriptError(`${names[k + 1]} has no frame like that of step ${leader.step} in ${names[0]}.`, {
          word: pattern,
        });
      });
      yield joined([leader, ...parts], pattern);
    }
  } finally {
    for (const other of others) other.return();
  }
}

/** The frames of some files, one file after another. */
export function* trajectory(
  names: readonly string[],
  { format, nfile }: TrajectoryForm,
  sources: Sources,
): Generator<Snapshot, void> {
  for (const name of names) {
    const parallel = name.includes('%');
    if (parallel !== (nfile !== undefined)) {
      const message = parallel ? `Say with nfile how many files ${name} stands for.` : `With nfile, ${name} needs a %.`;
      throw new ScriptError(message, { word: name });
    }
    if (parallel && format === 'xyz') throw new ScriptError('XYZ files cannot be read in pieces.', { word: name });
  }
  let frames = 0;
  for (const name of names) {
    const xyzFrom = format === 'xyz' ? frames : undefined;
    for (const snapshot of nfile ? parallelSnapshots(name, nfile, sources) : fileSnapshots(name, xyzFrom, sources)) {
      if (snapshot.generalCell) throw new UnsupportedError('dumps of general triclinic boxes', { word: name });
      frames++;
      yield snapshot;
    }
  }
}
