/** The table of screened Coulomb terms, whose rows are found by the bits of r² in single precision. */
import { ScriptError } from '../../../language/errors.ts';
import type { Block } from '../../kernels/heap.ts';
import { erfc } from '../../math/erfc.ts';
import { inBothLanes } from './lanes.ts';
import type { PairOptions } from './pair.ts';

const MANTISSA_BITS = 23;
/** Doubles before the tables. */
const HEADER = 10;

const single = new Float32Array(1);
const singleBits = new Uint32Array(single.buffer);

function fromBits(bits: number): number {
  singleBits[0] = bits;
  return single[0];
}

/**
 * The knots are the single-precision numbers with a short mantissa, from the inner distance squared upwards; the rest
 * of `bits` tells their exponents apart. Wolff and Rudd, Comput. Phys. Commun. 120, 20 (1999).
 */
function knotSpacing(bits: number, inner: number, cutoff: number): { shift: number; first: number } {
  const range = cutoff ** 2 / 2 ** Math.floor(Math.log2(inner ** 2));
  let exponentBits = 0;
  while (2 ** (2 ** exponentBits) < range) exponentBits++;
  const shift = MANTISSA_BITS - (bits - exponentBits);
  if (shift < 4 || bits - exponentBits < 3) {
    throw new ScriptError(`A table of ${bits} bits does not suit these cutoffs.`, {
      hint: 'Try 12. For Coulomb forces, pair_modify table 0 does without one.',
    });
  }
  single[0] = inner ** 2;
  let first = (singleBits[0] >> shift) << shift;
  while (fromBits(first) < inner ** 2) first += 1 << shift;
  return { shift, first };
}

/** The squared distances of the rows of a bitmap table, in the order of their low bits. */
export function bitmapSquares(bits: number, inner: number, outer: number): number[] {
  const { shift, first } = knotSpacing(bits, inner, outer);
  const size = 2 ** bits;
  return Array.from({ length: size }, (_, row) => fromBits(first + (((row - (first >> shift)) & (size - 1)) << shift)));
}

export function loadScreened(
  block: Block,
  splitting: number,
  cutoff: number,
  { tableBits, tableInner }: PairOptions,
): void {
  const tabulated = tableBits > 0 && tableInner < cutoff;
  const { shift, first } = tabulated ? knotSpacing(tableBits, tableInner, cutoff) : { shift: 4, first: 0 };
  const size = tabulated ? 2 ** tableBits : 1;
  const { array, pointer } = block.renew(HEADER + 6 * size);
  array.set(inBothLanes([splitting, tabulated ? fromBits(first) : Infinity, cutoff ** 2]));
  const addresses = [0, 1, 2].map((table) => pointer + 8 * (HEADER + 2 * size * table));
  const mask = (size - 1) << 4;
  new Uint32Array(array.buffer, pointer + 48, 6).set([...addresses, shift - 4, mask, mask]);
  const valuesAt = (rsq: number): number[] => {
    const r = Math.fround(Math.sqrt(rsq));
    const x = splitting * r;
    return [(erfc(x) + (2 / Math.sqrt(Math.PI)) * x * Math.exp(-x * x)) / r, erfc(x) / r, 1 / r];
  };
  for (
    let bits = first;
    tabulated && fromBits(bits) <= cutoff ** 2 && bits < first + (size << shift);
    bits += 1 << shift
  ) {
    const [from, to] = [fromBits(bits), fromBits(bits + (1 << shift))];
    const upper = valuesAt(to);
    valuesAt(from).forEach((lower, table) => {
      const slope = (upper[table] - lower) / (to - from);
      array.set([lower - slope * from, slope], HEADER + 2 * (size * table + ((bits >> shift) & (size - 1))));
    });
  }
}
