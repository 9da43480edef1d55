/** What the integrators of spheres add to those of points. */
import { ScriptError } from '../../../language/errors.ts';
import { flag } from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import { groupFields } from '../../system/job-fields.ts';
import { BALL_INERTIA, spheresOf } from '../../system/spheres.ts';

const DISC_INERTIA = 0.5;

export const asDiscs = flag('In two dimensions, gives them the moment of inertia of discs and not of balls.');

/** The angular velocities of a group. */
export class Spins {
  constructor(
    private readonly style: string,
    private readonly discs: boolean,
    private readonly context: GroupContext,
  ) {
    spheresOf(context.atoms, `fix ${style}`);
    if (discs && context.box.dimension !== 2) throw new ScriptError('Discs need dimension 2.', { word: 'disc' });
  }

  refusePoints(): void {
    const { atoms, group } = this.context;
    const { radius } = spheresOf(atoms, `fix ${this.style}`);
    const point = group.indices().find((i) => radius[i] === 0);
    if (point === undefined) return;
    throw new ScriptError(`Atom ${atoms.id[point]} has no radius, so fix ${this.style} cannot spin it.`, {
      hint: `Give it a diameter with set, or move it with fix ${this.style.split('/')[0]}.`,
    });
  }

  /** Half a step of I dω/dt = torque. */
  kick(): void {
    const { atoms, clock, group, kernels, units } = this.context;
    kernels.run('spin', {
      omega: atoms.pointer('omega'),
      torque: atoms.pointer('torque'),
      radius: atoms.pointer('radius'),
      halfStep: (0.5 * clock.dt * units.ftm2v) / (this.discs ? DISC_INERTIA : BALL_INERTIA),
      ...groupFields(atoms, group),
    });
  }

  scale(factor: number): void {
    const { atoms, group } = this.context;
    const { omega } = spheresOf(atoms, `fix ${this.style}`);
    for (const i of group.indices()) for (let k = STRIDE * i; k < STRIDE * i + 3; k++) omega[k] *= factor;
  }
}
