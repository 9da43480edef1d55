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
import { Marsaglia } from '../../math/marsaglia.ts';
import { STRIDE } from '../../system/atoms.ts';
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
  readonly scalar = { extensive: true, unit: 'energy', value: () => this.reservoirEnergy() } as const;
  private temperatureId?: string;
  private readonly random: Marsaglia;
  /** By type: the damping time and the factor on the noise that goes with it. */
  private readonly times: Float64Array;
  private readonly noises: Float64Array;
  /** This step's thermostat forces, if they are tallied. */
  private applied = new Float64Array();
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
    this.noises = this.times.map((time) => 1 / Math.sqrt(time));
  }

  setup(): void {
    this.postForce();
  }

  postForce(): void {
    const { atoms, clock, computes, group, units } = this.context;
    const { random, times, noises } = this;
    const { tally, zero, omega } = this.args.options;
    const members = group.indices();
    const rootTemperature = this.rootTemperatures();
    const bias = this.temperatureId === undefined ? undefined : computes.thermometer(this.temperatureId).bias;
    bias?.measure();
    const flow = bias?.at(members);
    const { v, f, type } = atoms;
    if (tally && this.applied.length < f.length) this.applied = new Float64Array(f.length);
    const { applied } = this;
    const mass = atoms.masses();
    const strength = Math.sqrt((24 * units.boltzmann) / clock.dt / units.mvv2e) / units.ftm2v;
    const net = new Float64Array(3);
    for (let member = 0; member < members.length; member++) {
      const i = members[member];
      const m = mass(i);
      const friction = -m / times[type[i]] / units.ftm2v;
      const noise = Math.sqrt(m) * strength * noises[type[i]] * rootTemperature(i);
      for (let axis = 0, k = STRIDE * i; axis < 3; axis++, k++) {
        const thermal = flow ? v[k] - flow[k] : v[k];
        let kick = noise * (random.uniform() - 0.5);
        // A component that the temperature compute leaves out gets no noise, but still takes its number from the stream.
        if (flow && thermal === 0) kick = 0;
        f[k] += friction * thermal + kick;
        net[axis] += kick;
        if (tally) applied[k] = friction * thermal + kick;
      }
    }
    if (zero) this.cancel(net);
    if (omega) this.spin(strength, rootTemperature);
  }

  endOfStep(): void {
    if (this.args.options.tally) this.work += this.lastWork = this.stepWork();
  }

  private useTemperature(id: string): void {
    this.context.computes.thermometer(id);
    this.temperatureId = id;
  }

  private rootTemperatures(): (i: number) => number {
    const { group, variables } = this.context;
    const { start } = this.args.target;
    if (typeof start !== 'number' && variables.get(start.variable)?.perAtom) {
      const temperatures = variables.perAtom(start.variable, group);
      return (i) => Math.sqrt(refuseNegative(temperatures[i], start.variable));
    }
    const root = Math.sqrt(targetTemperature(this.args.target, this.context));
    return () => root;
  }

  private cancel(net: Float64Array): void {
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
