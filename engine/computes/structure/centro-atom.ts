import { choice, either, integer, keywords, yesNo } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import { cross, norm, vector } from '../../math/vector.ts';
import { perAtomTable } from '../per-atom.ts';
import { eachShell, pairCutoff } from './pairs.ts';

const neighborCount = either(
  integer('number of nearest neighbours', { min: 2, max: 1000 }).map((count, reader) =>
    count % 2 === 0 ? count : reader.fail(`The number of nearest neighbours must be even, but it is ${count}.`),
  ),
  choice('lattice', { fcc: '12 neighbours.', bcc: '8 neighbours.' }).map((lattice) => (lattice === 'fcc' ? 12 : 8)),
);

/** The sum of the N/2 smallest |rᵢ + rⱼ|² among the N nearest neighbours. Kelchner, Plimpton and Hamilton, Phys. Rev. B 58, 11085 (1998). */
export const centroAtom = defineCompute({
  name: 'centro/atom',
  summary:
    "Each atom's centrosymmetry parameter: 0 in a perfect cubic crystal, and larger at defects and surfaces. It is " +
    "also 0 for an atom with too few neighbours within the pair style's cutoff.",
  stateless: true,
  args: {
    count: neighborCount,
    options: keywords({
      axes: yesNo('nine more columns give unit vectors along the two most symmetric pairs and across both').default(
        false,
      ),
    }),
  },
  create({ count, options: { axes } }, context) {
    const pairs = Array.from({ length: count }, (_, a) => Array.from({ length: a }, (_, b) => [3 * b, 3 * a])).flat();
    const [first, second] = [0, 1].map((end) => Int32Array.from(pairs, (pair) => pair[end]));
    const [squares, sorted] = [new Float64Array(pairs.length), new Float64Array(pairs.length)];
    const fill = (values: Float64Array): void =>
      eachShell(context, pairCutoff(context, 'centro/atom'), count, (i, arms) => {
        for (let pair = 0; pair < squares.length; pair++) {
          const [a, b] = [first[pair], second[pair]];
          squares[pair] =
            (arms[a] + arms[b]) ** 2 + (arms[a + 1] + arms[b + 1]) ** 2 + (arms[a + 2] + arms[b + 2]) ** 2;
        }
        sorted.set(squares);
        sorted.sort();
        for (let pair = 0; pair < count / 2; pair++) values[axes ? 10 * i : i] += sorted[pair];
        if (!axes || count === 2) return;
        const best = squares.indexOf(sorted[0]);
        const next = squares.findIndex((square, pair) => square === sorted[1] && pair !== best);
        const [u, w] = [best, next].map((pair) =>
          vector((axis) => arms[first[pair] + axis] - arms[second[pair] + axis]),
        );
        values.set(
          [u, w, cross(u, w)].flatMap((along) => along.map((part) => part && part / norm(along))),
          10 * i + 1,
        );
      });
    return { perAtom: perAtomTable(context, axes ? 10 : 0, fill) };
  },
});
