import { ScriptError } from '../../../language/errors.ts';
import {
  axis,
  described,
  either,
  keywords,
  nullWord,
  number,
  unsupported,
  type ValueOf,
  variant,
} from '../../../language/grammar/index.ts';
import { AtomState, perAtomTable } from '../../computes/per-atom.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { Contact, type ContactModel, timeSinceForces } from '../../forces/granular/contact.ts';
import { STRIDE } from '../../system/atoms.ts';
import { movingMasses, spheresOf } from '../../system/spheres.ts';
import type { Fix } from '../fix.ts';
import { CONTACT_COLUMNS, reportsContacts, WALL_MODEL } from './wall-contact.ts';

const NAME = 'fix wall/gran';

const PLANES = {
  lo: either(number('position of the lower wall', { unit: 'distance' }), nullWord('No lower wall.')),
  hi: either(number('position of the upper wall', { unit: 'distance' }), nullWord('No upper wall.')),
};

const ARGS = {
  model: WALL_MODEL,
  shape: variant('wall style', {
    xplane: described('Flat walls across x.', PLANES),
    yplane: described('Flat walls across y.', PLANES),
    zplane: described('Flat walls across z.', PLANES),
    zcylinder: described('A tube about the z axis.', number('radius', { unit: 'distance', above: 0 })),
  }),
  options: keywords({
    wiggle: described('Shakes the walls: they are at A - A cos(2π t / period) from where they began.', {
      along: axis(),
      amplitude: number('amplitude', { unit: 'distance' }),
      period: number('period', { unit: 'time', above: 0 }),
    }),
    shear: described('Slides the walls in their own plane. Along x or y, a tube turns clockwise.', {
      along: axis(),
      speed: number('speed', { unit: 'velocity' }),
    }),
    contacts: reportsContacts,
    temperature: unsupported('The temperature of the wall, for conduction of heat.'),
  }),
};

type Args = ValueOf<typeof ARGS>;

/** The axes along which the walls hold atoms in. */
function heldAxes({ kind }: Args['shape']): number[] {
  return kind === 'zcylinder' ? [0, 1] : ['xyz'.indexOf(kind[0])];
}

function check({ shape, options: { wiggle, shear } }: Args, { atoms, box }: GroupContext): void {
  spheresOf(atoms, NAME);
  const held = heldAxes(shape);
  const periodic = held.find((along) => box.isPeriodic(along));
  if (periodic !== undefined) {
    throw new ScriptError(`There can be no wall across ${'xyz'[periodic]}, which is periodic.`, {
      word: shape.kind,
      hint: 'Make that boundary f, s or m.',
    });
  }
  if (wiggle && shear) throw new ScriptError('A wall cannot both wiggle and shear.', { word: 'shear' });
  if (shape.kind === 'zcylinder') {
    if (wiggle && wiggle.along !== 2) throw new ScriptError('A tube can wiggle only along z.', { word: 'wiggle' });
  } else if (shear?.along === held[0]) {
    throw new ScriptError('A wall can shear only in its own plane.', { word: 'shear' });
  } else if ((shape.value.lo ?? -Infinity) >= (shape.value.hi ?? Infinity)) {
    throw new ScriptError('The lower wall must be below the upper one.', { word: shape.kind });
  }
}

