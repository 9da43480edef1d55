/** What the ways of doing an Ewald sum share: the splitting, the self energy, and the correction for slabs. */
import { ScriptError } from '../../../language/errors.ts';
import { number } from '../../../language/grammar/index.ts';
import { sprintf } from '../../../language/printf.ts';
import type { Context } from '../../definitions.ts';
import { FIRST_AXIS, SECOND_AXIS } from '../../math/tensor.ts';
import { type ReadonlyVector, vector, type Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { LEVEL, type Level, type Tally, TALLY_STRIDE } from '../tally.ts';
import type { Kspace, KspaceOptions } from './kspace.ts';

export const ACCURACY = {
  accuracy: number('force error, relative to the force between two elementary charges 1 Å apart', { above: 0 }),
};

/** What a wave's energy is multiplied by to give a component of its virial. */
export function virialFactor(component: number, k: ArrayLike<number>, splitting: number, at = 0): number {
  const a = FIRST_AXIS[component];
  const b = SECOND_AXIS[component];
  const squared = k[at] * k[at] + k[at + 1] * k[at + 1] + k[at + 2] * k[at + 2];
  return squared === 0
    ? 0
    : (a === b ? 1 : 0) - 2 * (1 / squared + 0.25 / (splitting * splitting)) * k[at + a] * k[at + b];
}

/** The cell that the sum repeats: the box, made taller for a slab. */
export interface Cell {
  readonly lengths: ReadonlyVector;
  /** The edges with their tilts made positive: how far each one runs along x, y and z. */
  readonly spans: readonly ReadonlyVector[];
  readonly gradients: readonly ReadonlyVector[];
  readonly volume: number;
}

/** The wave vector with these numbers of periods along the cell's edges. */
export function waveVector({ gradients }: Cell, a: number, b: number, c: number): Vector {
  return vector((axis) => 2 * Math.PI * (a * gradients[0][axis] + b * gradients[1][axis] + c * gradients[2][axis]));
}

/** What the choice of parameters depends on. Errors are root mean squares of forces. */
export interface Target {
  readonly error: number;
  /** Σ q², times Coulomb's constant. */
  readonly strength: number;
  readonly atomCount: number;
  /** The error of the real-space sum with a splitting. Kolafa and Perram, Mol. Simul. 9, 351 (1992). */
  realError(splitting: number): number;
}

export abstract class EwaldSum implements Kspace {
  abstract readonly name: string;
  readonly options: KspaceOptions = { order: 5, compute: true };
  readonly movesCharges: boolean = false;
  splitting = 0;
  private prepared?: { readonly shape: string; readonly cell: Cell };

  constructor(
    private readonly accuracy: number,
    protected readonly context: Context,
  ) {}

  /** Chooses the resolution and may refine the splitting. Returns the error in k-space, and lines for the log. */
  protected abstract tune(cell: Cell, target: Target): { error: number; report: string };
  /** Called whenever the cell has changed. */
  protected abstract prepare(cell: Cell): void;
  /** Adds the forces, and the waves' energy and virial. `perAtom` is there if the level asks for it. */
  protected abstract sumWaves(cell: Cell, level: Level, tally: Tally, perAtom?: Float64Array): void;

  dispose(): void {}

  init(cutoff: number): void {
    const { atoms, box, forces, log, warn, world } = this.context;
    this.checkSystem();
    const { net, squares } = this.chargeSums();
    if (Math.abs(net) > 1e-5) {
      const hint = 'The sum adds a uniform background that makes it neutral. Check the charges, or add counter-ions.';
      warn(sprintf('System is not charge neutral, net charge = %.8g', net), { hint });
    }
    const { qqr2e, elementaryCharge, angstrom } = world.units;
    const unitForce = (qqr2e * elementaryCharge ** 2) / angstrom ** 2;
    const [lx, ly, lz] = box.lengths;
    const strength = squares * forces.coulombConstant;
    const unscreened = (2 * strength) / Math.sqrt(atoms.count * cutoff * lx * ly * lz);
    const error = this.options.force ?? this.accuracy * unitForce;
    const target: Target = {
      error,
      strength,
      atomCount: Math.max(1, atoms.count),
      realError: (g) => unscreened * Math.exp(-((g * cutoff) ** 2)),
    };
    if (squares === 0 && this.options.gewald === undefined) {
      throw new ScriptError(`No atom has a charge, so kspace_style ${this.name} cannot choose its splitting.`, {
        hint: 'Set the charges, or give it with kspace_modify gewald.',
      });
    }
    this.splitting =
      this.options.gewald ??
      (error >= unscreened ? 1.35 - 0.15 * Math.log(error) : Math.sqrt(Math.log(unscreened / error))) / cutoff;
    const tuned = this.tune(this.cell(), target);
    const estimate = Math.hypot(tuned.error, target.realError(this.splitting) || 0);
    log.write(
      sprintf(
        '%s initialization ...\n  G vector (1/distance) = %.8g\n%s',
        this.name === 'ewald' ? 'Ewald' : 'PPPM',
        this.splitting,
        tuned.report,
      ) +
        sprintf(
          '  estimated absolute RMS force accuracy = %.8g\n  estimated relative force accuracy = %.8g\n',
          estimate,
          estimate / unitForce,
        ),
    );
    this.prepared = undefined;
  }

  compute(level: Level, tally: Tally): void {
    const { atoms, box, forces } = this.context;
    if (!this.options.compute) return;
    const shape = `${box.lengths.join()} ${box.tilt.join()}`;
    if (this.prepared?.shape !== shape) {
      this.prepared = { shape, cell: this.cell() };
      this.prepare(this.prepared.cell);
    }
    const { cell } = this.prepared;
    const sharesOf = ({ perAtom }: Tally): Float64Array | undefined =>
      level === LEVEL.perAtom ? (perAtom.kspace ??= new Float64Array(TALLY_STRIDE * atoms.count)) : undefined;
    const sum = (into: Tally): void => {
      const before = this.options.flat && atoms.f.slice(0, STRIDE * atoms.count);
      this.sumWaves(cell, level, into, sharesOf(into));
      if (before) for (let k = 2; k < before.length; k += STRIDE) atoms.f[k] = before[k];
      else if (this.options.slab !== undefined)
        this.correctSlab(cell, level === LEVEL.forces ? undefined : into, sharesOf(into));
    };
    if (forces.pair?.chargeSites) forces.pair.chargeSites.around(tally, sum);
    else sum(tally);
    if (level !== LEVEL.forces) this.removeSelfEnergy(cell, tally, sharesOf(tally));
  }

  background(): number {
    return (-Math.PI * this.context.forces.coulombConstant) / (2 * this.splitting ** 2 * this.cell().volume);
  }

  protected get charges(): ArrayLike<number> {
    return this.context.atoms.columns.get('q')?.array ?? [];
  }

  private checkSystem(): void {
    const { atoms, box } = this.context;
    const fail = (need: string, hint?: string): never => {
      throw new ScriptError(`kspace_style ${this.name} needs ${need}.`, { hint });
    };
    if (!atoms.columns.has('q')) fail('charges', 'Use atom_style charge or full.');
    if (box.dimension === 2) fail('three dimensions');
    const faces = box.faces.flat().join('');
    if (this.options.slab === undefined) {
      if (faces !== 'pppppp') fail('a periodic box', 'For a slab, use boundary p p f with kspace_modify slab 3.0.');
    } else if (faces !== 'ppppff' || box.tilt[1] !== 0 || box.tilt[2] !== 0)
      fail('boundary p p f and no xz or yz tilt for a slab');
  }

  private cell(): Cell {
    const { box } = this.context;
    const { slab = 1 } = this.options;
    const { lengths, edges, gradients } = box;
    lengths[2] *= slab;
    edges[2][2] *= slab;
    gradients[2][2] /= slab;
    return {
      lengths,
      spans: edges.map((edge) => vector((axis) => Math.abs(edge[axis]))),
      gradients,
      volume: box.volume * slab,
    };
  }

  private chargeSums(): { net: number; squares: number } {
    const q = this.charges;
    const sums = { net: 0, squares: 0 };
    for (let i = 0; i < this.context.atoms.count; i++) {
      sums.net += q[i];
      sums.squares += q[i] * q[i];
    }
    return sums;
  }

  /** Each charge's energy with its own screening cloud, and with the background of a charged cell. */
  private removeSelfEnergy({ volume }: Cell, tally: Tally, perAtom?: Float64Array): void {
    const { atoms, forces } = this.context;
    const { charges: q, splitting } = this;
    const background = (Math.PI * this.chargeSums().net) / (2 * splitting * splitting * volume);
    for (let i = 0; i < atoms.count; i++) {
      const energy = forces.coulombConstant * q[i] * ((splitting * q[i]) / Math.sqrt(Math.PI) + background);
      tally.energy.kspace -= energy;
      if (perAtom) perAtom[TALLY_STRIDE * i] -= energy;
    }
  }

  /** Takes away the dipole energy between the slab's images. Ballenegger et al., J. Chem. Phys. 131, 094107 (2009). */
  private correctSlab({ volume, lengths }: Cell, tally?: Tally, perAtom?: Float64Array): void {
    const { atoms, forces } = this.context;
    const { x, f } = atoms;
    const q = this.charges;
    let [net, dipole, quadrupole] = [0, 0, 0];
    for (let i = 0; i < atoms.count; i++) {
      const z = x[STRIDE * i + 2];
      net += q[i];
      dipole += q[i] * z;
      quadrupole += q[i] * z * z;
    }
    const scale = (2 * Math.PI * forces.coulombConstant) / volume;
    for (let i = 0; i < atoms.count; i++) {
      const z = x[STRIDE * i + 2];
      f[STRIDE * i + 2] -= 2 * scale * q[i] * (dipole - net * z);
      if (!tally) continue;
      const energy = scale * q[i] * (z * dipole - 0.5 * (quadrupole + net * z * z) - (net * lengths[2] ** 2) / 12);
      tally.energy.kspace += energy;
      if (perAtom) perAtom[TALLY_STRIDE * i] += energy;
    }
  }
}
