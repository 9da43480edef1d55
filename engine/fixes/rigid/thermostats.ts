/** The two thermostats for rigid bodies. */
import type { GroupContext } from '../../definitions.ts';
import { Marsaglia } from '../../math/marsaglia.ts';
import { dot } from '../../math/vector.ts';
import { targetTemperature } from '../thermostats/target.ts';
import type { Body } from './body.ts';
import { BodyChain, type ChainSettings } from './chain.ts';
import type { Ramp } from './keywords.ts';

/** Draws friction and uniform noise for each body's force, and for its torque about each principal axis. */
export function langevinBath(ramp: Ramp & { seed: number }, context: GroupContext): (bodies: readonly Body[]) => void {
  const random = new Marsaglia(ramp.seed);
  return (bodies) => {
    const { boltzmann, mvv2e, ftm2v } = context.units;
    const kT = boltzmann * targetTemperature(ramp, context);
    const drag = -1 / ramp.damping / ftm2v;
    const noise = Math.sqrt((24 * kT) / ramp.damping / context.clock.dt / mvv2e) / ftm2v;
    const push = (inertia: number, speed: number): number =>
      inertia * drag * speed + Math.sqrt(inertia) * noise * (random.uniform() - 0.5);
    for (const { mass, moments, axes, velocity, spin, bathForce, bathTorque } of bodies) {
      for (let k = 0; k < 3; k++) bathForce[k] = push(mass, velocity[k]);
      bathTorque.fill(0);
      for (let k = 0; k < 3; k++) {
        const about = push(moments[k], dot(spin, axes[k]));
        for (let n = 0; n < 3; n++) bathTorque[n] += about * axes[k][n];
      }
    }
  };
}

/** Of translation, and of rotation. */
export function freedomOf(bodies: readonly Body[], { box: { dimension } }: GroupContext): [number, number] {
  const turning = ({ moments }: Body): number => moments.slice(dimension === 2 ? 2 : 0).filter(Boolean).length;
  return [dimension * bodies.length, bodies.reduce((sum, body) => sum + turning(body), 0)];
}

/** Likewise. */
export function twiceKinetic(bodies: readonly Body[], { units }: GroupContext): [number, number] {
  const sum = (term: (body: Body) => number): number =>
    units.mvv2e * bodies.reduce((total, body) => total + term(body), 0);
  return [
    sum(({ mass, velocity }) => mass * dot(velocity, velocity)),
    sum(({ angularMomentum, spin }) => dot(angularMomentum, spin)),
  ];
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

  /** The chains' length, and four numbers a link. */
  save(): number[] {
    const { length } = this.translation.rates;
    return [length, ...Array.from({ length }, (_, k) => this.parts.map((part) => part[k])).flat()];
  }

  restore([length, ...values]: readonly number[]): void {
    if (length !== this.translation.rates.length) return;
    for (let k = 0; k < 4 * length; k++) this.parts[k % 4][k >> 2] = values[k];
  }

  private get parts(): Float64Array[] {
    const { translation, rotation } = this;
    return [translation.positions, rotation.positions, translation.rates, rotation.rates];
  }

  get kT(): number {
    return this.context.units.boltzmann * targetTemperature(this.ramp, this.context);
  }

  count(bodies: readonly Body[]): void {
    [this.translation.freedom, this.rotation.freedom] = freedomOf(bodies, this.context);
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
    const { clock } = this.context;
    const [moving, turning] = twiceKinetic(bodies, this.context);
    this.translation.advance(moving, this.kT, clock.dt);
    this.rotation.advance(turning, this.kT, clock.dt);
  }
}