function createWall({ model, shape, options }: Args, context: GroupContext): Fix {
  const { atoms, clock, fixes, group } = context;
  const { wiggle, shear } = options;
  const contact = new Contact(model.kind as ContactModel, model.value, context);
  const history = new AtomState(context, 'fix', 3);
  const [across] = heldAxes(shape);
  const firstStep = clock.step;
  const velocity = new Float64Array(3);
  /** How far the walls have moved along their normal. */
  let offset = 0;
  let report = new Float64Array();

  const move = (): void => {
    if (shear) velocity[shear.along] = shear.speed;
    if (!wiggle) return;
    const frequency = (2 * Math.PI) / wiggle.period;
    const phase = frequency * (clock.step - firstStep) * clock.dt;
    velocity[wiggle.along] = wiggle.amplitude * frequency * Math.sin(phase);
    if (wiggle.along === across) offset = wiggle.amplitude * (1 - Math.cos(phase));
  };

  /** Whether the atom at `k` in `x` touches. If so, the contact has its geometry. */
  const touches = (x: Float64Array, k: number, radius: number): boolean => {
    if (shape.kind !== 'zcylinder') {
      const above = x[k + across] - offset - (shape.value.lo ?? -Infinity);
      const below = (shape.value.hi ?? Infinity) + offset - x[k + across];
      const gap = above < below ? above : -below;
      contact.dx = across === 0 ? gap : 0;
      contact.dy = across === 1 ? gap : 0;
      contact.dz = across === 2 ? gap : 0;
      contact.radius = radius;
      return Math.abs(gap) <= radius;
    }
    const fromAxis = Math.sqrt(x[k] * x[k] + x[k + 1] * x[k + 1]);
    const gap = shape.value - fromAxis;
    // As in LAMMPS, the wall's radius of curvature is taken as the tube's diameter.
    const curve = (gap > 0 ? -2 : 2) * shape.value;
    contact.dx = (-gap / fromAxis) * x[k];
    contact.dy = (-gap / fromAxis) * x[k + 1];
    contact.dz = 0;
    contact.radius = (radius * curve) / (curve + radius);
    if (shear && shear.along !== 2) {
      velocity[0] = (shear.speed * x[k + 1]) / fromAxis;
      velocity[1] = (-shear.speed * x[k]) / fromAxis;
    }
    return Math.abs(gap) <= radius;
  };

  const apply = (): void => {
    const { x, v, f } = atoms;
    const { radius, rmass, omega, torque } = spheresOf(atoms, NAME);
    const massOf = movingMasses(rmass, fixes);
    const stretch = history.array;
    const members = group.indices();
    move();
    // Most atoms are well between two flat walls.
    const lo = shape.kind === 'zcylinder' ? Infinity : (shape.value.lo ?? -Infinity) + offset;
    const hi = shape.kind === 'zcylinder' ? -Infinity : (shape.value.hi ?? Infinity) + offset;
    contact.elapsed = timeSinceForces(clock);
    if (options.contacts) report = new Float64Array(CONTACT_COLUMNS * atoms.count);
    for (let member = 0; member < members.length; member++) {
      const i = members[member];
      const k = STRIDE * i;
      const r = radius[i];
      const clear = x[k + across] - lo > 1.01 * r && hi - x[k + across] > 1.01 * r;
      if (clear || !touches(x, k, r)) {
        stretch[3 * i] = stretch[3 * i + 1] = stretch[3 * i + 2] = 0;
        continue;
      }
      contact.vx = v[k] - velocity[0];
      contact.vy = v[k + 1] - velocity[1];
      contact.vz = v[k + 2] - velocity[2];
      contact.wx = r * omega[k];
      contact.wy = r * omega[k + 1];
      contact.wz = r * omega[k + 2];
      contact.reach = r;
      contact.mass = massOf(i);
      contact.resolve(stretch, 3 * i);
      const { fx, fy, fz, dx, dy, dz } = contact;
      f[k] += fx;
      f[k + 1] += fy;
      f[k + 2] += fz;
      torque[k] += r * contact.tx;
      torque[k + 1] += r * contact.ty;
      torque[k + 2] += r * contact.tz;
      if (options.contacts)
        report.set([1, fx, fy, fz, x[k] - dx, x[k + 1] - dy, x[k + 2] - dz, r], CONTACT_COLUMNS * i);
    }
  };

  return {
    setup: apply,
    postForce: apply,
    dispose: history.dispose,
    atomState: contact.remembers ? history.saved() : undefined,
    perAtom:
      options.contacts &&
      perAtomTable(context, CONTACT_COLUMNS, (values) => values.set(report.subarray(0, values.length))),
  };
}

export const wallGran = defineFix({
  name: 'wall/gran',
  summary: 'Walls with friction for grains, which act like a sphere of infinite size and mass.',
  args: ARGS,
  create(args, context) {
    check(args, context);
    return createWall(args, context);
  },
});
