/** The constants of the kernels' Coulomb parts. Their layouts are in engine/kernels/assembly/pairs/coulomb.ts. */
import { ScriptError } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import { erfc } from '../../math/erfc.ts';
import { type Tally, TALLY_STRIDE } from '../tally.ts';
import type { Numbers } from './coefficients.ts';
import type { Pair, PairOptions } from './pair.ts';
import { taper } from './taper.ts';

export type CoulombKind = 'bare' | 'switched' | 'tapered' | 'debye' | 'shifted' | 'wolf' | 'screened';

/** Each constant twice, once for each lane. */
export function inBothLanes(values: readonly number[]): number[] {
  return values.flatMap((value) => [value, value]);
}

export function switchConstants(inner: number, outer: number): number[] {
  if (!(inner < outer)) throw new ScriptError(`The inner cutoff, ${inner}, must be less than the outer one, ${outer}.`);
  return inBothLanes([inner ** 2, outer ** 2, 1 / (outer ** 2 - inner ** 2) ** 3]);
}

function taperConstants({ coulombInner, coulombCutoff: cutoff }: Numbers): number[] {
  const [start, square, cube] = taper(coulombInner, cutoff, (r) => [-1 / r ** 2, 2 / r ** 3]);
  const width = cutoff - start;
  return inBothLanes([start, square, cube, 1 / cutoff + (square * width ** 3) / 3 + (cube * width ** 4) / 4]);
}

const WOLF_TERMS = 32;
const MANTISSA_BITS = 23;
/** Doubles before the tables. */
const HEADER = 8;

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

function loadScreened(block: Block, splitting: number, cutoff: number, { tableBits, tableInner }: PairOptions): void {
  const tabulated = tableBits > 0 && tableInner < cutoff;
  const { shift, first } = tabulated ? knotSpacing(tableBits, tableInner, cutoff) : { shift: 4, first: 0 };
  const size = tabulated ? 2 ** tableBits : 1;
  const { array, pointer } = block.renew(HEADER + 6 * size);
  array.set(inBothLanes([splitting, tabulated ? fromBits(first) : Infinity]));
  const addresses = [0, 1, 2].map((table) => pointer + 8 * (HEADER + 2 * size * table));
  new Uint32Array(array.buffer, pointer + 32, 5).set([...addresses, shift - 4, (size - 1) << 4]);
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

/** The damped shifted force. Fennell and Gezelter, J. Chem. Phys. 124, 234104 (2006). */
function shifts({ alpha, coulombCutoff: cutoff }: Numbers): { energy: number; force: number } {
  const atCutoff = erfc(alpha * cutoff) / cutoff;
  const force = -(atCutoff + (2 / Math.sqrt(Math.PI)) * alpha * Math.exp(-((alpha * cutoff) ** 2))) / cutoff;
  return { energy: atCutoff - force * cutoff, force };
}

/** Wolf, Keblinski, Phillpot and Eggebrecht, J. Chem. Phys. 110, 8254 (1999). The layout is that of the kernel's `Wolf`. */
function wolfConstants(style: Numbers): number[] {
  const { alpha, coulombCutoff: cutoff } = style;
  const angles = Array.from({ length: WOLF_TERMS }, (_, k) => (Math.PI * (k + 0.5)) / WOLF_TERMS);
  const values = angles.map((angle) => erfc(0.5 * alpha * cutoff * (1 + Math.cos(angle))));
  const series = angles.map(
    (_, n) => (angles.reduce((sum, angle, k) => sum + values[k] * Math.cos(n * angle), 0) * (n ? 2 : 1)) / WOLF_TERMS,
  );
  return [...inBothLanes([alpha, erfc(alpha * cutoff) / cutoff, shifts(style).force, 2 / cutoff]), ...series];
}

/** Each charge's energy with its own neutralising shell, under a damped sum. */
export function addSelfEnergy(
  kind: 'shifted' | 'wolf',
  style: Numbers,
  tally: Tally,
  { atoms, forces }: Context,
): void {
  const { alpha, coulombCutoff: cutoff } = style;
  const shift = kind === 'wolf' ? erfc(alpha * cutoff) / cutoff : shifts(style).energy;
  const scale = -(shift / 2 + style.alpha / Math.sqrt(Math.PI)) * forces.coulombConstant;
  atoms.columns
    .get('q')
    ?.array.subarray(0, atoms.count)
    .forEach((charge, i) => {
      tally.energy.coul += scale * charge * charge;
      if (tally.perAtom.pair) tally.perAtom.pair[TALLY_STRIDE * i] += scale * charge * charge;
    });
}

export function loadCoulomb(
  kind: CoulombKind,
  block: Block,
  style: Numbers,
  { name, options }: Pair,
  { atoms, forces }: Context,
): void {
  if (!atoms.columns.has('q')) {
    throw new ScriptError(`pair_style ${name} needs charges, and atom_style ${atoms.style} has none.`, {
      hint: 'Use atom_style charge or full.',
    });
  }
  if (kind === 'switched') block.assign(switchConstants(style.coulombInner, style.coulombCutoff));
  if (kind === 'tapered') block.assign(taperConstants(style));
  if (kind === 'debye') block.assign(inBothLanes([style.kappa]));
  if (kind === 'shifted') block.assign(inBothLanes([style.alpha, shifts(style).energy, shifts(style).force]));
  if (kind === 'wolf') block.assign(wolfConstants(style));
  if (kind === 'screened') loadScreened(block, forces.kspace?.splitting ?? 0, style.coulombCutoff, options);
}
