/** Any file with a table in it, read as far as it has been written. */
import { open, stat } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { isGzip, narrowText, readableText, wideEncoding } from '../../engine/formats/text.ts';
import { messageOf } from '../protocol/failure.ts';
import type { Column } from '../protocol/runs.ts';
import { ThermoTable } from '../protocol/thermo-table.ts';
import { counted } from '../protocol/wording.ts';
import { ColumnReader } from './columns.ts';
import { DelimitedReader, dialectOf } from './delimited.ts';
import { readDocuments } from './documents.ts';
import { LogParser } from './lammps-log.ts';
import { BLOCK_STEP, type FileListener, type LineReader } from './lines.ts';
import { headOf, otherKind } from './recognition.ts';
import { typographyWarning } from './typography.ts';
import { YamlReader } from './yaml-lines.ts';

/** Read between two turns of the event loop. A file no larger is read afresh whenever it changes. */
const PIECE_BYTES = 1 << 20;
const MAX_GIGABYTES = 1;
const SAMPLE_LINES = 200;
/** So much of what was read last must still be there for a file to count as grown, and not written anew. */
const SEAM_BYTES = 4096;
const LOG = /^(LAMMPS \(|Lampion |Per MPI rank memory|Memory usage per|Loop time of|-+ Step +\d+ -+ CPU)/m;

/** The unit of a column that names none, by its name. */
export type UnitFinder = (column: string) => string;

/** Gathers what a reader finds. In a file of blocks, each is a segment, and the first column is its step. */
class FileTable implements FileListener {
  readonly table = new ThermoTable();
  private step?: number;
  private pending: number[] = [];
  private firstRemark?: string;
  private remarkCount = 0;
  private typography?: string;

  constructor(
    readonly name: string,
    private readonly unitOf?: UnitFinder,
  ) {}

  /** What was left out or read otherwise than it is written, for the user. */
  get caveat(): string | undefined {
    const more = this.remarkCount > 1 ? ` So is something in ${counted(this.remarkCount - 1, 'more line')}.` : '';
    const omission = this.firstRemark && `${this.firstRemark}, which is left out.${more}`;
    return [omission, this.typography].filter(Boolean).join(' ') || undefined;
  }

  /** The text of bytes that come after so many lines of the file. */
  decode(bytes: Uint8Array, linesBefore = 0): string {
    const text = readableText(bytes);
    this.typography ??= typographyWarning(this.name, text, linesBefore);
    return text;
  }

  header(given: readonly Column[], step?: number): void {
    const columns = given.map((column) => ({ ...column, unit: column.unit || (this.unitOf?.(column.name) ?? '') }));
    this.flush();
    this.step = step;
    this.table.absorb({ kind: 'header', columns });
  }

  block(step: number, columns: readonly Column[]): void {
    this.header([BLOCK_STEP, ...columns], step);
  }

  row(values: number[]): void {
    if (this.step !== undefined) this.pending.push(this.step);
    for (const value of values) this.pending.push(value);
  }

  remark(line: number, problem: string): void {
    this.firstRemark ??= `${this.name} ${line > 0 ? `line ${line} ` : ''}${problem}`;
    this.remarkCount++;
  }

  flush(): void {
    if (this.pending.length > 0) this.table.absorb({ kind: 'rows', values: Float64Array.from(this.pending) });
    this.pending = [];
  }
}

/** None for a file that must be parsed whole. */
function readerFor(head: string, listener: FileTable): LineReader | undefined {
  if (LOG.test(head)) return new LogParser(listener);
  if (/^keywords: *\[.*\]/m.test(head) && /^\s*- +\[.*\]/m.test(head)) return new YamlReader(listener);
  if (/\.(ya?ml|json)(\.gz)?$/i.test(listener.name) || /^\s*(\{|\[\s*[[{]|---\s*\n)/.test(head)) return undefined;
  const dialect = dialectOf(head.split('\n').slice(0, SAMPLE_LINES));
  return dialect ? new DelimitedReader(listener, dialect) : new ColumnReader(listener);
}

/** Takes whole lines, and returns how many bytes they were. */
async function feed(reader: LineReader, result: FileTable, bytes: Buffer): Promise<number> {
  for (let start = 0; ;) {
    const ahead = bytes.indexOf('\n', start + PIECE_BYTES);
    const end = 1 + (ahead < 0 ? bytes.lastIndexOf('\n') : ahead);
    if (end <= start) return start;
    reader.push(result.decode(bytes.subarray(start, end), reader.lineNumber));
    result.flush();
    start = end;
    await setImmediate();
  }
}

/** Where the reading of a long file has got to. */
interface Progress {
  readonly reader: LineReader;
  offset: number;
  seam: Buffer;
}

const seamOf = (bytes: Buffer, end: number): Buffer => Buffer.from(bytes.subarray(Math.max(0, end - SEAM_BYTES), end));

async function parse(result: FileTable, stored: Buffer, growing: boolean): Promise<Progress | undefined> {
  try {
    const head = headOf(stored);
    const kind = otherKind(head);
    if (kind) throw new Error(`it is ${kind}, not a table`);
    const reader = readerFor(head, result);
    if (!reader) return void readDocuments(result.decode(stored), result);
    const bytes = narrowText(stored);
    const offset = await feed(reader, result, bytes);
    const isPlain = !isGzip(stored) && !wideEncoding(stored) && bytes.length === stored.length;
    if (growing && isPlain && offset > PIECE_BYTES) return { reader, offset, seam: seamOf(bytes, offset) };
    // The last line of a file that is being written may be cut within a number.
    if (!growing) reader.push(result.decode(bytes.subarray(offset), reader.lineNumber));
    reader.end();
    return undefined;
  } catch (cause) {
    throw new Error(`Cannot chart ${result.name}: ${messageOf(cause)}.`, { cause });
  } finally {
    result.flush();
  }
}

export async function readTable(name: string, bytes: Buffer, unitOf?: UnitFinder): Promise<FileTable> {
  const result = new FileTable(name, unitOf);
  await parse(result, bytes, false);
  return result;
}

/** Follows a file on disk. Of a long one, only what has been added is read. */
export class FollowedFile {
  /** Changes whenever the result does. */
  version = '';
  modified = 0;
  result: FileTable;
  private progress?: Progress;

  constructor(
    private readonly path: string,
    private readonly name: string,
    private readonly unitOf?: UnitFinder,
  ) {
    this.result = new FileTable(name);
  }

  /** `isGrowing` is given the time of the last change, and says whether more is to come. */
  async refresh(isGrowing: (modified: number) => boolean): Promise<void> {
    // Opening a pipe would wait for a writer.
    if (!(await stat(this.path)).isFile()) throw new Error(`Cannot chart ${this.name}: it is not an ordinary file.`);
    const file = await open(this.path, 'r');
    try {
      const { size, mtimeMs } = await file.stat();
      const growing = isGrowing(mtimeMs);
      const version = `${size} ${mtimeMs} ${growing}`;
      if (version === this.version) return;
      if (size > MAX_GIGABYTES * 2 ** 30) throw new Error(`Cannot chart ${this.name}: it is over ${MAX_GIGABYTES} GB.`);
      const from = async (start: number): Promise<Buffer> => {
        const bytes = Buffer.allocUnsafe(Math.max(0, size - start));
        return bytes.subarray(0, (await file.read(bytes, 0, bytes.length, start)).bytesRead);
      };
      const { progress } = this;
      const tail = progress && growing ? await from(progress.offset - progress.seam.length) : undefined;
      if (progress && tail?.subarray(0, progress.seam.length).equals(progress.seam)) {
        const taken = await feed(progress.reader, this.result, tail.subarray(progress.seam.length));
        progress.offset += taken;
        progress.seam = seamOf(tail, progress.seam.length + taken);
      } else {
        const result = new FileTable(this.name, this.unitOf);
        this.progress = await parse(result, await from(0), growing);
        this.result = result;
      }
      [this.version, this.modified] = [version, mtimeMs];
    } finally {
      await file.close();
    }
  }
}
