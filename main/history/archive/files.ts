/** Which of a run's files go into its zip, under what names, and why the others do not. */
import { basename, isAbsolute, sep } from 'node:path';
import type { InputEntry } from '../../protocol/history.ts';
import { isPicture } from '../../protocol/pictures.ts';
import type { Run } from '../../protocol/runs.ts';
import { stateOf, storedPieces, withFile } from '../../runs/input-files.ts';
import type { History } from '../history.ts';
import { nameWithin } from '../summaries.ts';

/** What is taken from the disk, beyond History's own copies, comes to no more than this. */
const MAX_DISK_BYTES = 1e9;
/** A zip holds 65,535 files. */
const MAX_FILES = 65_000;

export interface RunFile {
  readonly role: 'input' | 'image' | 'output';
  readonly path: string;
  readonly sha256?: string;
  /** Within the zip's folder. Absent if it is left out. */
  readonly name?: string;
  readonly whyLeftOut?: string;
  pieces(): Iterable<Uint8Array>;
}

/** Gives out names that unpack on any system, stay inside the zip's folder, and differ in more than their case. */
export class Names {
  private readonly taken = new Map<string, number>();

  take(folder: string, relativePath: string): string {
    const parts = relativePath.split(sep);
    const inside = isAbsolute(relativePath) || parts.includes('..') ? [basename(relativePath)] : parts;
    const wanted = [folder, ...inside.map((part) => part.replace(/[\p{Cc}<>:"/\\|?*]|[. ]$|^$/gu, '_'))].join('/');
    const uses = (this.taken.get(wanted.toLowerCase()) ?? 0) + 1;
    this.taken.set(wanted.toLowerCase(), uses);
    return uses === 1 ? wanted : this.take(folder, relativePath.replace(/(\.\w+)?$/, `-${uses}$1`));
  }
}

export function filesOf(history: History, run: Run, names: Names): RunFile[] {
  let room = MAX_DISK_BYTES;
  const files: RunFile[] = [];
  const add = (role: RunFile['role'], number: number, path: string, input?: InputEntry): void => {
    const isCopied = history.copies.has(run.id, number);
    const obstacle = (): string | undefined => {
      if (files.length >= MAX_FILES) return 'There are too many files';
      if (isCopied) return undefined;
      const stats = withFile(path, (found) => found);
      if (!stats) return 'It no longer exists';
      if (stats.size > room) return 'It is too large';
      const isSame = input ? stateOf(path, input) === 'same' : stats.mtimeMs <= run.updatedAt + 1;
      if (!isSame) return 'It has changed since the run';
      room -= stats.size;
      return undefined;
    };
    const whyLeftOut = obstacle();
    const pieces = (): Iterable<Uint8Array> => {
      const copy = isCopied && history.copies.read(run.id, number);
      if (copy === undefined) throw new Error(`${path} left the cache during the export. Export the run again.`);
      return copy ? [copy] : storedPieces(path);
    };
    const name = whyLeftOut ? undefined : names.take(`${role}s`, nameWithin(run, path));
    files.push({ role, path, sha256: input?.sha256, name, whyLeftOut, pieces });
  };
  for (const [number, input] of history.entriesOf(run.id, 'input')) add('input', number, input.path, input);
  const outputs = new Map<string, number>();
  for (const [number, entry] of history.entriesOf(run.id, 'file')) {
    if (isPicture(entry)) add('image', number, entry.path);
    else outputs.set(entry.path, number);
  }
  // The small ones first, so that a long trajectory does not crowd out the tables.
  const sized = [...outputs].map(([path, number]) => ({ path, number, size: withFile(path, ({ size }) => size) ?? 0 }));
  for (const { path, number } of sized.sort((a, b) => a.size - b.size)) add('output', number, path);
  return files;
}
