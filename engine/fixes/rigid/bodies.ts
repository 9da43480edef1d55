/** The bodies of one fix, and what passes between them and their atoms. */
import type { GroupContext } from '../../definitions.ts';
import { rotate } from '../../math/rotation.ts';
import { along, AXES, difference, dot, type Vector } from '../../math/vector.ts';
import { type Column, STRIDE } from '../../system/atoms.ts';
import { unwrappedPositions } from '../../system/boundaries.ts';
import type { Group } from '../../system/groups.ts';
import { armsOf, type Insertable } from '../../system/molecules.ts';
import { vectorAt } from '../../system/vectors.ts';
import type { Placement } from '../fix.ts';
import { Body } from './body.ts';
import type { StatedBody } from './infile.ts';
import { armOf, motionOf, type Particle, type Shape, shapeOf } from './shape.ts';

/** Per-atom columns: its body's index or -1, its place on the body's axes, the box edges from it to the body's image. */
const COLUMNS = ['body', 'arm', 'shift', 'virial'] as const;

export class Bodies {
  readonly all: Body[] = [];
  /** Those that still have atoms. */
  present: Body[] = [];
  private readonly owner: Column<Int32Array>;
  private readonly arm: Column<Float64Array>;
  private readonly shift: Column<Int32Array>;
  private readonly moments: Column<Float64Array>;

  constructor(private readonly context: GroupContext) {
    const { atoms } = context;
    this.owner = atoms.addColumn(this.columnName('body'), Int32Array, 1, -1);
    this.arm = atoms.addColumn(this.columnName('arm'), Float64Array, STRIDE);
    this.shift = atoms.addColumn(this.columnName('shift'), Int32Array, STRIDE);
    this.moments = atoms.addColumn(this.columnName('virial'), Float64Array, 6);
  }

  /** Of the forces that hold the bodies together: six numbers an atom. */
  get virial(): Float64Array {
    return this.moments.array.subarray(0, 6 * this.context.atoms.count);
  }

  of(i: number): Body | undefined {
    const index = this.owner.array[i];
    return index < 0 ? undefined : this.all[index];
  }

  add(label: number, members: readonly number[]): Body {
    const body = new Body(label, this.context.box.dimension);
    body.size = members.length;
    for (const i of members) this.owner.array[i] = this.all.length;
    this.all.push(body);
    this.present.push(body);
    return body;
  }

  /** Takes each body's shape and motion from its atoms. With a file, bodies that it leaves out start at rest. */
  measure(stated?: ReadonlyMap<number, StatedBody>): void {
    const { atoms, box } = this.context;
    const x = unwrappedPositions(this.context);
    const particle = this.particleReader();
    const lists = this.all.map((): number[] => []);
    for (let i = 0; i < atoms.count; i++) if (this.owner.array[i] >= 0) lists[this.owner.array[i]].push(i);
    for (const [index, members] of lists.entries()) {
      if (members.length === 0) continue;
      const body = this.all[index];
      const particles = members.map((i) => particle(i, vectorAt(x, i)));
      const shape = shapeOf(particles, box.dimension, stated?.get(body.label));
      this.giveShape(body, shape, members, particles);
      const motion = stated ? stated.get(body.label) : motionOf(particles, shape);
      if (!motion) continue;
      const { velocity, angularMomentum } = motion;
      body.velocity = box.dimension === 2 ? [velocity[0], velocity[1], 0] : [...velocity];
      body.angularMomentum = box.dimension === 2 ? [0, 0, angularMomentum[2]] : [...angularMomentum];
    }
    this.present = this.all.filter((_, index) => lists[index].length > 0);
  }

  /** A new body has its template's shape, and does not spin. */
  insert(first: number, molecule: Insertable, { center, velocity, rotation }: Placement): void {
    const particle = this.particleReader();
    const members = molecule.positions.map((_, k) => first + k);
    const particles = members.map((i, k) => particle(i, [...molecule.positions[k]]));
    const shape = shapeOf(particles, this.context.box.dimension, molecule);
    const body = this.add(0, members);
    this.giveShape(body, shape, members, particles);
    const mean = difference(molecule.positions[0], armsOf(molecule)[0]);
    body.center = along(center, rotate(rotation, difference(shape.center, mean)));
    body.orient([rotate(rotation, shape.axes[0]), rotate(rotation, shape.axes[1]), rotate(rotation, shape.axes[2])]);
    body.velocity = [...velocity];
  }

