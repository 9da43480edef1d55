import { ScriptError } from '../../../language/errors.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { ParkMiller } from '../../math/park-miller.ts';
import type { Matrix } from '../../math/rotation.ts';
import { norm, type Vector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { armsOf, randomOrientation } from '../../system/molecules.ts';
import { Points } from '../../system/points.ts';
import { ballVolume, spheresOf } from '../../system/spheres.ts';
import { Inserter, type Particle } from '../exchange/insertion.ts';
import type { Fix } from '../fix.ts';
import { POUR_ARGS, type PourArgs, type Sizes, sizesOf } from './pour-settings.ts';
import { type Spout, spoutOf } from './spout.ts';

const NAME = 'fix pour';
/** Of a template's atoms, if it gives no diameters. */
const DEFAULT_RADIUS = 0.5;
/** How many random numbers LAMMPS throws away first. */
const WARM_UP = 30;

interface Candidate extends Particle {
  readonly radii: readonly number[];
}

/** Fills a region each time that the last batch has had time to fall out of it. */
class Pour implements Fix {
  readonly timeDependent = true;
  readonly scalar = { extensive: false, value: (): number => this.inserted };
  private readonly random: ParkMiller;
  private readonly spout: Spout;
  private readonly sizes: Sizes;
  private readonly inserter: Inserter;
  /** The ends of the range of each level component, and then the upward one. */
  private readonly velocities: readonly number[];
  /** How far a particle can reach from its centre. */
  private readonly reach: number;
  private readonly batch: number;
  private readonly firstStep: number;
  private nextStep: number;
  private inserted = 0;
  private interval = 0;
  /** Upward, and so negative. */
  private acceleration = 0;

  constructor(
    private readonly args: PourArgs,
    private readonly context: GroupContext,
  ) {
    const { type, seed, options } = args;
    const { atoms, box, clock } = context;
    const { mol, vel } = options;
    spheresOf(atoms, NAME);
    this.spout = spoutOf(options.region, context);
    this.sizes = sizesOf(options.diam);
    this.inserter = new Inserter(type, options, context);
    this.velocities = vel ?? new Array<number>(2 * box.dimension - 1).fill(0);
    this.check();
    const { templates } = this.inserter;

    const extents = templates.flatMap((one) => armsOf(one).map((arm, k) => norm(arm) + (one.radii?.[k] ?? 0)));
    const extent = Math.max(0, ...extents);
    this.reach = mol === undefined ? this.sizes.largest : extent + DEFAULT_RADIUS;
    const room = (mol === undefined ? this.sizes.typical : [[extent, 1]]).reduce(
      (sum, [r, weight]) => sum + weight * (box.dimension === 3 ? ballVolume(r) : Math.PI * r * r),
      0,
    );
    this.batch = Math.floor((options.vol.filled * this.spout.volume) / room);
    if (!(this.batch >= 1)) {
      throw new ScriptError('The region is too small for even one particle at a time.', {
        word: options.region,
        hint: 'Enlarge it, or raise the fraction given with vol.',
      });
    }
    this.random = new ParkMiller(seed).skip(WARM_UP);
    this.nextStep = this.firstStep = clock.step + 1;
  }

  insertedRadius(type: number): number {
    return this.inserter.largestRadius(type, this.args.options.mol === undefined ? this.sizes.largest : DEFAULT_RADIUS);
  }

  init(): void {
    const { box, clock, log } = this.context;
    const { total, options } = this.args;
    if (box.triclinic) throw new ScriptError('fix pour cannot be used in a tilted box.');
    const g = (this.acceleration = this.gravityNow());
    const speed = this.upwardSpeed - options.rate;
    const fall = (-speed - Math.sqrt(speed * speed - 2 * g * (this.spout.top - this.spout.bottom))) / g;
    const interval = Math.max(1, Math.round(fall / clock.dt));
    if (interval !== this.interval && this.inserted < total) {
      const end = this.nextStep + Math.floor((total - this.inserted - 1) / this.batch) * interval;
      log.write(`Particle insertion: ${this.batch} every ${interval} steps, ${total} by step ${end}\n`);
    }
    this.interval = interval;
    this.inserter.init();
  }

  /** As in LAMMPS, each run begins with a batch. */
  setup(): void {
    this.nextStep = this.context.clock.step + 1;
  }

  needsRebuild(): boolean {
    return this.inserted < this.args.total && this.context.clock.step >= this.nextStep;
  }

  preExchange(): void {
    if (!this.needsRebuild()) return;
    const { clock, warn } = this.context;
    const { total, options } = this.args;
    const { random, spout } = this;
    const risen = (clock.step - this.firstStep) * clock.dt * options.rate;
    const [bottom, top] = [spout.bottom + risen, spout.top + risen];
    const obstacles = this.spheresBetween(bottom, top);
    const wanted = Math.min(this.batch, total - this.inserted);
    let attempts = wanted * options.vol.attempts;
    let done = 0;
    for (; done < wanted; done++) {
      // Depth goes as the square of time, so this spreads the particles evenly over the time of their fall.
      const time = random.uniform();
      const height = top - time * time * (top - bottom);
      const radius = options.mol === undefined ? this.sizes.draw(random) : 0;
      let found: Candidate | undefined;
      for (; !found && attempts > 0; attempts--) {
        const candidate = this.candidate(height, radius);
        if (this.fits(candidate, obstacles)) found = candidate;
      }
      if (!found) break;
      for (const [k, place] of found.places.entries()) obstacles.add(...place, found.radii[k]);
      this.insert(found, this.velocityAfter(top - height));
    }
    this.inserted += done;
    this.nextStep = clock.step + this.interval;
    if (done < wanted) {
      warn(`Fewer insertions than requested (${done} of ${wanted}) on step ${clock.step}.`, {
        hint: 'The region is crowded. With vol, lower the fraction or allow more attempts.',
      });
    }
  }

  private get upwardSpeed(): number {
    return this.velocities[this.velocities.length - 1];
  }

  private check(): void {
    const { box } = this.context;
    const { options } = this.args;
    const fail = (word: string, message: string): never => {
      throw new ScriptError(message, { word });
    };
    if (this.velocities.length !== 2 * box.dimension - 1)
      fail('vel', `In ${box.dimension} dimensions, vel takes ${2 * box.dimension - 1} numbers.`);
    if (options.dens.lo > options.dens.hi) fail('dens', 'The least density is above the largest.');
  }

  private gravityNow(): number {
    const { box, fixes, units } = this.context;
    const up = box.dimension - 1;
    const hint = `Use one such as: fix pull all gravity 1.0 vector ${up === 2 ? '0 0 -1' : '0 -1 0'}`;
    const fields = [...fixes.values()].flatMap(({ fix }) => (fix.gravity ? [fix.gravity()] : []));
    if (fields.length !== 1)
      throw new ScriptError(`fix pour needs one fix gravity, but there are ${fields.length}.`, { hint });
    const size = Math.hypot(...fields[0]);
    if (!fields[0].every((part, axis) => Math.abs(part / size + (axis === up ? 1 : 0)) <= 1e-3))
      throw new ScriptError(`For fix pour, gravity must point along -${'xyz'[up]}.`, { hint });
    return -size * units.ftm2v;
  }

  /** Those that a new particle could touch, labelled with their radii. */
  private spheresBetween(bottom: number, top: number): Points {
    const { atoms, box } = this.context;
    const { x } = atoms;
    const { radius } = spheresOf(atoms, NAME);
    const up = box.dimension - 1;
    const near = new Points();
    for (let i = 0, k = 0; i < atoms.count; i++, k += STRIDE) {
      const outside = Math.max(bottom - x[k + up], x[k + up] - top);
      if (box.isPeriodic(up) || outside <= radius[i] + this.reach) near.add(x[k], x[k + 1], x[k + 2], radius[i]);
    }
    return near;
  }

  private candidate(height: number, radius: number): Candidate {
    const { random, inserter } = this;
    const orient = (): Matrix => randomOrientation(random, this.context.box.dimension);
    const particle = inserter.particleAt(this.spout.pointAt(height, random), random, orient);
    const { places, molecule } = particle;
    return { ...particle, radii: molecule ? (molecule.template.radii ?? places.map(() => DEFAULT_RADIUS)) : [radius] };
  }

  private fits({ places, radii }: Candidate, { array, count }: Points): boolean {
    const { box } = this.context;
    const periods = box.lengths.map((length, axis) => (box.isPeriodic(axis) ? length : 0));
    return places.every((at, ball) => {
      for (let k = 0; k < STRIDE * count; k += STRIDE) {
        const limit = (radii[ball] + array[k + 3]) ** 2;
        let squared = 0;
        for (let axis = 0; axis < 3 && squared <= limit; axis++) {
          const apart = at[axis] - array[k + axis];
          squared += (periods[axis] ? apart - periods[axis] * Math.round(apart / periods[axis]) : apart) ** 2;
        }
        if (squared <= limit) return false;
      }
      return true;
    });
  }

  /** As if it had fallen this far from the top, so that the batches join into a steady stream. */
  private velocityAfter(depth: number): Vector {
    const { velocities, random } = this;
    const up = this.context.box.dimension - 1;
    return vector((axis) => {
      if (axis < up) return velocities[2 * axis] + random.uniform() * (velocities[2 * axis + 1] - velocities[2 * axis]);
      return axis === up ? -Math.sqrt(this.upwardSpeed ** 2 - 2 * this.acceleration * depth) : 0;
    });
  }

  private insert(candidate: Candidate, velocity: Vector): void {
    this.inserter.insert(candidate, velocity, (i) => {
      const { radius, rmass } = spheresOf(this.context.atoms, NAME);
      const { lo, hi } = this.args.options.dens;
      radius[i] = candidate.radii[0];
      rmass[i] = ballVolume(radius[i]) * (lo + this.random.uniform() * (hi - lo));
    });
  }
}

export const pour = defineFix({
  name: 'pour',
  summary:
    'Inserts grains or molecules into a region, batch after batch, so that they fall from it as a steady stream. ' +
    'It needs a fix gravity that points down. The scalar is how many have been inserted.',
  args: POUR_ARGS,
  create: (args, context) => new Pour(args, context),
});
