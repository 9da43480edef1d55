import { ScriptError } from '../../language/errors.ts';
import { STRIDE } from '../system/atoms.ts';
import { BONDED_KINDS, type BondedKind } from '../system/topology.ts';
import type { World } from '../world.ts';
import type { Bonded } from './bonded/bonded.ts';
import type { Kspace } from './kspace/kspace.ts';
import type { Pair } from './pair/pair.ts';
import { addScaled, computePair } from './scaling.ts';
import { Demand, LEVEL, type Level, Tally } from './tally.ts';

const RUN_FIRST = 'Put run 0 before this command.';
const UNUSED = new Tally();

/**
 * The interactions between atoms. Energies and virials belong to the last evaluation of the forces. If they were not
 * summed then, it is repeated when someone asks, with the same result: foreseeing a request only saves time.
 */
export class ForceField {
  pair?: Pair;
  /** A pair style that a restart file names but does not hold, until the script gives one. */
  awaitedPair?: string;
  readonly bonded: Partial<Record<BondedKind, Bonded>> = {};
  kspace?: Kspace;
  /** The relative permittivity. */
  dielectric = 1;
  /** Counts the evaluations, without the repeats. A style with a memory must not advance it while this stands still. */
  evaluations = 0;
  /** The step of the latest one. */
  evaluatedOn = 0;
  private last?: { readonly level: Level; readonly tally: Tally };
  private readonly demands = { [LEVEL.totals]: new Demand(), [LEVEL.perAtom]: new Demand() };
  /** The atoms' `order` at the last evaluation, for as long as that can be repeated. */
  private order?: number;
  /** The positions of the last evaluation, if a fix has moved the atoms since. */
  private positions?: Float64Array;

  constructor(private readonly world: World) {}

  /** Whether the atoms and the styles are still those of the last evaluation. */
  get isCurrent(): boolean {
    return this.order === this.world.atoms.order;
  }

  /** Coulomb's constant, over the permittivity. */
  get coulombConstant(): number {
    return this.world.units.qqr2e / this.dielectric;
  }

  init(): void {
    const { pair, kspace } = this;
    const { neighbors, topology, warn } = this.world;
    if (this.awaitedPair !== undefined) {
      throw new ScriptError(`The restart file does not hold the settings of its pair style, ${this.awaitedPair}.`, {
        hint: 'Give pair_style and pair_coeff again after read_restart.',
      });
    }
    const screened = pair?.longRangeCutoff;
    if (kspace && screened === undefined) {
      throw new ScriptError(`kspace_style ${kspace.name} needs a pair style with a coul/long part.`, {
        hint: 'Use one such as lj/cut/coul/long.',
      });
    }
    if (screened !== undefined && !kspace) {
      throw new ScriptError(`pair_style ${pair?.name} needs a kspace_style.`, {
        hint: 'Add one, such as: kspace_style pppm 1e-4',
      });
    }
    if (kspace && kspace.movesCharges !== (pair?.chargeSites !== undefined)) {
      throw new ScriptError(`kspace_style ${kspace.name} does not fit pair_style ${pair?.name}.`, {
        hint: 'pppm/tip4p and the tip4p pair styles go only with each other.',
      });
    }
    if (screened !== undefined) kspace?.init(screened);
    pair?.init();
    for (const { kind, count } of topology.all) {
      if (count > 0 && !this.bonded[kind]) warn(`There are ${kind}s but no ${kind}_style, so they exert no force.`);
      this.bonded[kind]?.init();
    }
    topology.refreshPartners();
    neighbors.init(pair?.parts ?? []);
  }

  /** Call when a style or its coefficients change. */
  invalidate(): void {
    this.order = undefined;
  }

  /** Call before moving atoms within a step, so that a repeat of its evaluation has them where they were. */
  keepPositions(): void {
    const { x, count } = this.world.atoms;
    this.positions ??= x.slice(0, STRIDE * count);
  }

  /** Sets the forces. `wantsTotals` says that energies are about to be asked for. */
  compute(wantsTotals: boolean): void {
    const { atoms, neighbors, clock } = this.world;
    this.evaluations++;
    this.positions = undefined;
    this.evaluatedOn = clock.step;
    atoms.columns.get('torque')?.array.fill(0, 0, STRIDE * atoms.count);
    neighbors.follow();
    const totals = wantsTotals || this.demands[LEVEL.totals].expects(clock.step);
    this.evaluate(
      this.demands[LEVEL.perAtom].expects(clock.step) ? LEVEL.perAtom : totals ? LEVEL.totals : LEVEL.forces,
    );
  }

  /** As in LAMMPS, the state of the system can be asked for only during or after a run. */
  requireRun(): void {
    if (!this.world.clock.hasRun)
      throw new ScriptError('This value is known only during or after a run.', { hint: RUN_FIRST });
  }

  totals(): Tally {
    return this.tally(LEVEL.totals);
  }

  /** With `perAtom` filled in. */
  perAtom(): Tally {
    return this.tally(LEVEL.perAtom);
  }

  /** Of the pair style or one of its members, in the last evaluation. */
  energyOfPair(style: Pair): Tally['energy'] {
    const { atoms } = this.world;
    this.requireCurrent();
    const tally = new Tally();
    const forces = atoms.f.slice(0, STRIDE * atoms.count);
    style.compute(LEVEL.totals, tally, false);
    atoms.f.set(forces);
    return tally.energy;
  }

  private requireCurrent(): void {
    if (this.isCurrent) return;
    const since = this.last ? 'since the system was changed' : 'yet';
    throw new ScriptError(`Energies and pressures have not been worked out ${since}.`, { hint: RUN_FIRST });
  }

  private tally(level: typeof LEVEL.totals | typeof LEVEL.perAtom): Tally {
    const { atoms, clock } = this.world;
    this.demands[level].note(clock.step);
    const current = this.isCurrent;
    if (this.last && this.last.level >= level && (current || level === LEVEL.totals)) return this.last.tally;
    this.requireCurrent();
    const forces = atoms.f.slice(0, STRIDE * atoms.count);
    const present = this.positions && atoms.x.slice(0, STRIDE * atoms.count);
    if (this.positions) atoms.x.set(this.positions);
    const tally = this.evaluate(level);
    atoms.f.set(forces);
    if (present) atoms.x.set(present);
    return tally;
  }

  private evaluate(level: Level): Tally {
    const { atoms } = this.world;
    const tally = level === LEVEL.forces ? UNUSED : new Tally();
    if (!this.pair || !computePair(this.pair, atoms, level, tally, false)) atoms.f.fill(0, 0, STRIDE * atoms.count);
    for (const kind of BONDED_KINDS) this.bonded[kind]?.compute(level, tally);
    const { kspace } = this;
    if (kspace) addScaled(kspace.options.scale ?? 1, atoms, tally, (own) => kspace.compute(level, own));
    this.last = { level, tally };
    this.order = atoms.order;
    return tally;
  }
}
