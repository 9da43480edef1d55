/** Random velocities, drawn in LAMMPS's order. */
import { ScriptError } from '../../../language/errors.ts';
import { ParkMiller } from '../../math/park-miller.ts';
import { type Atoms, STRIDE } from '../../system/atoms.ts';
import type { Group } from '../../system/groups.ts';

export interface Draw {
  readonly seed: number;
  readonly dist: 'uniform' | 'gaussian';
  readonly loop: 'all' | 'local' | 'geom';
}

/** Gives each member a velocity in proportion to 1/√m. The size is left for the caller to set. */
export function drawVelocities(atoms: Atoms, group: Group, dimension: number, { seed, dist, loop }: Draw): void {
  const { x, v } = atoms;
  const mass = atoms.masses();
  const random = new ParkMiller(seed).skip(loop === 'local' ? 100 : 0);
  // Three numbers are drawn even in two dimensions, and under `loop all` even for atoms outside the group.
  const draw = (i: number): void => {
    for (let axis = 0; axis < 3; axis++) {
      const value = dist === 'uniform' ? random.uniform() - 0.5 : random.gaussian();
      if (group.has(i)) v[STRIDE * i + axis] = axis < dimension ? value * (1 / Math.sqrt(mass(i))) : 0;
    }
  };
  if (loop === 'all') {
    const byId = new Int32Array(atoms.count).fill(-1);
    for (let i = 0; i < atoms.count; i++) byId[atoms.id[i] - 1] = i;
    if (byId.includes(-1)) {
      throw new ScriptError('velocity create with loop all needs atom IDs from 1 with no gaps.', {
        hint: 'Add loop geom, or renumber with reset_atoms id.',
      });
    }
    byId.forEach(draw);
    return;
  }
  for (const i of group.indices()) {
    if (loop === 'geom') random.restartAt(seed, x[STRIDE * i], x[STRIDE * i + 1], x[STRIDE * i + 2]);
    draw(i);
  }
}
