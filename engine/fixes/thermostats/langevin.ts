import { ScriptError } from '../../../language/errors.ts';
import {
  choice,
  either,
  keywords,
  number,
  repeated,
  type,
  unsupported,
  type ValueOf,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { marsagliaSeed } from '../../arguments.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import { Marsaglia } from '../../math/marsaglia.ts';
import { STRIDE } from '../../system/atoms.ts';
import { groupFields } from '../../system/job-fields.ts';
import type { Fix } from '../fix.ts';
import { dampingTime, refuseNegative, TARGET, targetTemperature } from './target.ts';

const ARGS = {
  target: TARGET,
  damping: dampingTime,
  seed: marsagliaSeed,
  options: keywords({
    scale: repeated({ type: type(), ratio: number('factor on the damping time of this type', { above: 0 }) }),
    tally: yesNo('the scalar sums the energy that goes to the bath').default(false),
    zero: yesNo('the random forces are shifted so that they sum to zero').default(false),
    omega: yesNo('the spin of finite spheres is thermostatted too').default(false),
    angmom: either(unsupported('Thermostats the spin of ellipsoids.'), choice('value', ['no'])),
    gjf: variant('value', { no: {}, vfull: unsupported('GJF integration.'), vhalf: unsupported('GJF integration.') }),
  }),
};

/**
 * F = -(m / τ) v + R, where each component of R is uniform with variance 2 m k T / (τ dt).
 * Schneider and Stoll, Phys. Rev. B 17, 1302 (1978); Dünweg and Paul, Int. J. Mod. Phys. C 2, 817 (1991).
 */
class Langevin implements Fix {
  readonly temperature = { use: (id: string) => this.useTemperature(id) };
  readonly scalar = { extensive: true, value: () => this.reservoirEnergy() } as const;
  private temperatureId?: string;
  private readonly random: Marsaglia;
  /** By type. */
  private readonly times: Float64Array;
  /** For the kernel. `applied` holds this step's thermostat forces, if they are tallied. */
  private readonly blocks: Readonly<Record<'strengths' | 'factors' | 'applied', Block>>;
  private readonly terms: Block<Int32Array>;
  private readonly members: Block<Int32Array>;
  /** The atoms' revision that `members` is for. */
  private revision = -1;
  /** The work done on the atoms, and the last step's part of it. */
  private work = 0;
  private lastWork = 0;

  constructor(
    private readonly args: ValueOf<typeof ARGS>,
    private readonly context: GroupContext,
  ) {
    const { atoms } = context;
    if (args.options.omega && !atoms.columns.has('omega')) {
      throw new ScriptError('omega yes needs atom_style sphere.', { word: 'omega' });
    }
    this.random = new Marsaglia(args.seed);
    this.times = new Float64Array(atoms.typeCount + 1).fill(args.damping);
    for (const { type, ratio } of args.options.scale) this.times[type] = ratio * args.damping;
    const { heap } = context.kernels;
    const reals = (): Block => heap.block(Float64Array);
    this.blocks = { strengths: reals(), factors: reals(), applied: reals() };
    [this.terms, this.members] = [heap.block(Int32Array), heap.block(Int32Array)];
  }

  setup(): void {
    this.postForce();
  }

  postForce(): void {
    const { atoms, clock, computes, group, kernels, units } = this.context;
    const { strengths, factors, applied } = this.blocks;
    const { tally, zero, omega } = this.args.options;
    const members = group.indices();
    if (this.revision !== atoms.revision) this.members.assign(members);
    this.revision = atoms.revision;
    const roots = this.rootTemperatures();
    const uniform = typeof roots === 'number';
    const bias = this.temperatureId === undefined ? undefined : computes.thermometer(this.temperatureId).bias;
    bias?.measure();
    const strength = Math.sqrt((24 * units.boltzmann) / clock.dt / units.mvv2e) / units.ftm2v;
    const { array, pointer } = strengths.renew(2 * this.times.length);
    this.times.forEach((time, type) => {
      array[2 * type] = -1 / time / units.ftm2v;
      array[2 * type + 1] = (2 ** -24 * strength * (uniform ? roots : 1)) / Math.sqrt(time);
    });
    const job = {
      members: this.members.pointer,
      memberCount: members.length,
      v: atoms.pointer('v'),
      f: atoms.pointer('f'),
      strengths: pointer,
      factors: uniform ? 0 : factors.assign(roots).pointer,
      flow: bias ? kernels.scratch.assign(bias.at(members)).pointer : 0,
      applied: tally ? applied.renew(STRIDE * atoms.count).pointer : 0,
      ...groupFields(atoms, group),
      ...this.random.drawMany(3 * members.length, this.terms, kernels),
    };
    const net = kernels.sum('langevin', job, 3);
    if (zero) this.cancel(net);
    if (omega) this.spin(strength, (i) => (uniform ? roots : roots[i]));
  }

  dispose(): void {
    for (const block of [...Object.values(this.blocks), this.terms, this.members]) block.release();
  }

  endOfStep(): void {
    if (this.args.options.tally) this.work += this.lastWork = this.stepWork();
  }

  private useTemperature(id: string): void {
    this.context.computes.thermometer(id);
    this.temperatureId = id;
  }

  /** One for all atoms, or one for each. */
  private rootTemperatures(): number | Float64Array {
    const { group, variables } = this.context;
    const { start } = this.args.target;
    if (typeof start === 'number' || !variables.get(start.variable)?.perAtom)
      return Math.sqrt(targetTemperature(this.args.target, this.context));
    const temperatures = variables.perAtom(start.variable, group);
    return temperatures.map((value, i) => (group.has(i) ? Math.sqrt(refuseNegative(value, start.variable)) : 0));
  }

  private get applied(): Float64Array {
    return this.blocks.applied.array;
  }

  private cancel(net: readonly number[]): void {
    const { f } = this.context.atoms;
    const members = this.context.group.indices();
    for (let axis = 0; axis < 3; axis++) {
      const share = net[axis] / members.length;
      for (let member = 0; member < members.length; member++) {
        const k = STRIDE * members[member] + axis;
        f[k] -= share;
        if (this.args.options.tally) this.applied[k] -= share;
      }
    }
  }

  /** Stokes drag on a sphere damps its spin 10/3 times as fast as its motion. */
  private spin(strength: number, rootTemperature: (i: number) => number): void {
    const { atoms, group, units } = this.context;
    const [radius, omega, torque] = ['radius', 'omega', 'torque'].map((name) => atoms.columns.get(name));
    if (!radius || !omega || !torque) return;
    const mass = atoms.masses();
    for (const i of group.indices()) {
      if (radius.array[i] === 0) continue;
      const rate = ((10 / 3) * 0.4 * mass(i) * radius.array[i] ** 2) / this.times[atoms.type[i]];
      const noise = Math.sqrt(rate) * strength * rootTemperature(i);
      for (let axis = 0; axis < 3; axis++) {
        const drag = (-rate / units.ftm2v) * omega.array[omega.stride * i + axis];
        torque.array[torque.stride * i + axis] += drag + noise * (this.random.uniform() - 0.5);
      }
    }
  }

  private stepWork(): number {
    const { atoms, clock, group } = this.context;
    const { applied } = this;
    const { v } = atoms;
    const members = group.indices();
    let power = 0;
    for (let member = 0; member < members.length; member++) {
      const k = STRIDE * members[member];
      power += applied[k] * v[k] + applied[k + 1] * v[k + 1] + applied[k + 2] * v[k + 2];
    }
    return power * clock.dt;
  }

  /** By the trapezoid rule. As in LAMMPS, asking on the first step of a run starts the sum afresh. */
  reservoirEnergy(): number {
    const { clock, computes } = this.context;
    if (this.applied.length === 0) return 0;
    if (clock.step === clock.beginStep && clock.running === 'run') {
      if (computes.veto) return 0;
      this.lastWork = this.stepWork();
      this.work = 0.5 * this.lastWork;
    }
    return 0.5 * this.lastWork - this.work;
  }
}

export const langevin = defineFix({
  name: 'langevin',
  summary:
    'Couples atoms to a heat bath through friction and random forces. It does not move atoms, so pair it with fix ' +
    'nve. An atom-style variable gives each atom a temperature of its own.',
  args: ARGS,
  create: (args, context) => new Langevin(args, context),
});
