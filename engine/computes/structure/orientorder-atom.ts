import { ScriptError } from '../../../language/errors.ts';
import {
  argOf,
  described,
  either,
  integer,
  keywords,
  many,
  nullWord,
  number,
  yesNo,
} from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import { addHarmonics, wigner } from '../../math/harmonics.ts';
import { perAtomTable } from '../per-atom.ts';
import { eachShell, pairCutoff } from './pairs.ts';

/** Below this, a Q counts as 0 and nothing is divided by it. */
const NEGLIGIBLE = 1e-6;

const degree = integer('degree l', { min: 0, max: 40 });
const degreeList = argOf({ count: integer('number of degrees', { min: 1 }), list: many(degree) }).map(
  ({ count, list }, reader) =>
    list.length === count ? list : reader.fail(`${count} degrees are announced, but ${list.length} follow.`),
);

/** Gives W = Σ (l l l; a b c) q_a q_b q_c, for components in the layout of `addHarmonics`. */
function thirdOrder(l: number): (q: Float64Array) => number {
  const orders = Array.from({ length: 2 * l + 1 }, (_, k) => k - l);
  const terms = orders.flatMap((a) =>
    orders.filter((b) => Math.abs(a + b) <= l).map((b) => [2 * (l + a), 2 * (l + b), 2 * (l - a - b), wigner(l, a, b)]),
  );
  return (q) =>
    terms.reduce(
      (sum, [a, b, c, weight]) =>
        sum + weight * ((q[a] * q[b] - q[a + 1] * q[b + 1]) * q[c] - (q[a] * q[b + 1] + q[a + 1] * q[b]) * q[c + 1]),
      0,
    );
}

/** Steinhardt, Nelson and Ronchetti, Phys. Rev. B 28, 784 (1983). */
export const orientorderAtom = defineCompute({
  name: 'orientorder/atom',
  summary:
    "Each atom's bond order parameters Q for each degree, then W / √(2l + 1), normalised W and components as asked. They are 0 " +
    'for an atom with too few neighbours.',
  stateless: true,
  args: keywords({
    cutoff: number("longest bond, by default the pair style's cutoff", { unit: 'distance', above: 0 }),
    nnn: either(integer('number of nearest neighbours', { min: 1 }), nullWord('All within the cutoff.')).default(12),
    degrees: described('The degrees of the spherical harmonics.', degreeList).default([4, 6, 8, 10, 12]),
    wl: yesNo('W is given for each degree').default(false),
    'wl/hat': yesNo('the normalised W is given for each degree').default(false),
    components: described(
      'Gives the real and imaginary parts of the normalised vector of this degree, from m = -l to l.',
      degree,
    ),
    chunksize: integer('number of atoms in a pass, which matters only on a GPU', { min: 1 }),
  }),
  create({ cutoff: given, nnn, degrees, wl, 'wl/hat': hat, components }, context) {
    if (components !== undefined && !degrees.includes(components)) {
      throw new ScriptError(`The degree ${components} is not among ${degrees.join(', ')}.`, { word: 'components' });
    }
    const cutoff = (): number => given ?? pairCutoff(context, 'orientorder/atom');
    const invariants = degrees.length * (1 + Number(wl) + Number(hat));
    const count = components === undefined ? 0 : 2 * (2 * components + 1);
    const cubics = wl || hat ? degrees.map(thirdOrder) : [];
    const vectors = degrees.map((l) => new Float64Array(2 * (2 * l + 1)));
    const fill = (values: Float64Array): void =>
      eachShell(context, cutoff(), nnn ?? undefined, (i, arms) => {
        const row = values.subarray(i * (invariants + count));
        degrees.forEach((l, k) => {
          const q = vectors[k].fill(0);
          for (let arm = 0; arm < arms.length; arm += 3) addHarmonics(l, arms[arm], arms[arm + 1], arms[arm + 2], q);
          for (let m = 0; m < q.length; m++) q[m] /= arms.length / 3;
          const length = Math.hypot(...q);
          row[k] = Math.sqrt((4 * Math.PI) / (2 * l + 1)) * length;
          const w = cubics.at(k)?.(q) ?? 0;
          if (wl) row[degrees.length + k] = w / Math.sqrt(2 * l + 1);
          if (row[k] < NEGLIGIBLE) return;
          if (hat) row[invariants - degrees.length + k] = w / length ** 3;
          if (l === components)
            row.set(
              q.map((part) => part / length),
              invariants,
            );
        });
      });
    return {
      perAtom: perAtomTable(context, invariants + count, fill),
      orderComponents: count > 0 ? { count, cutoff } : undefined,
    };
  },
});
