/**
 * A formula is evaluated in two passes. The first works out everything that is a single number and fetches the
 * columns; what remains is a `Field`, which the second runs over blocks of rows small enough to stay in the cache.
 */
import { BINARY, dividesByZero } from '../../../language/formula/operators.ts';
import type { BinaryOperator } from '../../../language/formula/tree.ts';

/** Writes the value for `rows[k]` to `out[k]`. A row is an atom's index in storage, or an element of a vector. */
export type Field = (rows: Int32Array, out: Float64Array) => void;
export type Value = number | Field;

/** One evaluation of a formula. */
export interface Evaluation {
  /** What it has rows for: equal-, vector- and atom-style variables in turn. */
  readonly over: 'nothing' | 'elements' | 'atoms';
  /** Of the vectors met so far. */
  length?: number;
  /** How many of its fields draw random numbers. */
  draws: number;
}

/** A compiled part of a formula. Calling it is the first pass. */
export type Term = (evaluation: Evaluation) => Value;

const BLOCK = 512;
const spareBlocks: Float64Array[] = [];
const takeBlock = (): Float64Array => spareBlocks.pop() ?? new Float64Array(BLOCK);

function fill(value: Value, rows: Int32Array, out: Float64Array): void {
  if (typeof value === 'number') out.fill(value, 0, rows.length);
  else value(rows, out);
}

/** The second pass. Rows that are not named stay 0. */
export function tabulate(value: Value, { draws }: Evaluation, rows: Int32Array, length: number): Float64Array {
  // LAMMPS finishes one row before the next, and the order shows when two functions share the random generator.
  const size = draws > 1 ? 1 : BLOCK;
  const result = new Float64Array(length);
  const block = takeBlock();
  for (let first = 0; first < rows.length; first += size) {
    const some = rows.subarray(first, first + size);
    fill(value, some, block);
    for (let k = 0; k < some.length; k++) result[some[k]] = block[k];
  }
  spareBlocks.push(block);
  return result;
}

export function byRow(read: (row: number) => number): Field {
  return (rows, out) => {
    for (let k = 0; k < rows.length; k++) out[k] = read(rows[k]);
  };
}

export function column(values: ArrayLike<number>, stride = 1, component = 0): Field {
  return (rows, out) => {
    for (let k = 0; k < rows.length; k++) out[k] = values[stride * rows[k] + component];
  };
}

/** Calls `calculate` for every row, even if the arguments are the same for all. */
export function forEachRow(args: readonly Value[], calculate: (...args: number[]) => number): Field {
  if (args.length === 1) {
    return (rows, out) => {
      fill(args[0], rows, out);
      for (let k = 0; k < rows.length; k++) out[k] = calculate(out[k]);
    };
  }
  const numbers = args.map(() => 0);
  return (rows, out) => {
    const blocks = args.map(takeBlock);
    args.forEach((arg, a) => fill(arg, rows, blocks[a]));
    for (let k = 0; k < rows.length; k++) {
      for (let a = 0; a < blocks.length; a++) numbers[a] = blocks[a][k];
      out[k] = calculate(...numbers);
    }
    spareBlocks.push(...blocks);
  };
}

export function apply(args: readonly Value[], calculate: (...args: number[]) => number): Value {
  return args.every((arg) => typeof arg === 'number') ? calculate(...args) : forEachRow(args, calculate);
}

/** Each branch is evaluated only for the rows that take it, so it may be undefined for the others. */
export function choose(condition: Value, ifTrue: Value, ifFalse: Value): Value {
  if (typeof condition === 'number') return condition !== 0 ? ifTrue : ifFalse;
  const taken = new Int32Array(BLOCK);
  return (rows, out) => {
    const [tests, results] = [takeBlock(), takeBlock()];
    condition(rows, tests);
    for (const wanted of [true, false]) {
      let count = 0;
      for (let k = 0; k < rows.length; k++) if ((tests[k] !== 0) === wanted) taken[count++] = rows[k];
      fill(wanted ? ifTrue : ifFalse, taken.subarray(0, count), results);
      for (let k = 0, next = 0; next < count; k++) if ((tests[k] !== 0) === wanted) out[k] = results[next++];
    }
    spareBlocks.push(tests, results);
  };
}

export function combine(operator: BinaryOperator, left: Value, right: Value, divisionByZero: () => never): Value {
  const calculate = BINARY[operator];
  const checked = (a: number, b: number): number =>
    dividesByZero(operator, a, b) ? divisionByZero() : calculate(a, b);
  if (typeof left === 'number' && typeof right === 'number') return checked(left, right);
  if (operator === '&&' || operator === '||') {
    const truth = combine('!=', right, 0, divisionByZero);
    return operator === '&&' ? choose(left, truth, 0) : choose(left, 1, truth);
  }
  return (rows, out) => {
    const { length } = rows;
    fill(left, rows, out);
    const other = takeBlock();
    fill(right, rows, other);
    // The commonest operators have loops of their own, as a call for each row costs several times the arithmetic.
    if (operator === '+') for (let k = 0; k < length; k++) out[k] += other[k];
    else if (operator === '-') for (let k = 0; k < length; k++) out[k] -= other[k];
    else if (operator === '*') for (let k = 0; k < length; k++) out[k] *= other[k];
    else if (operator === '/') for (let k = 0; k < length; k++) out[k] /= other[k] === 0 ? divisionByZero() : other[k];
    else if (operator === '^' && right === 2) for (let k = 0; k < length; k++) out[k] *= out[k];
    else for (let k = 0; k < length; k++) out[k] = checked(out[k], other[k]);
    spareBlocks.push(other);
  };
}

/** The value of a formula that may use no vector and no per-atom column. */
export function single(term: Term): number {
  return term({ over: 'nothing', draws: 0 }) as number;
}
