/** What a chain needs for half a time step. */
export interface Drive {
  /** Twice the kinetic energy of what it thermostats, and what that should be. */
  readonly present: number;
  readonly wanted: number;
  readonly kT: number;
  readonly dt: number;
  /** The factor on the chain's velocities that damps their oscillation; 1 for none. */
  readonly drag: number;
}

/** A chain of Nosé-Hoover thermostats, each acting on the one before. Martyna, Klein and Tuckerman, J. Chem. Phys. 97, 2635 (1992). */
export class Chain {
  readonly positions: Float64Array;
  readonly velocities: Float64Array;
  private readonly accelerations: Float64Array;
  private readonly masses: Float64Array;

  constructor(
    readonly length: number,
    /** Into how many parts each half step is cut. */
    readonly loops: number,
  ) {
    [this.positions, this.velocities, this.accelerations, this.masses] = [0, 0, 0, 0].map(
      () => new Float64Array(length),
    );
  }

  setMasses(first: number, others: number): void {
    this.masses.fill(others)[0] = first;
  }

  /** At the start of a run. */
  prime(kT: number): void {
    for (let link = 1; link < this.length; link++) this.accelerations[link] = this.pushOn(link, kT);
  }

  /** Advances by half a time step, and gives the factor on the thermostatted velocities. */
  advance({ present, wanted, kT, dt, drag }: Drive): number {
    const { length, positions, velocities, accelerations, masses } = this;
    if (length === 0) return 1;
    const half = (0.5 * dt) / this.loops;
    let factor = 1;
    const pushOnFirst = (): number => (masses[0] > 0 ? (present * factor * factor - wanted) / masses[0] : 0);
    accelerations[0] = pushOnFirst();
    for (let loop = 0; loop < this.loops; loop++) {
      for (let link = length - 1; link >= 0; link--) this.kick(link, half, drag);
      factor *= Math.exp(-half * velocities[0]);
      for (let link = 0; link < length; link++) positions[link] += half * velocities[link];
      for (let link = 0; link < length; link++) {
        accelerations[link] = link === 0 ? pushOnFirst() : this.pushOn(link, kT);
        this.kick(link, half, 1);
      }
    }
    return factor;
  }

  /** `first` is the energy per unit of the first position. */
  potentialEnergies(first: number, kT: number): number[] {
    return Array.from(this.positions, (position, link) => (link === 0 ? first : kT) * position);
  }

  kineticEnergies(): number[] {
    return Array.from(this.velocities, (velocity, link) => 0.5 * this.masses[link] * velocity * velocity);
  }

  save(): number[] {
    return [this.length, ...this.positions, ...this.velocities];
  }

  /** `take` gives the next so many saved numbers. A chain of another length starts at rest. */
  restore(take: (count: number) => number[]): void {
    const [length] = take(1);
    const [positions, velocities] = [take(length), take(length)];
    if (length !== this.length) return;
    this.positions.set(positions);
    this.velocities.set(velocities);
  }

  private pushOn(link: number, kT: number): number {
    return (this.masses[link - 1] * this.velocities[link - 1] * this.velocities[link - 1] - kT) / this.masses[link];
  }

  /** A kick between two scalings by the next link. */
  private kick(link: number, half: number, drag: number): void {
    const { velocities } = this;
    const scale = link + 1 < this.length ? Math.exp(-0.25 * half * velocities[link + 1]) : 1;
    velocities[link] = (velocities[link] * scale + 0.5 * half * this.accelerations[link]) * drag * scale;
  }
}
