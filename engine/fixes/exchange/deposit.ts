import { ScriptError } from '../../../language/errors.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { largest } from '../../math/lists.ts';
import { ParkMiller } from '../../math/park-miller.ts';
import { rotationAbout } from '../../math/rotation.ts';
import { AXES, type Bounds, difference, dot, norm, scaled, type Vector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { randomOrientation } from '../../system/molecules.ts';
import type { Fix } from '../fix.ts';
import { ARGS, checkArguments, type DepositArguments } from './deposit-arguments.ts';
import { Inserter, type Particle } from './insertion.ts';

/** Draws that may miss the region before it is taken to be out of reach. */
const MOST_DRAWS = 10_000_000;

/** LAMMPS stores a step in a restart file as the bits of an integer. */
const toBits = (step: number): number => new Float64Array(BigInt64Array.of(BigInt(step)).buffer)[0];

class Deposit implements Fix {
  readonly timeDependent = true;
  readonly scalar = { extensive: false, value: (): number => this.inserted };
  readonly state = {
    save: (): number[] => [
      this.random.state,
      this.inserted,
      ...[this.firstStep, this.nextStep, this.context.clock.step].map(toBits),
    ],
    restore: ([seed, inserted, ...steps]: readonly number[]): void => {
      const [first, next, written] = steps.map((bits) => bits / Number.MIN_VALUE);
      if (written !== this.context.clock.step)
        throw new ScriptError(`Fix deposit was saved on step ${written}, and can go on only from that step.`);
      [this.random.state, this.inserted, this.firstStep, this.nextStep] = [seed, inserted, first, next];
      // The bits of a negative step are not a number. Such a step is less than an interval before 0.
      if (Number.isNaN(first)) this.firstStep = (next % this.args.every) - this.args.every;
    },
  };

  private readonly options: DepositArguments['options'];
  private readonly random: ParkMiller;
  private readonly scale: Readonly<Vector>;
  /** The vertical axis. */
  private readonly up: number;
  private readonly regionId: string;
  private readonly bounds: Bounds;
  private readonly inserter: Inserter;
  private inserted = 0;
  /** The step from which `rate` counts: one interval before the first insertion. */
  private firstStep: number;
  private nextStep: number;

  constructor(
    private readonly args: DepositArguments,
    private readonly context: GroupContext,
  ) {
    const { box, clock, lattice } = context;
    const { region, units } = (this.options = args.options);
    if (region === undefined)
      throw new ScriptError('Fix deposit needs a region.', { hint: 'Add the keyword: region ID' });
    this.regionId = region;
    this.bounds = this.regionBounds();
    this.inserter = new Inserter(args.atomType, args.options, context);
    checkArguments(args, context);
    this.random = new ParkMiller(args.seed).skip(30);
    this.scale = lattice.scaleFor(units);
    this.up = box.dimension - 1;
    this.nextStep = clock.step + 1;
    this.firstStep = this.nextStep - args.every;
  }

  init(): void {
    const { atoms, regions, warn } = this.context;
    const { near } = this.options;
    regions.require(this.regionId);
    this.inserter.init();
    const radius = atoms.columns.get('radius');
    if (!radius) return;
    const own = Math.max(radius.initial, ...this.inserter.templates.flatMap(({ radii = [] }) => radii));
    const contact = own + Math.max(own, largest(radius.array, atoms.count));
    if (near * this.scale[0] < contact) warn(`New particles may overlap others: near is less than ${contact}.`);
  }

  insertedRadius(atomType: number): number {
    return this.inserter.largestRadius(atomType, this.context.atoms.columns.get('radius')?.initial ?? 0);
  }

  /** A minimisation may have passed over the step that was due. */
  setupPreExchange(): void {
    const { every } = this.args;
    const behind = this.context.clock.step - this.nextStep;
    if (behind >= 0) this.nextStep += (Math.floor(behind / every) + 1) * every;
  }

  needsRebuild(): boolean {
    return this.inserted < this.args.count && this.context.clock.step === this.nextStep;
  }

  preExchange(): void {
    if (!this.needsRebuild()) return;
    this.nextStep += this.args.every;
    for (let attempt = 0; attempt < this.options.attempt; attempt++) {
      const drawn = this.drawPlace();
      if (!this.isAllowed(drawn)) continue;
      const particle = this.particleAt(this.raised(drawn));
      if (!particle.places.some((place) => this.isCrowded(place))) return this.insert(particle);
    }
    this.context.warn(`Particle deposition was unsuccessful on step ${this.context.clock.step}.`, {
      hint: 'Use a larger region, a smaller near or a larger attempt.',
    });
  }

  private regionBounds(): Bounds {
    const { box, regions } = this.context;
    const { bounds, varies } = regions.require(this.regionId);
    const refuse = (problem: string): never => {
      throw new ScriptError(`Fix deposit cannot use region ${this.regionId}, which ${problem}.`, {
        word: this.regionId,
      });
    };
    if (!bounds) return refuse('has no bounds');
    if (varies) refuse('changes with time');
    const { lo, hi } = box.bounds;
    if (AXES.some((k) => bounds.lo[k] < lo[k] || bounds.hi[k] > hi[k])) refuse('reaches outside the box');
    return bounds;
  }

  private drawPlace(): Vector {
    const { random, scale, bounds, regionId } = this;
    const { gaussian } = this.options;
    const region = this.context.regions.require(regionId);
    for (let draw = 0; draw < MOST_DRAWS; draw++) {
      const place = vector((k) =>
        gaussian
          ? gaussian.center[k] * scale[k] + random.gaussian() * gaussian.sigma * scale[0]
          : bounds.lo[k] + random.uniform() * (bounds.hi[k] - bounds.lo[k]),
      );
      if (region.contains(...place)) return place;
    }
    throw new ScriptError(`Fix deposit finds no place in region ${regionId}.`, {
      word: regionId,
      hint: gaussian ? 'Put the centre of the Gaussian nearer to the region.' : 'The region seems to be empty.',
    });
  }

  private isAllowed(place: Vector): boolean {
    const { variables, clock } = this.context;
    if (this.options.var === undefined) return true;
    for (const { along: k, name } of this.options.set) variables.requireForm(name, 'set', name).set(place[k]);
    clock.revision++;
    return variables.number(this.options.var) !== 0;
  }

  /** The place with the height that `rate`, `global` or `local` gives it. */
  private raised(drawn: Vector): Vector {
    const { up, scale } = this;
    const { atoms, box, clock } = this.context;
    const { local, rate, global: gap = local } = this.options;
    const place: Vector = [...drawn];
    if (!gap) {
      place[up] += (clock.step - this.firstStep) * clock.dt * rate * scale[up];
      return place;
    }
    const { x } = atoms;
    const isBelow = (k: number): boolean => {
      if (!local) return true;
      const [dx, dy] = box.minimumImage([place[0] - x[k], place[1] - x[k + 1], 0]);
      return dx * dx + (up === 2 ? dy * dy : 0) <= (local.reach * scale[0]) ** 2;
    };
    let top = box.lo[up];
    for (let k = 0; k < STRIDE * atoms.count; k += STRIDE) if (x[k + up] > top && isBelow(k)) top = x[k + up];
    place[up] = top + (gap.lo + this.random.uniform() * (gap.hi - gap.lo)) * scale[up];
    return place;
  }

  private particleAt(center: Vector): Particle {
    const { random } = this;
    const { orient } = this.options;
    const { dimension } = this.context.box;
    return this.inserter.particleAt(center, random, () =>
      orient && dimension === 3
        ? rotationAbout(orient, random.uniform() * 2 * Math.PI)
        : randomOrientation(random, dimension),
    );
  }

  private isCrowded(place: Vector): boolean {
    const { atoms, box } = this.context;
    const { x } = atoms;
    const near = this.options.near * this.scale[0];
    for (let k = 0; near > 0 && k < STRIDE * atoms.count; k += STRIDE) {
      const apart = box.minimumImage([place[0] - x[k], place[1] - x[k + 1], place[2] - x[k + 2]]);
      if (dot(apart, apart) < near * near) return true;
    }
    return false;
  }

  private drawVelocity(from: Vector): Vector {
    const { vx, vy, vz, target } = this.options;
    const velocity = vector((k) => {
      const { lo, hi } = [vx, vy, vz][k] ?? { lo: 0, hi: 0 };
      return (lo + this.random.uniform() * (hi - lo)) * this.scale[k];
    });
    if (!target) return velocity;
    const toward = difference(
      vector((k) => target[k] * this.scale[k]),
      from,
    );
    return norm(toward) > 0 ? scaled(toward, norm(velocity) / norm(toward)) : velocity;
  }

  private insert(particle: Particle): void {
    this.inserter.insert(particle, this.drawVelocity(particle.center));
    this.inserted++;
  }
}

export const deposit = defineFix({
  name: 'deposit',
  summary:
    'Inserts an atom or a molecule at intervals, at a random place in a region, and adds it to the group. The scalar is how many have been inserted.',
  args: ARGS,
  create: (args, context) => new Deposit(args, context),
});
