import { integer, keywords, many, number, typeRange } from '../../../language/grammar/index.ts';
import { MAX_BINS } from '../../../language/limits.ts';
import { defineCompute, type GroupContext } from '../../definitions.ts';
import { forEachInteractingPair } from '../../neighbors/interacting.ts';
import { pairCutoff } from './pairs.ts';

interface TypePair {
  readonly centers: readonly number[];
  readonly others: readonly number[];
}

/** For each atom: bit 1 if it can be the centre of this kind of pair, bit 2 if it can be the other. */
function rolesIn({ centers, others }: TypePair, { atoms, group }: GroupContext): Uint8Array {
  const byType = Array.from({ length: atoms.typeCount + 1 }, (_, k) => +centers.includes(k) + 2 * +others.includes(k));
  const roles = new Uint8Array(atoms.count);
  for (const i of group.indices()) roles[i] = byType[atoms.type[i]];
  return roles;
}

/** g(r) is the count in a shell over what an ideal gas would give. The coordination is the count up to the shell's outer edge. */
function distribution(bins: number, cutoff: number, pairs: readonly TypePair[], context: GroupContext): Float64Array {
  const { box } = context;
  const width = cutoff / bins;
  const perWidth = 1 / width;
  const roles = pairs.map((pair) => rolesIn(pair, context));
  const counts = new Float64Array(bins * pairs.length);
  forEachInteractingPair(context, cutoff, (i, j, dx, dy, dz) => {
    const bin = Math.floor(Math.sqrt(dx * dx + dy * dy + dz * dz) * perWidth);
    if (bin >= bins) return;
    for (let pair = 0; pair < roles.length; pair++) {
      const role = roles[pair];
      counts[pair * bins + bin] += (role[i] & (role[j] >> 1)) + (role[j] & (role[i] >> 1));
    }
  });
  const ball = (bin: number): number =>
    (box.dimension === 3 ? (4 / 3) * Math.PI : Math.PI) * (bin * width) ** box.dimension;
  const columns = 1 + 2 * pairs.length;
  const table = new Float64Array(bins * columns);
  roles.forEach((role, pair) => {
    const having = (bits: number): number => role.reduce((sum, own) => sum + +((own & bits) === bits), 0);
    const centers = having(1);
    // An atom is not its own neighbour.
    const density = centers > 0 ? (having(2) - having(3) / centers) / box.volume : 0;
    let coordination = 0;
    for (let bin = 0; bin < bins; bin++) {
      const found = density > 0 ? counts[pair * bins + bin] / centers : 0;
      coordination += found;
      table[bin * columns] = (bin + 0.5) * width;
      table[bin * columns + 1 + 2 * pair] = found && found / (density * (ball(bin + 1) - ball(bin)));
      table[bin * columns + 2 + 2 * pair] = coordination;
    }
  });
  return table;
}

export const rdf = defineCompute({
  name: 'rdf',
  summary:
    'The radial distribution function. Each row is a bin: its distance, then g(r) and the coordination number for ' +
    'each pair of types, or for all atoms if none is given.',
  stateless: true,
  args: {
    bins: integer('number of bins', { min: 1, max: MAX_BINS }),
    pairs: many(
      {
        centers: typeRange('atom', 'types of the central atom'),
        others: typeRange('atom', 'types of the atoms around it'),
      },
      0,
    ),
    options: keywords({
      cutoff: number("longest distance, by default the pair style's cutoff", { unit: 'distance', min: 0 }),
    }),
  },
  create({ bins, pairs, options }, context) {
    const all = Array.from({ length: context.atoms.typeCount }, (_, k) => k + 1);
    const kinds = pairs.length > 0 ? pairs : [{ centers: all, others: all }];
    const cutoff = (): number => options.cutoff || pairCutoff(context, 'rdf');
    return {
      init: cutoff,
      array: {
        extensive: false,
        rows: bins,
        columns: 1 + 2 * kinds.length,
        values: () => distribution(bins, cutoff(), kinds, context),
      },
    };
  },
});