  /** After atoms are wrapped or removed: wraps the centres too, and finds each atom's image next to its body. */
  wrap(): void {
    const { atoms, box } = this.context;
    const { edges, gradients } = box;
    const periodic = AXES.filter((axis) => box.isPeriodic(axis));
    for (const body of this.present) {
      body.size = 0;
      const offset = difference(body.center, box.lo);
      for (const axis of periodic) {
        const crossings = Math.floor(dot(gradients[axis], offset));
        if (crossings !== 0) body.center = along(body.center, edges[axis], -crossings);
      }
    }
    const [owner, arm, shift] = [this.owner.array, this.arm.array, this.shift.array];
    const { x, image, count } = atoms;
    const gap: Vector = [0, 0, 0];
    for (let i = 0, k = 0; i < count; i++, k += STRIDE) {
      if (owner[i] < 0) continue;
      const body = this.all[owner[i]];
      const { axes, center } = body;
      body.size++;
      for (let n = 0; n < 3; n++)
        gap[n] = center[n] + axes[0][n] * arm[k] + axes[1][n] * arm[k + 1] + axes[2][n] * arm[k + 2] - x[k + n];
      for (const axis of periodic) {
        shift[k + axis] = Math.round(dot(gradients[axis], gap));
        body.image[axis] = image[k + axis] - shift[k + axis];
      }
    }
    this.present = this.present.filter(({ size }) => size > 0);
  }

  /** Sums the forces and torques on the atoms of each body, and those of its bath. */
  gather(): void {
    const { atoms, box } = this.context;
    const { x, f, count } = atoms;
    const [owner, shift] = [this.owner.array, this.shift.array];
    const own = atoms.columns.get('torque')?.array;
    const [lx, ly, lz] = box.lengths;
    const [xy, xz, yz] = box.tilt;
    for (const { force, torque, bathForce, bathTorque } of this.present) {
      for (let n = 0; n < 3; n++) {
        force[n] = bathForce[n];
        torque[n] = bathTorque[n];
      }
    }
    for (let i = 0, k = 0; i < count; i++, k += STRIDE) {
      if (owner[i] < 0) continue;
      const { center, force, torque } = this.all[owner[i]];
      const dx = x[k] + lx * shift[k] + xy * shift[k + 1] + xz * shift[k + 2] - center[0];
      const dy = x[k + 1] + ly * shift[k + 1] + yz * shift[k + 2] - center[1];
      const dz = x[k + 2] + lz * shift[k + 2] - center[2];
      for (let n = 0; n < 3; n++) force[n] += f[k + n];
      torque[0] += dy * f[k + 2] - dz * f[k + 1];
      torque[1] += dz * f[k] - dx * f[k + 2];
      torque[2] += dx * f[k + 1] - dy * f[k];
      if (own) for (let n = 0; n < 3; n++) torque[n] += own[k + n];
    }
  }

