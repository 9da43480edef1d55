import { ScriptError } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Group } from '../../system/groups.ts';
import { LEVEL, Tally } from '../tally.ts';

/**
 * The k-space energy between two groups, and the force on the first. The energy is quadratic in the charges, so with
 * a and b for those of the groups it is (E(a + b) - E(a - b)) / 2, less E of the atoms in both, which that counts twice.
 */
export function kspaceBetween(
  first: Group,
  second: Group,
  withBackground: boolean,
  { atoms, forces }: Context,
): number[] {
  const { kspace } = forces;
  const q = atoms.columns.get('q')?.array;
  if (!kspace || !q) throw new ScriptError('There is no k-space style.', { word: 'kspace' });
  forces.requireRun();
  const { f, count } = atoms;
  const [charges, before] = [q.slice(0, count), f.slice(0, STRIDE * count)];
  const energyWith = (weight: (inFirst: number, inSecond: number) => number): number => {
    const tally = new Tally();
    let net = 0;
    for (let i = 0; i < count; i++) net += q[i] = charges[i] * weight(Number(first.has(i)), Number(second.has(i)));
    f.fill(0, 0, before.length);
    kspace.compute(LEVEL.totals, tally);
    return tally.energy.kspace - (withBackground ? 0 : kspace.background() * net * net);
  };
  try {
    const shared = first.indices().some((i) => second.has(i)) ? energyWith((a, b) => a * b) : 0;
    const opposed = energyWith((a, b) => a - b);
    const total = [0.5 * (energyWith((a, b) => a + b) - opposed) - shared, 0, 0, 0];
    // A group exerts no net force on itself. An atom in both has had its charge doubled.
    for (const i of first.indices())
      for (let axis = 0; axis < 3; axis++) total[1 + axis] += f[STRIDE * i + axis] * (second.has(i) ? 0.5 : 1);
    return total;
  } finally {
    q.set(charges);
    f.set(before);
  }
}
