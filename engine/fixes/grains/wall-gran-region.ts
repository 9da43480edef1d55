import { ScriptError } from '../../../language/errors.ts';
import { choice, id, keywords } from '../../../language/grammar/index.ts';
import { AtomState, perAtomTable } from '../../computes/per-atom.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { Contact, type ContactModel, timeSinceForces } from '../../forces/granular/contact.ts';
import { along, cross, difference, type ReadonlyVector, scaled, type Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Motion } from '../../system/regions/region.ts';
import { contactsWith, faceCount } from '../../system/regions/surface.ts';
import { movingMasses, spheresOf } from '../../system/spheres.ts';
import { CONTACT_COLUMNS, reportsContacts, WALL_MODEL } from './wall-contact.ts';

const NAME = 'fix wall/gran/region';

type Flow = (at: ReadonlyVector) => Vector;

const AT_REST: Flow = () => [0, 0, 0];

/** The velocity of a region's points, from how far it has moved and turned since the last step. As in LAMMPS, a run starts with 0. */
function flowMeter({ clock }: GroupContext): (motion?: Motion) => Flow {
  let last: { step: number; motion?: Motion } | undefined;
  return (motion) => {
    let flow = AT_REST;
    if (motion && last?.motion && last.step !== clock.step) {
      const drift = scaled(difference(motion.shift, last.motion.shift), 1 / clock.dt);
      const spin = scaled(motion.axis, (motion.angle - last.motion.angle) / clock.dt);
      const pivot = along(motion.point, motion.shift);
      flow = (at) => along(drift, cross(spin, difference(at, pivot)));
    }
    last = { step: clock.step, motion };
    return flow;
  };
}

export const wallGranRegion = defineFix({
  name: 'wall/gran/region',
  summary: 'Makes the surface of a region a wall with friction for the grains in it. The region may move and turn.',
  args: {
    model: WALL_MODEL,
    style: choice('wall style', ['region']),
    regionId: id('region', { description: 'region whose surface is the wall' }),
    options: keywords({ contacts: reportsContacts }),
  },
  create({ model, regionId, options }, context) {
    const { atoms, clock, fixes, group, regions } = context;
    spheresOf(atoms, NAME);
    const contact = new Contact(model.kind as ContactModel, model.value, context);
    const faces = faceCount(regions.require(regionId));
    const history = new AtomState(context, 'fix', 3 * faces);
    const flowOf = flowMeter(context);
    const before = new Float64Array(3 * faces);
    let report = new Float64Array();

    const apply = (): void => {
      const region = regions.require(regionId);
      const [contacts, flow] = [contactsWith(region), flowOf(region.motion)];
      const { x, v, f } = atoms;
      const { radius, rmass, omega, torque } = spheresOf(atoms, NAME);
      const [massOf, stretch] = [movingMasses(rmass, fixes), history.array];
      contact.elapsed = timeSinceForces(clock);
      if (options.contacts) report = new Float64Array(CONTACT_COLUMNS * atoms.count);
      for (const i of group.indices()) {
        const [k, r, first] = [STRIDE * i, radius[i], before.length * i];
        const place: Vector = [x[k], x[k + 1], x[k + 2]];
        const touches = region.contains(...place) ? contacts(place, r) : [];
        if (touches.length > 0) before.set(stretch.subarray(first, first + before.length));
        stretch.fill(0, first, first + before.length);
        for (const { at, face, curve } of touches) {
          [contact.dx, contact.dy, contact.dz] = difference(place, at);
          [contact.vx, contact.vy, contact.vz] = difference([v[k], v[k + 1], v[k + 2]], flow(at));
          [contact.wx, contact.wy, contact.wz] = [r * omega[k], r * omega[k + 1], r * omega[k + 2]];
          contact.reach = r;
          contact.radius = curve === 0 ? r : (r * curve) / (r + curve);
          contact.mass = massOf(i);
          contact.resolve(before, 3 * face);
          stretch.set(before.subarray(3 * face, 3 * face + 3), first + 3 * face);
          const { fx, fy, fz, tx, ty, tz } = contact;
          [fx, fy, fz].forEach((part, axis) => (f[k + axis] += part));
          [tx, ty, tz].forEach((part, axis) => (torque[k + axis] += r * part));
          if (options.contacts) report.set([1, fx, fy, fz, ...at, r], CONTACT_COLUMNS * i);
        }
      }
    };

    return {
      init() {
        if (faceCount(regions.require(regionId)) <= faces) return;
        throw new ScriptError(`Region ${regionId} has more faces than when this fix was defined.`, {
          word: regionId,
          hint: 'Define the fix again.',
        });
      },
      setup: apply,
      postForce: apply,
      dispose: history.dispose,
      savedAs: 'lampion/wall/gran/region',
      atomState: contact.remembers ? history.saved() : undefined,
      perAtom:
        options.contacts &&
        perAtomTable(context, CONTACT_COLUMNS, (values) => values.set(report.subarray(0, values.length))),
    };
  },
});
