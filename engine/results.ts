/** What a compute or fix offers to `c_ID` and `f_ID`. */
import type { Quantity } from '../language/quantities.ts';
import type { Graphic } from './picture/graphics.ts';

interface Measured {
  /** Whether it grows with the number of atoms. Thermo output may divide such a value by that number. */
  readonly extensive: boolean;
  /** For a plugin's. Those of LAMMPS's styles are in `language/results/styles.ts`, where logs can use them too. */
  readonly unit?: Quantity;
}

export interface ScalarResult extends Measured {
  value(): number;
}

export interface VectorResult extends Omit<Measured, 'extensive'> {
  /** For the whole vector, or by element. */
  readonly extensive: boolean | readonly boolean[];
  /** Absent if it changes as the run goes. An element past the present end then reads as 0. */
  readonly length?: number;
  values(): ArrayLike<number>;
}

export interface ArrayResult extends Measured {
  /** Absent if it changes as the run goes. */
  readonly rows?: number;
  readonly columns: number;
  /** Row after row. */
  values(): ArrayLike<number>;
}

/** A row for each atom in storage order, or (local) for each pair, bond or the like. */
export interface TableResult {
  /** 0 for a plain vector, which is referred to without an index. */
  readonly columns: number;
  /** Row after row. */
  values(): ArrayLike<number>;
}

export interface Results {
  readonly scalar?: ScalarResult;
  readonly vector?: VectorResult;
  readonly array?: ArrayResult;
  readonly perAtom?: TableResult;
  readonly local?: TableResult;
  /** Objects for `dump image` to draw, for the system as it is now. */
  graphics?(): Iterable<Graphic>;
  /** For `thermo_modify colname auto`: what the scalar (0) or an element of the vector (from 1) is. */
  caption?(index: number): string | undefined;
  /** The values are valid only on steps that are multiples of this. */
  readonly every?: number;
}
