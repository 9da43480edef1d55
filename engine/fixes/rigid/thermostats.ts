/** The two thermostats for rigid bodies. */
import type { GroupContext } from '../../definitions.ts';
import { Marsaglia } from '../../math/marsaglia.ts';
import { dot } from '../../math/vector.ts';
import type { Persistent } from '../saved-state.ts';
import { targetTemperature } from '../thermostats/target.ts';
import type { Body } from './body.ts';
import type { Ramp } from './keywords.ts';

/** Adds friction and uniform noise to each body's force, and to its torque about each principal axis. */
export function langevinBath(ramp: Ramp & { seed: number }, context: GroupContext): (bodies: readonly Body[]) => void {
  const random = new Marsaglia(ramp.seed);
  return (bodies) => {
    const { boltzmann, mvv2e, ftm2v } = context.units;
    const kT = boltzmann * targetTemperature(ramp, context);
    const drag = -1 / ramp.damping / ftm2v;
    const noise = Math.sqrt((24 * kT) / ramp.damping / context.clock.dt / mvv2e) / ftm2v;
    const push = (inertia: number, speed: number): number =>
      inertia * drag * speed + Math.sqrt(inertia) * noise * (random.uniform() - 0.5);
    for (const { mass, moments, axes, velocity, spin, force, torque } of bodies) {
      for (let k = 0; k < 3; k++) force[k] += push(mass, velocity[k]);
      for (let k = 0; k < 3; k++) {
        const about = push(moments[k], dot(spin, axes[k]));
        for (let n = 0; n < 3; n++) torque[n] += about * axes[k][n];
      }
    }
  };
}

export interface ChainSettings {
  readonly length: number;
  readonly loops: number;
  readonly order: number;
}

/** The Suzuki-Yoshida weights for 3 or 5 stages. */
function stageWeights(order: number): number[] {
  const outer = 1 / (order - 1 - Math.cbrt(order - 1));
  return Array.from({ length: order }, (_, k) => (2 * k === order - 1 ? 1 - (order - 1) * outer : outer));
}

/** sinh(x) / x, for small x. */
function sinhc(x: number): number {
  const square = x * x;
  return 1 + (square / 6) * (1 + (square / 20) * (1 + (square / 42) * (1 + square / 72)));
}

/** Unlike the chain of fix nvt, it takes a whole step at once, under a fixed kinetic energy. */
class BodyChain {
  freedom = 0;
  readonly positions: Float64Array;
  readonly rates: Float64Array;
  private readonly forces: Float64Array;
  private readonly weights: number[];
  private kT = 0;

  constructor(
    private readonly settings: ChainSettings,
    private readonly period: number,
  ) {
    [this.positions, this.rates, this.forces] = [0, 1, 2].map(() => new Float64Array(settings.length));
    this.weights = stageWeights(settings.order);
  }

  get energy(): number {
    const term = (k: number): number =>
      this.kT * (k === 0 ? this.freedom : 1) * this.positions[k] + 0.5 * this.mass(k) * this.rates[k] ** 2;
    return this.positions.reduce((sum, _, k) => sum + term(k), 0);
  }

  start(kT: number): void {
    this.kT = kT;
    for (let k = 1; k < this.settings.length; k++) this.drive(k);
  }

  advance(twiceKinetic: number, kT: number, dt: number): void {
    if (this.freedom === 0) return;
    const { positions, rates, forces } = this;
    const last = rates.length - 1;
    this.kT = kT;
    forces[0] = (twiceKinetic - this.freedom * kT) / this.mass(0);
    for (let loop = 0; loop < this.settings.loops; loop++) {
      for (const weight of this.weights) {
        const time = (weight * dt) / this.settings.loops;
        rates[last] += 0.5 * time * forces[last];
        for (let k = last - 1; k >= 0; k--) this.accelerate(k, 0.5 * time);
        for (let k = 0; k <= last; k++) positions[k] += time * rates[k];
        for (let k = 0; k < last; k++) {
          this.accelerate(k, 0.5 * time);
          this.drive(k + 1);
        }
        rates[last] += 0.5 * time * forces[last];
      }
    }
  }

  private mass(k: number): number {
    return (k === 0 ? this.freedom : 1) * this.kT * this.period * this.period;
  }

  private drive(k: number): void {
    this.forces[k] = (this.mass(k - 1) * this.rates[k - 1] ** 2 - this.kT) / this.mass(k);
  }

  /** Solves dv/dt = force - v × (the next link's rate). */
  private accelerate(k: number, time: number): void {
    const exponent = 0.5 * time * this.rates[k + 1];
    const decay = Math.exp(-exponent);
    this.rates[k] = this.rates[k] * decay * decay + time * this.forces[k] * decay * sinhc(exponent);
  }
}

/** One Nosé-Hoover chain for translation and one for rotation. Kamberaj et al., J. Chem. Phys. 122, 224114 (2005). */
export class BodyThermostat {
  private readonly translation: BodyChain;
  private readonly rotation: BodyChain;

  constructor(
    private readonly ramp: Ramp,
    settings: ChainSettings,
    private readonly context: GroupContext,
  ) {
    [this.translation, this.rotation] = [0, 1].map(() => new BodyChain(settings, ramp.damping));
  }

  get energy(): number {
    return this.translation.energy + this.rotation.energy;
  }

  /** A flag for the thermostat, the chains' length, four numbers a link, and a flag for the barostat. */
  get state(): NonNullable<Persistent['state']> {
    const { translation, rotation } = this;
    const parts = [translation.positions, rotation.positions, translation.rates, rotation.rates];
    const { length } = translation.rates;
    return {
      save: () => [1, length, ...Array.from({ length }, (_, k) => parts.map((part) => part[k])).flat(), 0],
      restore(values) {
        if (values[0] !== 1 || values[1] !== length) return;
        for (let k = 0; k < 4 * length; k++) parts[k % 4][k >> 2] = values[2 + k];
      },
    };
  }

  private get kT(): number {
    return this.context.units.boltzmann * targetTemperature(this.ramp, this.context);
  }

  count(bodies: readonly Body[]): void {
    const { dimension } = this.context.box;
    const turning = ({ moments }: Body): number => moments.slice(dimension === 2 ? 2 : 0).filter(Boolean).length;
    this.translation.freedom = dimension * bodies.length;
    this.rotation.freedom = bodies.reduce((sum, body) => sum + turning(body), 0);
  }

  start(bodies: readonly Body[]): void {
    this.count(bodies);
    for (const chain of [this.translation, this.rotation]) chain.start(this.kT);
  }

  /** For half a step. */
  damp(bodies: readonly Body[]): void {
    const factor = ({ rates }: BodyChain): number => Math.exp(-0.5 * this.context.clock.dt * rates[0]);
    const [translation, rotation] = [factor(this.translation), factor(this.rotation)];
    for (const body of bodies) body.damp(translation, rotation);
  }

  advance(bodies: readonly Body[]): void {
    const { clock, units } = this.context;
    const sum = (term: (body: Body) => number): number =>
      units.mvv2e * bodies.reduce((total, body) => total + term(body), 0);
    const moving = sum(({ mass, velocity }) => mass * dot(velocity, velocity));
    const turning = sum(({ angularMomentum, spin }) => dot(angularMomentum, spin));
    this.translation.advance(moving, this.kT, clock.dt);
    this.rotation.advance(turning, this.kT, clock.dt);
  }
}
