/** Tells a file of atoms by its beginning. */
import fs from 'node:fs';
import { basename, dirname } from 'node:path';
import { Files } from '../../../engine/files.ts';
import { ByteStream, filePieces } from '../../../engine/formats/stream.ts';
import { foreignFormat, readableText } from '../../../engine/formats/text.ts';
import { isBinaryDump } from '../../../engine/formats/trajectory/binary.ts';
import type { ViewerResults } from '../../protocol/viewer.ts';

export type TrajectoryFormat = 'dump' | 'binary' | 'xyz';
export type Format = TrajectoryFormat | 'data' | 'restart';

export const HEAD_BYTES = 1 << 14;

export const isTrajectory = (format: Format): format is TrajectoryFormat => format !== 'data' && format !== 'restart';

/** The engine's view of the folder around a file, whose messages call it by its bare name. */
export const filesAround = (path: string): Files => new Files(dirname(path), () => undefined);

/** Unpacked. */
export const streamOf = (path: string): ByteStream => new ByteStream(filePieces(basename(path), filesAround(path)));

export function withStream<T>(path: string, use: (stream: ByteStream) => T): T {
  // Opening a pipe would wait for a writer.
  if (!fs.statSync(path).isFile()) throw new Error(`${path} is not an ordinary file.`);
  const stream = streamOf(path);
  try {
    return use(stream);
  } finally {
    stream.close();
  }
}

function textFormat(text: string): Format | undefined {
  const plain = text.replace(/\r\n?/g, '\n').replace(/[^\S\n]+/g, ' ');
  if (/^(\s*#.*\n)*\s*ITEM: (TIME|UNITS)/.test(plain)) return plain.includes('NUMBER OF ENTRIES') ? undefined : 'dump';
  if (/^ ?\d+ atoms\b/m.test(plain) && /^ ?\d+ atom types\b/m.test(plain)) return 'data';
  return /^\s*\d+ ?\n.*\n ?\S+( \S*\d\S*){3}/.test(plain) ? 'xyz' : undefined;
}

/** Throws if it is none that can be shown. */
export function formatOf(path: string): Format {
  return withStream(path, (stream) => {
    const name = basename(path);
    const head = stream.peek(HEAD_BYTES);
    if (head.length === 0) throw new Error(`${name} is empty.`);
    if (head.toString('latin1', 0, 15) === 'LammpS RestartT') return 'restart';
    if (isBinaryDump(stream)) return 'binary';
    const text = readableText(head);
    const format = textFormat(text);
    if (format) return format;
    const foreign = foreignFormat(text);
    if (foreign && !text.startsWith('ITEM:')) throw new Error(`${name} is ${foreign.name}. ${foreign.hint}`);
    throw new Error(
      `${name} does not begin as a file of atoms does. The 3D view reads data files, restart files, and dumps of the styles atom, custom and xyz.`,
    );
  });
}

export function kindOf(path: string): ViewerResults['tellAtomsFile'] {
  try {
    const format = formatOf(path);
    return isTrajectory(format) ? 'trajectory' : format;
  } catch {
    // It holds something else, has gone, or is still empty.
    return 'other';
  }
}
