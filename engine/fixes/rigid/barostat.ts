import { ScriptError } from '../../../language/errors.ts';
import type { GroupContext } from '../../definitions.ts';
import { type Vector, vector } from '../../math/vector.ts';
import type { PressureControl } from '../box/pressure-control.ts';
import { refuseSharedParts, reshape } from '../box/reshape.ts';
import { PressureSensor, TemperatureSensor } from '../sensors.ts';
import type { Body } from './body.ts';
import { BodyChain, type ChainSettings, sinhc } from './chain.ts';
import { freedomOf, twiceKinetic } from './thermostats.ts';

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** The lengths of the box as variables with a thermostat of their own. Kamberaj et al., J. Chem. Phys. 122, 224114 (2005). */
export class BodyBarostat {
  readonly temperature: TemperatureSensor;
  readonly pressure: PressureSensor;
  private readonly chain: BodyChain;
  /** The rate of strain along each axis. */
  private readonly rates: Vector = [0, 0, 0];
  private freedom = 0;
  private kT = 0;

  constructor(
    readonly control: PressureControl,
    settings: ChainSettings,
    private readonly dilated: string,
    private readonly context: GroupContext,
  ) {
    const { box, groups } = context;
    const period = Math.min(...control.targets.flatMap((target) => target?.damping ?? []));
    this.chain = new BodyChain(settings, period, box.dimension ** 2);
    this.chain.freedom = 1;
    this.temperature = new TemperatureSensor(context, groups.all);
    this.pressure = new PressureSensor(context, this.temperature);
  }

  get energy(): number {
    const { box, units } = this.context;
    const work = ((sumOf(this.control.wanted()) / 3) * box.volume) / units.nktv2p;
    return 0.5 * this.twiceKinetic + work + this.chain.energy;
  }

  init(): void {
    if (this.context.box.triclinic)
      throw new ScriptError('The rigid fixes can control the pressure only in an orthogonal box.');
    refuseSharedParts(this.context, this.control.parts);
  }

  /** Without a thermostat, the temperature now sets the masses. */
  start(bodies: readonly Body[], kT?: number): void {
    const { units } = this.context;
    this.freedom = sumOf(freedomOf(bodies, this.context));
    this.kT = kT ?? units.boltzmann * (this.temperature.thermometer.temperature() || (units.style === 'lj' ? 1 : 300));
    this.chain.start(this.kT);
    this.accelerate(bodies);
  }

  /** For half a step. */
  damp(bodies: readonly Body[]): void {
    const half = 0.5 * this.context.clock.dt;
    const correction = sumOf(this.rates) / this.freedom;
    const factors = this.rates.map((rate) => Math.exp(-half * (rate + correction)));
    const turning = Math.exp(-half * this.control.controlled.length * correction);
    for (const body of bodies) {
      body.damp(1, turning);
      for (let k = 0; k < 3; k++) body.velocity[k] *= factors[k];
    }
  }

  /** What a velocity is multiplied by to give a step's move along each axis. */
  driftTimes(): Vector {
    const { dt } = this.context.clock;
    return vector((k) => dt * Math.exp(0.5 * dt * this.rates[k]) * sinhc(0.5 * dt * this.rates[k]));
  }

  thermostat(kT = this.kT): void {
    this.chain.start((this.kT = kT));
    this.chain.advance(this.twiceKinetic, kT, this.context.clock.dt);
  }

  /** For half a step, about the middle of the box. */
  move(): void {
    const { box, clock, groups } = this.context;
    reshape(this.context, groups.require(this.dilated), () => {
      for (const axis of this.control.controlled) {
        const [middle, factor] = [0.5 * (box.lo[axis] + box.hi[axis]), Math.exp(0.5 * clock.dt * this.rates[axis])];
        for (const face of [box.lo, box.hi]) face[axis] = (face[axis] - middle) * factor + middle;
      }
    });
  }

  accelerate(bodies: readonly Body[]): void {
    const { control, rates, context } = this;
    const { box, clock, units } = context;
    const present = control.present(this.pressure);
    const wanted = control.hydrostatic();
    const correction = sumOf(twiceKinetic(bodies, context)) / this.freedom;
    for (const axis of control.controlled) {
      const force = ((present[axis] - wanted) * box.volume) / units.nktv2p + correction;
      rates[axis] += (0.5 * clock.dt * force) / this.mass(axis);
      rates[axis] *= Math.exp(-0.5 * clock.dt * this.chain.rates[0]);
    }
  }

  /** Three strains, which nothing reads, and their rates; the chain's length, and two numbers a link. */
  save(): number[] {
    const { positions, rates } = this.chain;
    return [0, 0, 0, ...this.rates, rates.length, ...[...positions].flatMap((position, k) => [position, rates[k]])];
  }

  restore(values: readonly number[]): void {
    const { positions, rates } = this.chain;
    if (values[6] !== rates.length) return;
    for (let k = 0; k < 3; k++) this.rates[k] = values[3 + k];
    for (let k = 0; k < rates.length; k++) [positions[k], rates[k]] = values.slice(7 + 2 * k);
  }

  /** The mean over the lengths that are controlled. */
  private get twiceKinetic(): number {
    const { controlled } = this.control;
    return sumOf(controlled.map((axis) => this.mass(axis) * this.rates[axis] ** 2)) / controlled.length;
  }

  private mass(axis: number): number {
    return (this.freedom + this.context.box.dimension) * this.kT * (this.control.targets[axis]?.damping ?? 0) ** 2;
  }
}
