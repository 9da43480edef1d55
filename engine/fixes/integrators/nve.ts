import { defineFix, type GroupContext } from '../../definitions.ts';
import { groupFields } from '../../system/job-fields.ts';

/** The first half of a velocity Verlet step (`drift`: half a kick, then the move), or the second (`kick`). */
export function verlet(half: 'drift' | 'kick', { atoms, group, kernels, clock, units }: GroupContext): void {
  kernels.run(half, {
    x: atoms.pointer('x'),
    v: atoms.pointer('v'),
    f: atoms.pointer('f'),
    halfStep: 0.5 * clock.dt * units.ftm2v,
    step: clock.dt,
    ...groupFields(atoms, group),
  });
}

export const nve = defineFix({
  name: 'nve',
  summary: "Moves atoms by Newton's laws with the velocity Verlet method, which conserves energy.",
  args: {},
  create: (_, context) => ({
    integrates: true,
    initialIntegrate: () => verlet('drift', context),
    finalIntegrate: () => verlet('kick', context),
  }),
});
