/** A factor on the whole of a style, for `hybrid/scaled` and `fix adapt`. */
import { type Atoms, STRIDE } from '../system/atoms.ts';
import type { Pair } from './pair/pair.ts';
import { type Level, Tally } from './tally.ts';

/** Adds `factor` times the forces and the tally that `work` adds. */
export function addScaled(factor: number, { f, count }: Atoms, tally: Tally, work: (tally: Tally) => unknown): void {
  if (factor === 1) return void work(tally);
  const before = f.slice(0, STRIDE * count);
  const own = new Tally();
  f.fill(0, 0, before.length);
  work(own);
  for (let k = 0; k < before.length; k++) f[k] = before[k] + factor * f[k];
  tally.add(own, factor);
}

export const factorOf = ({ options, weight }: Pair): number => (options.scale ?? 1) * (weight?.() ?? 1);

/** As `pair.compute`, with the style's factor. */
export function computePair(pair: Pair, atoms: Atoms, level: Level, tally: Tally, adds: boolean): boolean {
  const factor = factorOf(pair);
  if (factor === 1) return pair.compute(level, tally, adds);
  if (!adds) atoms.f.fill(0, 0, STRIDE * atoms.count);
  addScaled(factor, atoms, tally, (own) => pair.compute(level, own, true));
  return true;
}
