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

/** The settings with their defaults filled in, in the order of a restart file. */
export function contactNumbers({ kn, kt, gammaN, gammaT, friction, damps, limit }: ContactSettings): number[] {
  const drag = damps === '1' ? (gammaT ?? 0.5 * gammaN) : 0;
  return [kn, kt ?? (kn * 2) / 7, gammaN, drag, friction, Number(damps), Number(limit !== undefined)];
}

/** Where things are in the kernel's `Contacts`, which has two lanes a number. Its law follows. */
const FIELDS = { shear: 24, force: 30, torque: 36, law: 48, length: 57 } as const;

/** A law of contact. For a wall, set the inputs, call `resolve`, and read the outputs. */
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
  private readonly constants: readonly number[];
  private readonly kernels: Context['kernels'];

  constructor(model: ContactModel, settings: ContactSettings, { kernels, world }: Pick<Context, 'kernels' | 'world'>) {
    const [kn, kt, gammaN, gammaT, friction, , limited] = contactNumbers(settings);
    const hertzian = model === 'hertz/history';
    const unit = hertzian ? world.units.nktv2p : 1;
    this.remembers = model !== 'hooke';
    this.constants = [+this.remembers, +hertzian, kn / unit, kt / unit, gammaN, gammaT, friction, limited];
    this.kernels = kernels;
  }

  /** The fields of `ContactLaw` in engine/kernels/assembly/contact.ts. */
  get law(): number[] {
    return [...this.constants, this.elapsed];
  }

  /** The stretch of the tangential spring is the three numbers of `shear` from `at`, and is brought up to date. */
  resolve(shear: Float64Array, at: number): void {
    const { reach, radius, mass, dx, dy, dz, vx, vy, vz, wx, wy, wz, constants } = this;
    const { array, pointer } = this.kernels.scratch.renew(FIELDS.length);
    const inputs = [reach, radius, mass, dx, dy, dz, vx, vy, vz, wx, wy, wz, shear[at], shear[at + 1], shear[at + 2]];
    for (let k = 0; k < inputs.length; k++) array[2 * k] = array[2 * k + 1] = inputs[k];
    for (let k = 0; k < constants.length; k++) array[FIELDS.law + k] = constants[k];
    array[FIELDS.law + constants.length] = this.elapsed;
    this.kernels.run('resolveContacts', { law: pointer + 8 * FIELDS.law, contacts: pointer }, 1);
    for (let k = 0; k < 3; k++) shear[at + k] = array[FIELDS.shear + 2 * k];
    this.fx = array[FIELDS.force];
    this.fy = array[FIELDS.force + 2];
    this.fz = array[FIELDS.force + 4];
    this.tx = array[FIELDS.torque];
    this.ty = array[FIELDS.torque + 2];
    this.tz = array[FIELDS.torque + 4];
  }
}

/** The time over which shear has built up since the forces were last evaluated. */
export function timeSinceForces({ running, step, firstStep, dt }: Context['clock']): number {
  return running === 'run' && step > firstStep ? dt : 0;
}
