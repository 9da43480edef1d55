import fs from 'node:fs';
import path from 'node:path';
import { documentError } from '../language/documents.ts';
import { MAX_FILE_BYTES, refuseTooManyLines } from '../language/limits.ts';
import type { DryRun } from './dry-run.ts';
import { accessing, readWhole } from './file-access.ts';
import { readableText, unpacked } from './formats/text.ts';
import type { ImageFrame } from './observer.ts';
import { OutputFile } from './output-file.ts';

/** A file that takes its name only when it is kept. */
export interface WholeFile {
  readonly file: OutputFile;
  readonly keep: (frame?: ImageFrame) => void;
  readonly discard: () => void;
}

/** A script's files. Names are relative to its own working folder, never to the process's. */
export class Files {
  private readonly opened = new Set<OutputFile>();
  dryRun?: Pick<DryRun, 'located' | 'divert' | 'written'>;
  /** For a run in a folder of its own: what `copy` lacks is read from `original`, and its folders are made on demand. */
  mirror?: { readonly copy: string; readonly original: string };
  /** Told the absolute path of every file that is read. */
  onRead?: (path: string) => void;

  constructor(
    public directory: string,
    /** Told the absolute path of every file that is written. */
    readonly announce: (path: string, frame?: ImageFrame) => void,
  ) {}

  /** For a file that is to be read. */
  resolve(name: string): string {
    const absolute = path.resolve(this.directory, name);
    const original = this.originalOf(name, absolute);
    if (original && !fs.existsSync(absolute) && fs.existsSync(original)) return original;
    return this.dryRun?.located(absolute) ?? absolute;
  }

  /** For a file that is about to be written, which a dry run keeps out of the user's folders. */
  target(name: string): string {
    const absolute = path.resolve(this.directory, name);
    const original = this.originalOf(name, absolute);
    if (original && fs.existsSync(path.dirname(original))) fs.mkdirSync(path.dirname(absolute), { recursive: true });
    return this.dryRun?.divert(absolute) ?? absolute;
  }

  /** Whether there is a file to add to or to remove. */
  exists(name: string): boolean {
    const absolute = path.resolve(this.directory, name);
    return fs.existsSync(this.dryRun?.located(absolute) ?? absolute);
  }

  /** The names in a folder; none if there is no such folder. */
  list(folder: string): string[] {
    const absolute = path.resolve(this.directory, folder);
    const stored = [absolute, this.originalOf(folder, absolute)].flatMap((place) =>
      place && fs.existsSync(place) ? accessing('read', folder, place, () => fs.readdirSync(place)) : [],
    );
    return [...stored, ...(this.dryRun?.written(absolute) ?? [])];
  }

  /** Unpacks gzip, and sees everything that the script has written so far. */
  readBytes(name: string, limit = MAX_FILE_BYTES): Buffer {
    this.flush();
    const absolute = this.resolve(name);
    this.onRead?.(absolute);
    return unpacked(
      accessing('read', name, absolute, () => readWhole(absolute, name, limit)),
      name,
      limit,
    );
  }

  /** Takes any common encoding. Line endings are as in the file. */
  readText(name: string): string {
    const text = readableText(this.readBytes(name), name);
    const error = documentError(name, text);
    if (error) throw error;
    refuseTooManyLines(name, text);
    return text;
  }

  open(name: string, append = false): OutputFile {
    const absolute = this.target(name);
    for (const other of this.opened) if (other.path === absolute) other.flush();
    const file = new OutputFile(name, absolute, append, (closed) => this.opened.delete(closed));
    this.opened.add(file);
    this.announce(absolute);
    return file;
  }

  /**
   * Writes under a temporary name and renames, so that a crash or a full disk leaves any earlier file as it was.
   * What is not a plain file, such as /dev/null or a pipe, is written in place.
   */
  openWhole(name: string): WholeFile {
    const absolute = this.target(name);
    const existing = accessing('write', name, absolute, () => fs.statSync(absolute, { throwIfNoEntry: false }));
    const target = existing?.isFile() ? fs.realpathSync(absolute) : absolute;
    const temporary = existing?.isFile() === false ? undefined : `${target}.${process.pid}.part`;
    const file = new OutputFile(name, temporary ?? target, false, () => {});
    const discard = (): void => {
      try {
        file.close();
      } finally {
        if (temporary) fs.rmSync(temporary, { force: true });
      }
    };
    const keep = (frame?: ImageFrame): void => {
      try {
        if (temporary) file.sync();
        file.close();
        if (temporary) accessing('write', name, absolute, () => fs.renameSync(temporary, target));
      } finally {
        discard();
      }
      this.announce(absolute, frame);
    };
    return { file, keep, discard };
  }

  writeWhole(name: string, parts: Iterable<string | Uint8Array>, frame?: ImageFrame): void {
    const { file, keep, discard } = this.openWhole(name);
    try {
      for (const part of parts) file.write(part);
    } catch (error) {
      discard();
      throw error;
    }
    keep(frame);
  }

  flush(): void {
    for (const file of this.opened) file.flush();
  }

  close(): void {
    for (const file of this.opened) file.close();
  }

  private originalOf(name: string, absolute: string): string | undefined {
    const { mirror } = this;
    return mirror && !path.isAbsolute(name)
      ? path.resolve(mirror.original, path.relative(mirror.copy, absolute))
      : undefined;
  }
}
