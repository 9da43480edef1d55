import { either, integer, keywords, nullWord, number } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import { perAtomTable } from '../per-atom.ts';
import { eachShell, pairCutoff } from './pairs.ts';

/** The mean of exp(i n θ) over an atom's neighbours. Nelson and Halperin, Phys. Rev. B 19, 2457 (1979). */
export const hexorderAtom = defineCompute({
  name: 'hexorder/atom',
  summary:
    'The order of the bond directions around each atom in the xy plane: a real and an imaginary part, of size 1 in a hexagonal crystal.',
  stateless: true,
  args: keywords({
    degree: integer('order of the symmetry', { min: 0 }).default(6),
    nnn: either(integer('number of nearest neighbours', { min: 1 }), nullWord('All within the cutoff.')).default(6),
    cutoff: number("cutoff, by default the pair style's", { unit: 'distance', above: 0 }),
  }),
  create: ({ degree, nnn, cutoff }, context) => ({
    perAtom: perAtomTable(context, 2, (values) =>
      eachShell(context, cutoff ?? pairCutoff(context, 'hexorder/atom'), nnn ?? undefined, (i, arms) => {
        for (let k = 0; k < arms.length; k += 3) {
          // As in LAMMPS, the direction is that from the neighbour to the atom.
          const phase = degree * Math.atan2(-arms[k + 1], -arms[k]);
          values[2 * i] += (3 * Math.cos(phase)) / arms.length;
          values[2 * i + 1] += (3 * Math.sin(phase)) / arms.length;
        }
      }),
    ),
  }),
});