  /**
   * Gives atoms the velocities of their bodies and, in a drift, their places. The constraint force is what the change
   * of velocity needs beyond the atom's own force. Each half of a step gives half of its virial; the set-up, all.
   */
  scatter(stage: 'setup' | 'drift' | 'kick'): void {
    const { atoms, box, clock, units } = this.context;
    const { x, v, f, count } = atoms;
    const [owner, arm, shift, virial] = [this.owner.array, this.arm.array, this.shift.array, this.virial];
    const omega = atoms.columns.get('omega')?.array;
    const radius = atoms.columns.get('radius')?.array;
    const mass = atoms.masses();
    const [lx, ly, lz] = box.lengths;
    const [xy, xz, yz] = box.tilt;
    const halfStep = 0.5 * clock.dt * units.ftm2v;
    const weight = stage === 'setup' ? 1 : 0.5;
    if (stage !== 'kick') virial.fill(0);
    for (let i = 0, k = 0; i < count; i++, k += STRIDE) {
      if (owner[i] < 0) continue;
      const { axes, center, spin, velocity } = this.all[owner[i]];
      const dx = axes[0][0] * arm[k] + axes[1][0] * arm[k + 1] + axes[2][0] * arm[k + 2];
      const dy = axes[0][1] * arm[k] + axes[1][1] * arm[k + 1] + axes[2][1] * arm[k + 2];
      const dz = axes[0][2] * arm[k] + axes[1][2] * arm[k + 1] + axes[2][2] * arm[k + 2];
      const vx = spin[1] * dz - spin[2] * dy + velocity[0];
      const vy = spin[2] * dx - spin[0] * dz + velocity[1];
      const vz = spin[0] * dy - spin[1] * dx + velocity[2];
      const rate = mass(i) / halfStep;
      const fx = weight * (rate * (vx - v[k]) - f[k]);
      const fy = weight * (rate * (vy - v[k + 1]) - f[k + 1]);
      const fz = weight * (rate * (vz - v[k + 2]) - f[k + 2]);
      const sx = lx * shift[k] + xy * shift[k + 1] + xz * shift[k + 2];
      const sy = ly * shift[k + 1] + yz * shift[k + 2];
      const sz = lz * shift[k + 2];
      virial[6 * i] += (x[k] + sx) * fx;
      virial[6 * i + 1] += (x[k + 1] + sy) * fy;
      virial[6 * i + 2] += (x[k + 2] + sz) * fz;
      virial[6 * i + 3] += (x[k] + sx) * fy;
      virial[6 * i + 4] += (x[k] + sx) * fz;
      virial[6 * i + 5] += (x[k + 1] + sy) * fz;
      v[k] = vx;
      v[k + 1] = vy;
      v[k + 2] = vz;
      if (omega && radius?.[i]) for (let n = 0; n < 3; n++) omega[k + n] = spin[n];
      if (stage !== 'drift') continue;
      x[k] = dx + center[0] - sx;
      x[k + 1] = dy + center[1] - sy;
      x[k + 2] = dz + center[2] - sz;
    }
  }

  /** The degrees of freedom that the bodies wholly in a group take from it, and whether any is there in part. */
  constraints(group: Group): { count: number; partial: boolean } {
    const { atoms, box } = this.context;
    const radius = atoms.columns.get('radius')?.array;
    const ofBody = box.dimension === 3 ? 6 : 3;
    const [inside, sizes, freedom] = [0, 1, 2].map(() => new Int32Array(this.all.length));
    for (let i = 0; i < atoms.count; i++) {
      const index = this.owner.array[i];
      if (index < 0) continue;
      sizes[index]++;
      if (group.has(i)) inside[index]++;
      freedom[index] += radius?.[i] ? ofBody : box.dimension;
    }
    const taken = ({ isLinear }: Body, index: number): number =>
      inside[index] > 0 && inside[index] === sizes[index]
        ? freedom[index] - ofBody + Number(box.dimension === 3 && isLinear)
        : 0;
    return {
      count: this.all.reduce((sum, body, index) => sum + taken(body, index), 0),
      partial: inside.some((found, index) => found > 0 && found < sizes[index]),
    };
  }

  dispose(): void {
    for (const name of COLUMNS) this.context.atoms.removeColumn(this.columnName(name));
  }

  private columnName(name: (typeof COLUMNS)[number]): string {
    return `fix ${this.context.id} ${name}`;
  }

  private particleReader(): (i: number, position: Vector) => Particle {
    const { atoms } = this.context;
    const mass = atoms.masses();
    const [radius, omega] = ['radius', 'omega'].map((name) => atoms.columns.get(name)?.array);
    return (i, position) => ({
      mass: mass(i),
      moment: radius ? 0.4 * mass(i) * radius[i] * radius[i] : 0,
      position,
      velocity: vectorAt(atoms.v, i),
      spin: omega ? vectorAt(omega, i) : [0, 0, 0],
    });
  }

  private giveShape(body: Body, shape: Shape, members: readonly number[], particles: readonly Particle[]): void {
    body.mass = shape.mass;
    body.center = shape.center;
    body.moments = shape.moments;
    body.orient(shape.axes);
    members.forEach((i, k) => this.arm.array.set(armOf(particles[k].position, shape), STRIDE * i));
  }
}
