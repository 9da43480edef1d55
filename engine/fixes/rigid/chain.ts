/** The Nosé-Hoover chain of the rigid fixes. */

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
export function sinhc(x: number): number {
  const square = x * x;
  return 1 + (square / 6) * (1 + (square / 20) * (1 + (square / 42) * (1 + square / 72)));
}

/** Unlike the chain of fix nvt, it takes a whole step at once, under a fixed kinetic energy. */
export class BodyChain {
  freedom = 0;
  readonly positions: Float64Array;
  readonly rates: Float64Array;
  private readonly forces: Float64Array;
  private readonly weights: number[];
  private kT = 0;

  constructor(
    private readonly settings: ChainSettings,
    private readonly period: number,
    /** For a barostat's chain, which has one degree of freedom: the factor on the mass of its first link. */
    private readonly bulk?: number,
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
    return (k === 0 ? (this.bulk ?? this.freedom) : 1) * this.kT * this.period * this.period;
  }

  private drive(k: number): void {
    this.forces[k] = (this.mass(k - 1) * this.rates[k - 1] ** 2 - this.kT) / this.mass(k);
  }

  /** Solves dv/dt = force - v × (the next link's rate). */
  private accelerate(k: number, time: number): void {
    const exponent = 0.5 * time * this.rates[k + 1];
    // As in LAMMPS, the links of a barostat's chain damp each other half as fast.
    const decay = Math.exp(this.bulk ? -0.5 * exponent : -exponent);
    this.rates[k] = this.rates[k] * decay * decay + time * this.forces[k] * decay * sinhc(exponent);
  }
}
