/** The force where a sphere touches another, or a wall (Silbert and others, 2001). */
import { choice, either, nullWord, number, optional, type ValueOf } from '../../../language/grammar/index.ts';
import type { Context } from '../../definitions.ts';

export const CONTACT_MODELS = {
  hooke: 'A linear spring along the normal, with friction that depends only on the speed of sliding.',
  'hooke/history': 'A linear spring along the normal, with static friction from the shear since the contact began.',
  'hertz/history': 'A spring that stiffens as the 3/2 power of the overlap, with static friction.',
} as const;

export type ContactModel = keyof typeof CONTACT_MODELS;

export const CONTACT_ARGS = {
  kn: number('normal stiffness: force/distance for Hooke, pressure for Hertz', { min: 0 }),
  kt: either(number('tangential stiffness', { min: 0 }), nullWord('2/7 of the normal stiffness.')),
  gammaN: number('normal damping: 1/time for Hooke, 1/(time distance) for Hertz', { min: 0 }),
  gammaT: either(number('tangential damping', { min: 0 }), nullWord('Half the normal damping.')),
  friction: number('coefficient of friction', { min: 0, max: 10000 }),
  damps: choice('damping flag', { '0': 'No tangential damping.', '1': 'With tangential damping.' }),
  limit: optional(choice('option', { limit_damping: 'Never lets damping pull the two together.' })),
};

export type ContactSettings = ValueOf<typeof CONTACT_ARGS>;

/** One contact at a time: set the inputs, call `resolve`, and read the outputs. Nothing is allocated. */
export class Contact {
  /** To the sphere's centre from that of the other, or from the nearest point of the wall. */
  dx = 0;
  dy = 0;
  dz = 0;
  /** The sphere's velocity less the other's. */
  vx = 0;
  vy = 0;
  vz = 0;
  /** Σ radius × angular velocity over the two. */
  wx = 0;
  wy = 0;
  wz = 0;
  /** The distance at which they just touch. */
  reach = 0;
  /** The reduced radius and mass. */
  radius = 0;
  mass = 0;
  /** The time since the last evaluation: 0 at the start of a run. */
  elapsed = 0;

  /** The force on the sphere. */
  fx = 0;
  fy = 0;
  fz = 0;
  /** The torque on each of the two, over its radius. */
  tx = 0;
  ty = 0;
  tz = 0;

  readonly remembers: boolean;
  private readonly hertzian: boolean;
  private readonly kn: number;
  private readonly kt: number;
  private readonly gammaN: number;
  private readonly gammaT: number;
  private readonly friction: number;
  private readonly limited: boolean;

  constructor(model: ContactModel, settings: ContactSettings, { nktv2p }: Context['units']) {
    const { kn, kt, gammaN, gammaT, friction, damps, limit } = settings;
    this.remembers = model !== 'hooke';
    this.hertzian = model === 'hertz/history';
    const unit = this.hertzian ? nktv2p : 1;
    this.kn = kn / unit;
    this.kt = (kt ?? (kn * 2) / 7) / unit;
    this.gammaN = gammaN;
    this.gammaT = damps === '1' ? (gammaT ?? 0.5 * gammaN) : 0;
    this.friction = friction;
    this.limited = limit !== undefined;
  }

  /** The stretch of the tangential spring is the three numbers of `shear` from `at`, and is brought up to date. */
  resolve(shear: Float64Array, at: number): void {
    const { dx, dy, dz, kt, elapsed } = this;
    const squared = dx * dx + dy * dy + dz * dz;
    const distance = Math.sqrt(squared);
    const inverse = 1 / distance;
    const overlap = this.reach - distance;
    const scale = this.hertzian ? Math.sqrt(overlap * this.radius) : 1;

    // Both are over the distance: the speed of parting, and the normal force.
    const parting = (this.vx * dx + this.vy * dy + this.vz * dz) / squared;
    let push = scale * (this.kn * overlap * inverse - this.mass * this.gammaN * parting);
    if (this.limited && push < 0) push = 0;
    const grip = this.friction * Math.abs(push * distance);

    // How fast the surfaces slide.
    const ux = this.vx - dx * parting - (dz * this.wy - dy * this.wz) * inverse;
    const uy = this.vy - dy * parting - (dx * this.wz - dz * this.wx) * inverse;
    const uz = this.vz - dz * parting - (dy * this.wx - dx * this.wy) * inverse;
    const drag = this.mass * this.gammaT;

    let sx = 0;
    let sy = 0;
    let sz = 0;
    let stretched = false;
    if (this.remembers) {
      sx = shear[at] + ux * elapsed;
      sy = shear[at + 1] + uy * elapsed;
      sz = shear[at + 2] + uz * elapsed;
      stretched = sx !== 0 || sy !== 0 || sz !== 0;
      // The spring stays in the plane of the contact as that turns.
      const normal = elapsed > 0 ? (sx * dx + sy * dy + sz * dz) / squared : 0;
      sx -= normal * dx;
      sy -= normal * dy;
      sz -= normal * dz;
    }

    let gx = -scale * (kt * sx + drag * ux);
    let gy = -scale * (kt * sy + drag * uy);
    let gz = -scale * (kt * sz + drag * uz);
    const tangential = Math.sqrt(gx * gx + gy * gy + gz * gz);
    if (tangential > grip) {
      // It slips: the force falls to Coulomb's limit, and the spring to the length that gives that.
      const kept = stretched || !this.remembers ? grip / tangential : 0;
      gx *= kept;
      gy *= kept;
      gz *= kept;
      if (stretched && kt > 0) {
        const lag = ((kept - 1) * drag) / kt;
        sx = kept * sx + lag * ux;
        sy = kept * sy + lag * uy;
        sz = kept * sz + lag * uz;
      }
    }
    if (this.remembers) {
      shear[at] = sx;
      shear[at + 1] = sy;
      shear[at + 2] = sz;
    }

    this.fx = dx * push + gx;
    this.fy = dy * push + gy;
    this.fz = dz * push + gz;
    this.tx = (dz * gy - dy * gz) * inverse;
    this.ty = (dx * gz - dz * gx) * inverse;
    this.tz = (dy * gx - dx * gy) * inverse;
  }
}

/** The time over which shear has built up since the forces were last evaluated. */
export function timeSinceForces({ running, step, firstStep, dt }: Context['clock']): number {
  return running === 'run' && step > firstStep ? dt : 0;
}
