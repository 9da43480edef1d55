/** The line searches of `min_modify line`. Each leaves the system at the point that it chose. */
import type { Line } from './line.ts';
import type { MinimizerSettings, Stop } from './minimizer.ts';

/** The share of the fall that the slope promises which a step must achieve (Armijo's condition). */
const SUFFICIENT_FALL = 0.4;
/** Energies that differ by less are taken to be the same. */
const ENERGY_NOISE = 1e-8;

interface Start {
  readonly energy: number;
  readonly slope: number;
  /** See `Line.reach`. */
  readonly largest: number;
  readonly longest: number;
}

type Search = (line: Line, start: Start) => Stop | undefined;

function giveUp(line: Line, reason: Stop): Stop {
  line.visit(0);
  return reason;
}

/** Halves the step until the energy falls enough. */
const backtrack: Search = (line, start) => {
  line.alpha = Math.min(1, start.longest);
  for (;;) {
    const change = line.visit(line.alpha) - start.energy;
    const wanted = -SUFFICIENT_FALL * line.alpha * start.slope;
    if (change <= wanted) return undefined;
    line.alpha /= 2;
    if (wanted >= -ENERGY_NOISE) return giveUp(line, change < 0 ? 'energy tolerance' : 'linesearch alpha is zero');
  }
};

/** Backtracks, but wherever two points fit a parabola well, tries the secant estimate of where the slope is zero. */
const quadratic: Search = (line, start) => {
  const [flat, goodFit] = [1e-28, 0.1];
  const longest = (line.alpha = Math.min(1, start.longest));
  let before = { alpha: 0, energy: start.energy, slope: start.slope };
  for (;;) {
    const { alpha } = line;
    let energy = line.visit(alpha);
    const { slope } = line;
    if (Math.abs(slope) < flat || Math.abs(slope - before.slope) < flat)
      return giveUp(line, 'quadratic factors are zero');
    const span = alpha - before.alpha;
    const misfit = Math.abs(1 - (0.5 * span * (slope + before.slope) + energy) / before.energy);
    const estimate = alpha - (span * slope) / (slope - before.slope);
    if (misfit <= goodFit && estimate > 0 && estimate < longest) {
      energy = line.visit(estimate);
      if (energy - start.energy < ENERGY_NOISE) return undefined;
    }
    const wanted = -SUFFICIENT_FALL * alpha * start.slope;
    if (energy - start.energy <= wanted) return undefined;
    before = { alpha, energy, slope };
    line.alpha /= 2;
    if (wanted >= -ENERGY_NOISE) return giveUp(line, 'linesearch alpha is zero');
  }
};

/** Steps on by secants until the slope is down to a tenth, and back wherever the energy rises or the slope turns. */
const forcezero: Search = (line, start) => {
  const [rise, enough, shortest, mostGrowth] = [1e-12, 0.1, 1e-14, 4];
  let reached = { energy: start.energy, slope: start.slope };
  let stride = Math.min((0.1 * Math.abs(start.energy)) / start.slope, 0.5 * start.longest);
  line.alpha = 0;
  for (;;) {
    if (line.alpha + stride > start.longest) return undefined;
    const energy = line.visit(line.alpha + stride);
    const { slope } = line;
    const rose = energy - reached.energy >= rise;
    const done = !rose && Math.abs(slope / start.slope) <= enough;
    if (done || (!rose && slope >= 0)) {
      line.alpha += stride;
      if (done) return undefined;
      stride *= reached.slope > slope ? Math.min(slope / (reached.slope - slope), mostGrowth) : mostGrowth;
      reached = { energy, slope };
      // From an energy of exactly zero the first stride is zero, and would stay so.
      if (stride === 0) return giveUp(line, 'linesearch alpha is zero');
    } else {
      stride *= slope < 0 ? reached.slope / (reached.slope - slope) : 0.1;
      if (!(start.largest * stride > shortest)) return giveUp(line, 'linesearch alpha is zero');
    }
  }
};

const SEARCHES: Record<MinimizerSettings['line'], Search> = { backtrack, quadratic, forcezero };

/** Returns a reason to end the minimisation if the search fails. */
export function searchLine(line: Line, settings: MinimizerSettings): Stop | undefined {
  const { landscape, slope } = line;
  if (!Number.isFinite(slope)) landscape.blowUp();
  if (slope <= 0) return 'search direction is not downhill';
  const reach = line.reach(settings.dmax);
  if (reach.largest === 0) return 'forces are zero';
  line.mark();
  const failure = SEARCHES[settings.line](line, { energy: landscape.energy, slope, ...reach });
  if (!failure && landscape.extras.filter((extra) => extra.rebase?.()).length > 0) landscape.refresh();
  return failure;
}
