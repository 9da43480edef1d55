/** Where each frame of a trajectory starts. Only that is held in memory, and it is found a piece at a time. */
import type { Rows } from '../../../engine/formats/rows.ts';
import { ByteStream } from '../../../engine/formats/stream.ts';
import { markLength } from '../../../engine/formats/text.ts';
import { binarySnapshots } from '../../../engine/formats/trajectory/binary.ts';
import type { Snapshot } from '../../../engine/formats/trajectory/snapshot.ts';
import { nativeSnapshots, xyzSnapshots } from '../../../engine/formats/trajectory/text.ts';
import { ScriptError } from '../../../language/errors.ts';
import { explain } from '../../explain.ts';
import type { TrajectoryFormat } from './format.ts';
import type { PlainFile } from './plain-file.ts';

const MARK = Buffer.from('TIMESTEP');
/** `ITEM:` is at most so far before the mark. */
const LEAD = 32;
const SEARCH_BYTES = 1 << 22;
const [LF, CR] = Buffer.from('\n\r');

type Warn = (message: string) => void;

/** Reads frames from some offset on, and knows how far it has come. */
class Cursor extends ByteStream {
  readonly snapshots: Generator<Snapshot, void>;
  readonly rows?: Rows;
  private readonly start: number;
  private handedOut = 0;

  constructor(file: PlainFile, format: TrajectoryFormat, from: number, warn: Warn) {
    super(file.pieces(from));
    this.start = from + (format === 'binary' ? 0 : markLength(file.read(from, LEAD)));
    if (format !== 'binary') this.rows = this.asRows(file.name, warn);
    const { rows } = this;
    this.snapshots = !rows
      ? binarySnapshots(this, file.name)
      : format === 'xyz'
        ? xyzSnapshots(rows, 0)
        : nativeSnapshots(rows);
  }

  get offset(): number {
    return this.start + (this.rows?.taken ?? this.handedOut);
  }

  override take(count: number): Buffer {
    const taken = super.take(count);
    this.handedOut += taken.length;
    return taken;
  }
}

export class FrameIndex {
  /** What is wrong with the end of the file, once it has stopped growing. */
  fault?: string;
  /** The last of them may be that of a frame which is not whole yet. */
  private readonly starts: number[] = [];
  private isLastWhole = false;
  private searched = 0;
  private judged = '';
  private counted = { offset: 0, lines: 0 };

  constructor(
    readonly file: PlainFile,
    private readonly format: TrajectoryFormat,
  ) {
    if (format !== 'dump') this.starts.push(0);
  }

  get count(): number {
    return Math.max(0, this.starts.length - (this.isLastWhole ? 0 : 1));
  }

  get progress(): number {
    return this.file.fractionAt(this.searched);
  }

  /** Catches up with the file. It yields often, and frames can be read meanwhile. */
  *extend(): Generator<void, void> {
    const { file } = this;
    for (let more = true; more;) {
      // A frame may take up many pieces of a packed file, and is not to be read anew for each.
      const enough = file.size + Math.max(SEARCH_BYTES, file.size - (this.starts.at(-1) ?? 0));
      while ((more = file.advance()) && file.size < enough) yield;
      if (this.searched < file.size) yield* this.format === 'dump' ? this.search() : this.walk();
    }
    const state = `${file.size} ${file.isQuiet}`;
    if (state !== this.judged) this.judgeLast();
    this.judged = state;
  }

  /** An error names the line, which is worked out only then. */
  read<T>(index: number, use: (snapshot: Snapshot) => T, warn: Warn): T | undefined {
    const attempt = (firstLine: number, report: Warn): T | undefined => {
      const { snapshots, rows } = new Cursor(this.file, this.format, this.starts[index], report);
      if (rows) rows.line = firstLine;
      const { value } = snapshots.next();
      return value ? use(value) : undefined;
    };
    const warnings: string[] = [];
    try {
      const result = attempt(0, (message) => warnings.push(message));
      if (warnings.length === 0) return result;
    } catch (error) {
      if (!(error instanceof ScriptError) || this.format === 'binary') throw error;
    }
    return attempt(this.linesBefore(this.starts[index]), warn);
  }

  private begin(offset: number): void {
    this.starts.push(offset);
    this.isLastWhole = false;
  }

  /** LAMMPS's text format marks its frames, so the rows in between need not be read. */
  private *search(): Generator<void, void> {
    while (this.searched < this.file.size) {
      const first = Math.max(0, this.searched - MARK.length + 1);
      const from = Math.max(0, first - LEAD);
      const bytes = this.file.read(from, SEARCH_BYTES);
      if (from + bytes.length <= this.searched) throw new Error(`${this.file.name} has become shorter.`);
      for (let at = bytes.indexOf(MARK, first - from); at >= 0; at = bytes.indexOf(MARK, at + MARK.length)) {
        const lead = /ITEM:\W+$/.exec(bytes.toString('latin1', Math.max(0, at - LEAD), at).replace(/[^\0-~]/g, ' '));
        if (lead) this.begin(from + at - lead[0].length);
      }
      this.searched = from + bytes.length;
      yield;
    }
  }

  /** In the other formats, a frame starts where the one before it ends. */
  private *walk(): Generator<void, void> {
    const { size } = this.file;
    try {
      const cursor = new Cursor(this.file, this.format, this.starts[this.starts.length - 1], () => undefined);
      for (const snapshot of cursor.snapshots) {
        snapshot.read([]);
        if (cursor.rows?.unfinished) break;
        this.begin((this.searched = cursor.offset));
        yield;
      }
    } catch (error) {
      // The frame at fault is now the last, and is judged as such.
      if (!(error instanceof ScriptError)) throw error;
    }
    this.searched = size;
  }

  /** While the file is being written, a last line with no ending may lack some of its digits. */
  private judgeLast(): void {
    const { file, starts } = this;
    const last = starts.length - 1;
    [this.fault, this.isLastWhole] = [undefined, false];
    if (last < 0) return;
    const passOver = (snapshot: Snapshot): boolean => snapshot.read([]).length === 0;
    try {
      if (file.isQuiet) {
        this.isLastWhole = this.read(last, passOver, () => undefined) ?? false;
      } else {
        const { snapshots, rows } = new Cursor(file, this.format, starts[last], () => undefined);
        const { value } = snapshots.next();
        this.isLastWhole = value !== undefined && passOver(value) && !rows?.unfinished;
      }
    } catch (error) {
      if (file.isQuiet) this.fault = explain(error);
    }
  }

  private linesBefore(offset: number): number {
    const known = this.counted.offset <= offset ? this.counted : { offset: 0, lines: 0 };
    let { lines } = known;
    const ending = this.file.read(0, SEARCH_BYTES).includes(LF) ? LF : CR;
    for (const piece of this.file.pieces(known.offset, offset)) {
      for (let at = piece.indexOf(ending); at >= 0; at = piece.indexOf(ending, at + 1)) lines++;
    }
    this.counted = { offset, lines };
    return lines;
  }
}
