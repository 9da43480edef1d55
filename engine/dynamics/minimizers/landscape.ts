import { type Column, STRIDE } from '../../system/atoms.ts';
import type { World } from '../../world.ts';
import { notANumber } from '../blow-up.ts';
import { rebuildIfDue } from '../rebuild.ts';
import type { ExtraCoordinates, Limits, MinimizerSettings } from './minimizer.ts';

/** Keeps the relative change of an energy near zero finite. */
const ENERGY_FLOOR = 1e-8;

/** A value for each coordinate: `STRIDE` numbers an atom, and one for each extra coordinate. */
export interface Field {
  readonly atoms: Pick<Column, 'array'>;
  extra: readonly number[];
}

/** The energy as a function of all coordinates. */
export class Landscape {
  /** Both are divided by the number of atoms if thermo output does so. */
  energy = 0;
  previousEnergy = 0;
  evaluations = 0;
  readonly force: Field;
  readonly velocity: Field;
  readonly extras: readonly ExtraCoordinates[];
  private readonly columns: string[] = [];

  constructor(
    readonly world: World,
    readonly limits: Limits,
    private readonly norm: MinimizerSettings['norm'],
  ) {
    const { atoms, fixes } = world;
    this.extras = [...fixes.values()].flatMap(({ fix }) => fix.extraCoordinates ?? []);
    const stored = (name: 'f' | 'v'): Field['atoms'] => ({
      get array() {
        return atoms[name];
      },
    });
    this.force = { atoms: stored('f'), extra: [] };
    this.velocity = { atoms: stored('v'), extra: [] };
  }

  get coordinateCount(): number {
    return this.extras.reduce((sum, { count }) => sum + count, 3 * this.world.atoms.count);
  }

  /** What energies are divided by. */
  get divisor(): number {
    const { atoms, thermo } = this.world;
    return thermo.normalizes ? Math.max(atoms.count, 1) : 1;
  }

  /** A work vector, which follows its atoms when they are sorted. */
  field(): Field {
    const name = `minimize ${this.columns.length}`;
    this.columns.push(name);
    return { atoms: this.world.atoms.addColumn(name, Float64Array, STRIDE), extra: [] };
  }

  dispose(): void {
    for (const name of this.columns) this.world.atoms.removeColumn(name);
  }

  /** Works out the forces and the energy where the system now is, and counts that. */
  evaluate(): number {
    this.evaluations++;
    return this.refresh();
  }

  /** The same, without counting. */
  refresh(): number {
    const { fixes, forces, timer } = this.world;
    timer.book();
    rebuildIfDue(this.world);
    fixes.call('minPreForce');
    forces.compute(true);
    timer.book('Pair');
    fixes.call('minPostForce');
    timer.book('Modify');
    return this.measure();
  }

  /** Reads the energy of forces that have been worked out. */
  measure(): number {
    const { clock, computes } = this.world;
    clock.revision++;
    const shares = this.extras.map((extra) => extra.evaluate());
    const potential = computes.require('thermo_pe').compute.scalar?.value() ?? 0;
    this.force.extra = shares.flatMap(({ forces }) => forces);
    this.energy = shares.reduce((sum, { energy }) => sum + energy, potential) / this.divisor;
    if (Number.isNaN(this.energy)) this.blowUp();
    return this.energy;
  }

  blowUp(): never {
    throw notANumber('the energy', this.world, 'Check the coefficients, and look for overlapping atoms.');
  }

  dot(first: Field, second: Field): number {
    const [a, b] = [first.atoms.array, second.atoms.array];
    let sum = 0;
    for (let k = 0, end = STRIDE * this.world.atoms.count; k < end; k += STRIDE) {
      sum += a[k] * b[k];
      sum += a[k + 1] * b[k + 1];
      sum += a[k + 2] * b[k + 2];
    }
    return first.extra.reduce((total, value, k) => total + value * (second.extra[k] ?? 0), sum);
  }

  /** Sets `target` to `source` + `keep` × `target`. */
  combine(target: Field, source: Field, keep = 0): void {
    const [into, from] = [target.atoms.array, source.atoms.array];
    for (let k = 0, end = STRIDE * this.world.atoms.count; k < end; k++) into[k] = from[k] + keep * into[k];
    target.extra = source.extra.map((value, k) => value + keep * (target.extra[k] ?? 0));
  }

  /** The largest size of any atom's component. */
  largest({ atoms: { array } }: Field): number {
    let most = 0;
    for (let k = 0, end = STRIDE * this.world.atoms.count; k < end; k += STRIDE)
      most = Math.max(most, Math.abs(array[k]), Math.abs(array[k + 1]), Math.abs(array[k + 2]));
    return most;
  }

  forceNorm(norm = this.norm): number {
    const { force } = this;
    if (norm === 'two') return Math.sqrt(this.dot(force, force));
    const extra = Math.max(0, ...force.extra.map(Math.abs));
    if (norm === 'inf') return Math.max(this.largest(force), extra);
    const { f, count } = this.world.atoms;
    let most = 0;
    for (let k = 0; k < STRIDE * count; k += STRIDE) most = Math.max(most, f[k] ** 2 + f[k + 1] ** 2 + f[k + 2] ** 2);
    return Math.max(Math.sqrt(most), extra);
  }

  /** `trustEnergy` is false while damped dynamics has only just been restarted, and so moves slowly. */
  convergence(trustEnergy = true): 'energy tolerance' | 'force tolerance' | undefined {
    const { energy, previousEnergy, limits } = this;
    const scale = 0.5 * (Math.abs(energy) + Math.abs(previousEnergy) + ENERGY_FLOOR);
    if (trustEnergy && Math.abs(energy - previousEnergy) < limits.energyTolerance * scale) return 'energy tolerance';
    return limits.forceTolerance > 0 && this.forceNorm() < limits.forceTolerance ? 'force tolerance' : undefined;
  }
}
