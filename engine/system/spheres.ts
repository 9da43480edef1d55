import { ScriptError } from '../../language/errors.ts';
import type { Fixes } from '../fixes/fix.ts';
import type { Atoms } from './atoms.ts';

/** The moment of inertia of a solid ball, over m r². */
export const BALL_INERTIA = 0.4;

export const ballVolume = (radius: number): number => ((4 * Math.PI) / 3) * radius * radius * radius;

/** What a density is multiplied by to give the mass. A point particle's density is its mass. */
export const massPerDensity = (radius: number): number => (radius > 0 ? ballVolume(radius) : 1);

type Name = 'radius' | 'rmass' | 'omega' | 'torque';

/** `omega` and `torque` have `STRIDE` numbers an atom. All are replaced when atoms are added. */
export type Spheres = Readonly<Record<Name, Float64Array>>;

/** `user` is the style that needs them, for the message. */
export function spheresOf({ columns, style }: Atoms, user: string): Spheres {
  const column = (name: Name): Float64Array => {
    const array = columns.get(name)?.array;
    if (array instanceof Float64Array) return array;
    throw new ScriptError(`${user} needs atoms with a radius and a spin, which atom_style ${style} does not have.`, {
      hint: 'Use atom_style sphere.',
    });
  };
  return { radius: column('radius'), rmass: column('rmass'), omega: column('omega'), torque: column('torque') };
}

/** What resists a push on atom i: the mass of its rigid body, or else its own. */
export function movingMasses(rmass: Float64Array, fixes: Fixes): (i: number) => number {
  const rigid = [...fixes.values()].map(({ fix }) => fix).filter((fix) => 'bodyMass' in fix);
  return (i) => {
    for (let k = 0; k < rigid.length; k++) {
      const mass = rigid[k].bodyMass?.(i) ?? 0;
      if (mass > 0) return mass;
    }
    return rmass[i];
  };
}
