import { countText, refuseTooMuchMemory } from '../../../language/limits.ts';
import { sprintf } from '../../../language/printf.ts';
import { definer } from '../../definitions.ts';
import { AXES, dot, norm, type Vector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { LEVEL, type Level, type Tally, TALLY_STRIDE } from '../tally.ts';
import { ACCURACY, type Cell, EwaldSum, type Target, virialFactor, waveVector } from './ewald-sum.ts';

interface Wave {
  /** Periods along each edge. */
  readonly periods: Vector;
  readonly k: Vector;
  /** The energy of the wave and its opposite is this times |Σ q e^(ikr)|². */
  readonly weight: number;
}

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
    const bytes = WAVE_BYTES * count + 48 * alongAxis * this.context.atoms.count;
    refuseTooMuchMemory(bytes, `An Ewald sum over ${countText(count)} waves`, 'Use pppm, ask for less accuracy');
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
  }

  protected sumWaves(cell: Cell, level: Level, tally: Tally, perAtom?: Float64Array): void {
    const { count, f } = this.context.atoms;
    const [alongX, alongY, alongZ] = AXES.map((axis) => this.phases(cell, axis));
    const [inPlane, own] = [new Float64Array(2 * count), new Float64Array(2 * count)];
    let plane: Vector | undefined;
    for (const { periods, k, weight } of this.waves) {
      const [a, b, c] = periods;
      if (plane?.[0] !== a || plane[1] !== b) {
        multiply(inPlane, alongX[a], alongY[Math.abs(b)], Math.sign(b));
        for (let i = 0, q = this.charges; i < 2 * count; i++) inPlane[i] *= q[i >> 1];
        plane = periods;
      }
      const [real, imaginary] = multiply(own, inPlane, alongZ[Math.abs(c)], Math.sign(c));
      for (let i = 0; i < count; i++) {
        const force = 2 * weight * (own[2 * i + 1] * real - own[2 * i] * imaginary);
        f[STRIDE * i] += force * k[0];
        f[STRIDE * i + 1] += force * k[1];
        f[STRIDE * i + 2] += force * k[2];
      }
      if (level === LEVEL.forces) continue;
      const energy = weight * (real * real + imaginary * imaginary);
      const factors = tally.virial.kspace.map((_, component) => virialFactor(component, k, this.splitting));
      tally.energy.kspace += energy;
      factors.forEach((factor, component) => (tally.virial.kspace[component] += energy * factor));
      for (let i = 0; perAtom && i < count; i++) {
        const share = weight * (own[2 * i] * real + own[2 * i + 1] * imaginary);
        for (let slot = 0; slot < 7; slot++)
          perAtom[TALLY_STRIDE * i + slot] += slot === 0 ? share : share * factors[slot - 1];
      }
    }
  }

  /** For each number of periods along an edge, every atom's phase as a complex number. */
  private phases({ gradients }: Cell, axis: number): Float64Array[] {
    const { count, x } = this.context.atoms;
    const [gx, gy, gz] = gradients[axis];
    const powers = Array.from({ length: Math.max(...this.most) + 1 }, () => new Float64Array(2 * count));
    for (let i = 0; i < count; i++) {
      const angle = 2 * Math.PI * (gx * x[STRIDE * i] + gy * x[STRIDE * i + 1] + gz * x[STRIDE * i + 2]);
      powers[0][2 * i] = 1;
      powers[1][2 * i] = Math.cos(angle);
      powers[1][2 * i + 1] = Math.sin(angle);
    }
    for (let power = 2; power < powers.length; power++) multiply(powers[power], powers[power - 1], powers[1], 1);
    return powers;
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

/** Multiplies complex numbers one by one, with `b` conjugated if the sign is negative, and returns the sum. */
function multiply(into: Float64Array, a: Float64Array, b: Float64Array, sign: number): [number, number] {
  let real = 0;
  let imaginary = 0;
  for (let k = 0; k < into.length; k += 2) {
    real += into[k] = a[k] * b[k] - sign * a[k + 1] * b[k + 1];
    imaginary += into[k + 1] = a[k + 1] * b[k] + sign * a[k] * b[k + 1];
  }
  return [real, imaginary];
}

export const ewald = definer('kspace')({
  name: 'ewald',
  summary: 'Completes the Coulomb sum wave by wave. It is exact to the accuracy asked for, and slow for large systems.',
  args: ACCURACY,
  create: ({ accuracy }, context) => new Ewald(accuracy, context),
});
