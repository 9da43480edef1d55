import { MAX_SYSTEM_BYTES, sizeText } from '../../../language/limits.ts';
import { type Bounds, cross, dot, type Vector } from '../../math/vector.ts';
import { type Rows, spellingHint } from '../rows.ts';

export interface Cell extends Bounds {
  readonly tilt?: Vector;
}

/** A general triclinic cell, whose edges point any way. */
export interface GeneralCell {
  readonly origin: Vector;
  readonly edges: readonly [Vector, Vector, Vector];
}

export const hasVolume = ({ origin, edges: [a, b, c] }: GeneralCell): boolean =>
  Math.abs(dot(a, cross(b, c))) > 0 && [origin, a, b, c].flat().every(Number.isFinite);

/** A column to read. */
export interface Wanted {
  readonly index: number;
  readonly whole?: boolean;
  /** The numbers that words stand for, in a column that may have words. */
  readonly names?: ReadonlyMap<string, number>;
}

/** One frame of a trajectory. Its atoms can be read once, and only until the next frame is asked for. */
export interface Snapshot {
  readonly file: string;
  readonly step: number;
  readonly count: number;
  readonly cell?: Cell;
  /** In place of `cell`. */
  readonly generalCell?: GeneralCell;
  /** Such as `pp pp fm`. */
  readonly faces?: string;
  readonly labels: readonly string[];
  read(wanted: readonly Wanted[]): Float64Array[];
}

/** How far the upright block around a tilted cell reaches beyond it, below and above, along each axis. */
export function overhang([xy, xz, yz]: Readonly<Vector>): number[][] {
  return [[0, xy, xz, xy + xz], [0, yz], [0]].map((leans) => [Math.min(...leans), Math.max(...leans)]);
}

/** From the ends of that block, which is what dump files hold. */
export function cellWithin(block: readonly (readonly number[])[], tilt?: Vector): Cell {
  const [lo, hi] = [0, 1].map((side) => overhang(tilt ?? [0, 0, 0]).map((ends, k) => block[k][side] - ends[side]));
  return { lo: lo as Vector, hi: hi as Vector, tilt };
}

export const FRAME_TOO_LARGE = `is larger than ${sizeText(MAX_SYSTEM_BYTES)}, the limit for a frame`;

/** The rows of atoms of one frame of a text file. */
export class AtomRows {
  private left: number;
  private readonly start: number;

  constructor(
    private readonly rows: Rows,
    private readonly frame: Pick<Snapshot, 'step' | 'count' | 'labels'>,
    /** Whether a row may have more words than there are labels. */
    private readonly open = false,
  ) {
    this.left = frame.count;
    this.start = rows.taken;
  }

  read(wanted: readonly Wanted[]): Float64Array[] {
    const { rows } = this;
    const { count, labels } = this.frame;
    const columns = wanted.map(() => new Float64Array(count));
    for (let row = 0; row < count; row++) {
      this.advance();
      if (rows.count < labels.length || (rows.count > labels.length && !this.open)) this.refuseWidth();
      for (let k = 0; k < wanted.length; k++) {
        const { index, whole } = wanted[k];
        const value = rows.real(index);
        columns[k][row] = (whole ? Number.isInteger(value) : Number.isFinite(value)) ? value : this.named(wanted[k]);
      }
    }
    this.refuseSurplus();
    return columns;
  }

  /** Passes over whatever has not been read. */
  skip(): void {
    while (this.left > 0) this.advance();
    this.refuseSurplus();
  }

  private refuseSurplus(): void {
    const { rows, frame } = this;
    if (rows.peek() && rows.count >= Math.max(2, frame.labels.length) && rows.word(0) !== 'ITEM:')
      rows.fail(
        `: the frame of step ${frame.step} has more rows than its ${frame.count} atoms.`,
        'Correct the number of atoms, or the rows.',
      );
  }

  private advance(): void {
    const { rows, frame } = this;
    const ended = !rows.next();
    if (ended || (!rows.startsWithNumber && rows.word(0) === 'ITEM:')) {
      rows.fail(
        `: the frame of step ${frame.step} ends after ${frame.count - this.left} of its ${frame.count} atoms.`,
        ended ? 'The file has been cut short, perhaps because its run was killed or is still going.' : undefined,
      );
    }
    if (rows.taken - this.start > MAX_SYSTEM_BYTES) rows.fail(`: the frame of step ${frame.step} ${FRAME_TOO_LARGE}.`);
    this.left--;
  }

  private refuseWidth(): never {
    const { rows, frame } = this;
    const separated = rows.words.map(spellingHint).find(Boolean);
    return rows.fail(
      `has ${rows.count} columns, but should have ${frame.labels.length}: ${frame.labels.join(' ')}.`,
      separated,
    );
  }

  private named({ index, whole = false, names }: Wanted): number {
    const hint = names && 'To give the types names, use labelmap.';
    return (
      names?.get(this.rows.word(index)) ?? this.rows.refuse(index, `value of ${this.frame.labels[index]}`, whole, hint)
    );
  }
}
