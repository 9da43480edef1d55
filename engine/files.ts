import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { documentError } from '../language/documents.ts';
import { nearestName, ScriptError } from '../language/errors.ts';
import { MAX_FILE_BYTES, refuseTooManyLines, tooLargeFile } from '../language/limits.ts';
import type { DryRun } from './dry-run.ts';
import { readableText, unpacked } from './formats/text.ts';
import type { ImageFrame } from './observer.ts';

const BUFFER_BYTES = 1 << 16;
/** So that someone who follows a file sees it grow, and a killed run loses little. */
const FLUSH_MILLISECONDS = 500;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTEMPTY: 'it is not empty',
  EEXIST: 'it exists already',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EMFILE: 'too many files are open',
  ENAMETOOLONG: 'its name is too long',
};

function similarFile(absolute: string): string | undefined {
  const folder = path.dirname(absolute);
  if (!fs.existsSync(folder)) return `There is no folder ${folder}.`;
  const nearest = nearestName(path.basename(absolute), fs.readdirSync(folder));
  return nearest === undefined ? `It was looked for in ${folder}.` : `Did you mean ${nearest}?`;
}

/** Why the system refused, as the end of a sentence. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** Runs a file operation, and turns the system's refusal into an error that names the file and the cause. */
export function accessing<T>(verb: 'read' | 'write', name: string, absolute: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (!(error instanceof Error) || !('code' in error) || typeof error.code !== 'string') throw error;
    const missing = error.code === 'ENOENT';
    const cause = missing ? (verb === 'read' ? 'there is no such file' : 'its folder does not exist') : causeOf(error);
    throw new ScriptError(`Cannot ${verb} ${name}: ${cause}.`, {
      word: name,
      hint: missing ? similarFile(absolute) : undefined,
    });
  }
}

/** From a path or a descriptor. A pipe or a device tells no size, so it is read only until it passes the limit. */
export function readWhole(source: string | number, name: string, limit = MAX_FILE_BYTES): Buffer {
  const descriptor = typeof source === 'number' ? source : fs.openSync(source, 'r');
  try {
    const status = fs.fstatSync(descriptor);
    if (status.size > limit) throw tooLargeFile(name, limit);
    if (status.isFile()) return fs.readFileSync(descriptor);
    const pieces: Buffer[] = [];
    const piece = Buffer.allocUnsafe(BUFFER_BYTES);
    for (let size = 0, length; (length = fs.readSync(descriptor, piece)) > 0;) {
      if ((size += length) > limit) throw tooLargeFile(name, limit);
      pieces.push(Buffer.from(piece.subarray(0, length)));
    }
    return Buffer.concat(pieces);
  } finally {
    if (descriptor !== source) fs.closeSync(descriptor);
  }
}

/** A buffered file. One whose name ends in `.gz` is compressed, and is a whole archive after every flush. */
export class OutputFile {
  /** The level of gzip, if not its default. */
  compression?: number;
  private pending: Uint8Array[] = [];
  private text = '';
  private size = 0;
  private flushed = performance.now();
  private descriptor?: number;

  constructor(
    readonly name: string,
    readonly path: string,
    append: boolean,
    private readonly closed: (file: OutputFile) => void,
  ) {
    this.descriptor = accessing('write', name, path, () => fs.openSync(path, append ? 'a' : 'w'));
  }

  /** Bytes are kept until the next flush, so do not reuse their buffer. */
  write(data: string | Uint8Array): void {
    // Joined to what waits, a large piece would be copied.
    if (data.length > BUFFER_BYTES) this.flush();
    if (typeof data === 'string') this.text += data;
    else this.encodeText().push(data);
    this.size += data.length;
    if (this.size > BUFFER_BYTES || performance.now() - this.flushed > FLUSH_MILLISECONDS) this.flush();
  }

  flush(): void {
    const { descriptor } = this;
    if (this.size === 0 || descriptor === undefined) return;
    const pieces = this.encodeText();
    const bytes = pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    this.pending = [];
    this.size = 0;
    this.flushed = performance.now();
    accessing('write', this.name, this.path, () =>
      fs.writeFileSync(descriptor, this.name.endsWith('.gz') ? gzipSync(bytes, { level: this.compression }) : bytes),
    );
  }

  /** Returns once the contents are on the disk. */
  sync(): void {
    const { descriptor } = this;
    this.flush();
    if (descriptor !== undefined) accessing('write', this.name, this.path, () => fs.fsyncSync(descriptor));
  }

  /** Empties the file, but for some bytes that it starts with as they are. */
  startOver(kept: Uint8Array): void {
    const { descriptor: earlier } = this;
    if (earlier === undefined) return;
    [this.pending, this.text, this.size] = [[], '', 0];
    accessing('write', this.name, this.path, () => {
      this.descriptor = fs.openSync(this.path, 'w');
      fs.closeSync(earlier);
      fs.writeFileSync(this.descriptor, kept);
    });
  }

  close(): void {
    try {
      this.flush();
    } finally {
      if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
      this.descriptor = undefined;
      this.closed(this);
    }
  }

  private encodeText(): Uint8Array[] {
    if (this.text) this.pending.push(Buffer.from(this.text));
    this.text = '';
    return this.pending;
  }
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
  writeWhole(name: string, parts: Iterable<string | Uint8Array>, frame?: ImageFrame): void {
    const absolute = this.target(name);
    const existing = accessing('write', name, absolute, () => fs.statSync(absolute, { throwIfNoEntry: false }));
    const target = existing?.isFile() ? fs.realpathSync(absolute) : absolute;
    const temporary = existing?.isFile() === false ? undefined : `${target}.${process.pid}.part`;
    try {
      const file = new OutputFile(name, temporary ?? target, false, () => {});
      try {
        for (const part of parts) file.write(part);
        if (temporary) file.sync();
      } finally {
        file.close();
      }
      if (temporary) accessing('write', name, absolute, () => fs.renameSync(temporary, target));
    } catch (error) {
      if (temporary && fs.existsSync(temporary)) fs.rmSync(temporary);
      throw error;
    }
    this.announce(absolute, frame);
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
