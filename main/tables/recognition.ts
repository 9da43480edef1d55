/** Tells the files that hold tables from the others that a run writes, by how they begin. */
import fs from 'node:fs';
import { gunzipSync, constants as zlib } from 'node:zlib';
import { foreignFormat, isGzip, readableText } from '../../engine/formats/text.ts';

const HEAD_BYTES = 1 << 16;

const SYSTEMS = [
  { start: /^\s*\d+\s*\n(\s*Atoms\b|.*Lattice=|.*\n\s*[A-Za-z]+(\s+\S+){3})/, name: 'an xyz file' },
  { start: /^Number of particles =|^---\s*\ncreator:/, name: 'a dump file' },
  { start: /^LAMMPS data file|^\s*\d+ atoms\s*$/m, name: 'a data or molecule file' },
  { start: /\0/, name: 'a binary file' },
];

/** The text at the start of a file, given all its bytes or the first of them. */
export function headOf(stored: Uint8Array): string {
  const start = stored.subarray(0, HEAD_BYTES);
  const bytes = isGzip(start)
    ? gunzipSync(start.subarray(0, HEAD_BYTES / 8), { finishFlush: zlib.Z_SYNC_FLUSH })
    : start;
  return readableText(bytes.subarray(0, HEAD_BYTES)).replace(/\r\n?/g, '\n');
}

/** What a file is, if it is known to be no table. */
export function otherKind(head: string): string | undefined {
  // A crash can leave NULs at the end of a log.
  const isLog = /^(LAMMPS \(|Lampion )[^\0\n]*\n/.test(head);
  return isLog ? undefined : (foreignFormat(head) ?? SYSTEMS.find(({ start }) => start.test(head)))?.name;
}

/** Undefined while the file has no numbers yet, or is not there. */
export function holdsTable(path: string): boolean | undefined {
  try {
    if (!fs.statSync(path).isFile()) return false;
    const bytes = Buffer.alloc(HEAD_BYTES / 16);
    const descriptor = fs.openSync(path, 'r');
    let head: string;
    try {
      head = headOf(bytes.subarray(0, fs.readSync(descriptor, bytes)));
    } finally {
      fs.closeSync(descriptor);
    }
    if (otherKind(head)) return false;
    return /^(?!\s*#).*(?<![\w.])\d/m.test(head) || undefined;
  } catch {
    return undefined;
  }
}
