import type { Context } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Spheres } from '../../system/spheres.ts';
import { LEVEL, type Level, type Tally, TALLY_STRIDE } from '../tally.ts';
import type { Contact } from './contact.ts';
import { LINK, type NearPairs } from './near-pairs.ts';

/** Numbers kept of a contact: its two atoms, their separation and the force on the first. */
const RECORD = 8;
/** For each component of a virial, the axis of the separation and that of the force. */
const ARM = [0, 1, 2, 0, 0, 1];
const PULL = [0, 1, 2, 1, 2, 2];

export interface Surroundings {
  readonly spheres: Spheres;
  /** By atom: the mass that damping is in proportion to. */
  readonly masses: Float64Array;
  /** The group bits of atoms that are held still, and so count as infinitely heavy. */
  readonly frozen: number;
  /** By how many bonds apart a pair is, from 0. */
  readonly weights: readonly number[];
  /** How fast the box's parts change, in Voigt order, if periodic images move with them. */
  readonly rates: readonly number[];
}

/** Works out the contacts of a step. They depend on velocities and shear, so sums asked for later use a record. */
export class ContactLoop {
  private records = new Float64Array();
  private end = 0;

  constructor(private readonly context: Pick<Context, 'atoms' | 'box'>) {}

  /** Adds to the forces and torques, and advances the shear. */
  run(contact: Contact, { count, links, shear }: NearPairs, surroundings: Surroundings): void {
    const { spheres, masses, frozen, weights, rates } = surroundings;
    const { radius, omega, torque } = spheres;
    const { x, v, f, mask } = this.context.atoms;
    const { lo, hi, tilt } = this.context.box;
    if (this.records.length < RECORD * count) this.records = new Float64Array(2 * RECORD * count);
    const { records } = this;
    let end = 0;
    for (let pair = 0, at = 0; pair < count; pair++, at += LINK.size) {
      const i = links[at + LINK.first];
      const j = links[at + LINK.second];
      const a = links[at + LINK.image];
      const b = links[at + LINK.image + 1];
      const c = links[at + LINK.image + 2];
      const p = STRIDE * i;
      const q = STRIDE * j;
      const dx = x[p] - (x[q] + a * (hi[0] - lo[0]) + b * tilt[0] + c * tilt[1]);
      const dy = x[p + 1] - (x[q + 1] + b * (hi[1] - lo[1]) + c * tilt[2]);
      const dz = x[p + 2] - (x[q + 2] + c * (hi[2] - lo[2]));
      const ri = radius[i];
      const rj = radius[j];
      const reach = ri + rj;
      if (dx * dx + dy * dy + dz * dz >= reach * reach) {
        shear[3 * pair] = shear[3 * pair + 1] = shear[3 * pair + 2] = 0;
        continue;
      }
      contact.dx = dx;
      contact.dy = dy;
      contact.dz = dz;
      contact.vx = v[p] - (v[q] + a * rates[0] + b * rates[5] + c * rates[4]);
      contact.vy = v[p + 1] - (v[q + 1] + b * rates[1] + c * rates[3]);
      contact.vz = v[p + 2] - (v[q + 2] + c * rates[2]);
      contact.wx = ri * omega[p] + rj * omega[q];
      contact.wy = ri * omega[p + 1] + rj * omega[q + 1];
      contact.wz = ri * omega[p + 2] + rj * omega[q + 2];
      contact.reach = reach;
      contact.radius = (ri * rj) / reach;
      const mi = masses[i];
      const mj = masses[j];
      contact.mass = mask[j] & frozen ? mi : mask[i] & frozen ? mj : (mi * mj) / (mi + mj);
      contact.resolve(shear, 3 * pair);

      const weight = weights[links[at + LINK.level]];
      records[end] = i;
      records[end + 1] = j;
      records[end + 2] = dx;
      records[end + 3] = dy;
      records[end + 4] = dz;
      records[end + 5] = weight * contact.fx;
      records[end + 6] = weight * contact.fy;
      records[end + 7] = weight * contact.fz;
      for (let axis = 0; axis < 3; axis++) {
        const twist = weight * (axis === 0 ? contact.tx : axis === 1 ? contact.ty : contact.tz);
        f[p + axis] += records[end + 5 + axis];
        f[q + axis] -= records[end + 5 + axis];
        torque[p + axis] += ri * twist;
        torque[q + axis] += rj * twist;
      }
      end += RECORD;
    }
    this.end = end;
  }

  /** Adds the virial of the last `run`. Contacts have no energy. */
  sum(level: Level, tally: Tally): void {
    if (level === LEVEL.forces) return;
    const { records, end } = this;
    const shares = level === LEVEL.perAtom ? new Float64Array(TALLY_STRIDE * this.context.atoms.count) : undefined;
    for (let at = 0; at < end; at += RECORD) {
      for (let k = 0; k < 6; k++) {
        const moment = records[at + 2 + ARM[k]] * records[at + 5 + PULL[k]];
        tally.virial.pair[k] += moment;
        if (!shares) continue;
        shares[TALLY_STRIDE * records[at] + 1 + k] += 0.5 * moment;
        shares[TALLY_STRIDE * records[at + 1] + 1 + k] += 0.5 * moment;
      }
    }
    if (shares) tally.addPerAtom('pair', shares);
  }
}
