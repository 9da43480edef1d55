/** The constants of the kernels' Coulomb parts. Their layouts are in engine/kernels/assembly/pairs/coulomb.ts. */
import { ScriptError } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import { erfc } from '../../math/erfc.ts';
import { type Tally, TALLY_STRIDE } from '../tally.ts';
import type { Numbers } from './coefficients.ts';
import { loadScreened } from './coulomb-table.ts';
import { inBothLanes } from './lanes.ts';
import type { Pair } from './pair.ts';
import { taper } from './taper.ts';

export type CoulombKind = 'bare' | 'switched' | 'tapered' | 'debye' | 'shifted' | 'wolf' | 'screened';

export function switchConstants(inner: number, outer: number): number[] {
  if (!(inner < outer)) throw new ScriptError(`The inner cutoff, ${inner}, must be less than the outer one, ${outer}.`);
  const width = outer ** 2 - inner ** 2;
  return inBothLanes([inner ** 2, width, 1 / width ** 3]);
}

function taperConstants({ coulombInner, coulombCutoff: cutoff }: Numbers): number[] {
  const [start, square, cube] = taper(coulombInner, cutoff, (r) => [-1 / r ** 2, 2 / r ** 3]);
  const width = cutoff - start;
  return inBothLanes([start, square, cube, 1 / cutoff + (square * width ** 3) / 3 + (cube * width ** 4) / 4]);
}

const WOLF_TERMS = 32;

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
