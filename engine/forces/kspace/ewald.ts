import { countText, refuseTooMuchMemory } from '../../../language/limits.ts';
import { sprintf } from '../../../language/printf.ts';
import { definer } from '../../definitions.ts';
import { AXES, dot, norm, type Vector, vector } from '../../math/vector.ts';
import type { Level, Tally } from '../tally.ts';
import { ACCURACY, type Cell, EwaldSum, type Target, waveVector } from './ewald-sum.ts';
import { type Wave, WaveLoop } from './wave-loop.ts';

/** A wave is three small objects. */
const WAVE_BYTES = 400;
/** More than the memory holds, even along one axis. */
const MOST_PERIODS = 2_000_000;

/** The sum over wave vectors, term by term. Ewald, Ann. Phys. 369, 253 (1921). */
class Ewald extends EwaldSum {
  readonly name = 'ewald';
  private target?: Target;
  private most: Vector = [0, 0, 0];
  private waves: Wave[] = [];
  private readonly loop = new WaveLoop(this.context);

  override dispose(): void {
    this.loop.release();
  }

  protected tune(cell: Cell, target: Target): { error: number; report: string } {
    this.target = target;
    this.prepare(cell);
    const error =
      norm(vector((axis) => this.errorAlong(cell.lengths[axis], this.uprightLimits(cell)[axis]))) / Math.sqrt(3);
    return {
      error,
      report: sprintf('  wave vectors = %d\n  kxmax kymax kzmax = %d %d %d\n', this.waves.length, ...this.most),
    };
  }

  protected prepare(cell: Cell): void {
    const { box, forces } = this.context;
    const upright = this.uprightLimits(cell);
    const density = vector((axis) => upright[axis] / cell.lengths[axis]);
    const longest = 1.00001 * (2 * Math.PI * Math.max(...density)) ** 2;
    const tilted = box.triclinic && !this.options.kmax;
    const most = (this.most = tilted
      ? vector((axis) => Math.max(1, Math.trunc(dot(cell.spans[axis], density))))
      : upright);
    // As in LAMMPS, waves along an axis of an upright box go as far as the largest of the three limits.
    const alongAxis = Math.max(...most);
    const count = (most[0] + 1) * (2 * most[1] + 1) * (2 * most[2] + 1);
    refuseTooMuchMemory(
      WAVE_BYTES * count,
      `An Ewald sum over ${countText(count)} waves`,
      'Use pppm, ask for less accuracy',
    );
    this.waves = [];
    for (let a = 0; a <= alongAxis; a++) {
      const [firstB, lastB] = a === 0 ? [0, alongAxis] : [-most[1], most[1]];
      for (let b = firstB; b <= lastB; b++) {
        const [firstC, lastC] = a === 0 && b === 0 ? [1, alongAxis] : [-most[2], most[2]];
        for (let c = firstC; c <= lastC; c++) {
          const periods: Vector = [a, b, c];
          const onAxis = !box.triclinic && periods.filter(Boolean).length === 1;
          if (!onAxis && AXES.some((axis) => Math.abs(periods[axis]) > most[axis])) continue;
          const k = waveVector(cell, a, b, c);
          const squared = dot(k, k);
          const weight =
            (4 * Math.PI * forces.coulombConstant * Math.exp(-squared / (4 * this.splitting ** 2))) /
            (squared * cell.volume);
          if (squared <= longest) this.waves.push({ periods, k, weight });
        }
      }
    }
    this.loop.load(this.waves, cell.gradients, this.splitting);
  }

  protected sumWaves(_: Cell, level: Level, tally: Tally, perAtom?: Float64Array): void {
    this.loop.run(level, tally, perAtom);
  }

  /** Petersen, J. Chem. Phys. 103, 3668 (1995). */
  private errorAlong(length: number, periods: number): number {
    const { strength = 0, atomCount = 1 } = this.target ?? {};
    const decay = Math.exp(-(((Math.PI * periods) / (this.splitting * length)) ** 2));
    return (2 * strength * this.splitting * decay) / (length * Math.sqrt(Math.PI * periods * atomCount));
  }

  private uprightLimits({ lengths }: Cell): Vector {
    return vector((axis) => {
      let periods = this.options.kmax?.[axis] ?? 1;
      while (
        !this.options.kmax &&
        periods < MOST_PERIODS &&
        this.errorAlong(lengths[axis], periods) > (this.target?.error ?? Infinity)
      )
        periods++;
      return periods;
    });
  }
}

export const ewald = definer('kspace')({
  name: 'ewald',
  summary: 'Completes the Coulomb sum wave by wave. It is exact to the accuracy asked for, and slow for large systems.',
  args: ACCURACY,
  create: ({ accuracy }, context) => new Ewald(accuracy, context),
});
