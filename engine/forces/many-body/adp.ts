/**
 * The angular-dependent potential: to the embedded-atom energy, each atom adds ½ |μ|² + ½ |λ|² - (tr λ)² / 6, where
 * μ = Σ u(r) r and λ = Σ w(r) r r over its neighbours. Mishin et al., Acta Mater. 53, 4029 (2005).
 */
import type { Rest } from '../../../language/grammar/index.ts';
import { definePair } from '../../definitions.ts';
import { loadAlloy } from './alloy-file.ts';
import { type AlloyFunctions, writePieces } from './eam-tables.ts';
import { ElementStyle, FILE_AND_ELEMENTS } from './element-style.ts';

/** Doubles in `Tables` of engine/kernels/assembly/many-body/adp.ts, in a piece of one function, and in a `Radial`. */
const SIZE = { header: 4, piece: 8, radial: 32 };

function constantsOf(functions: AlloyFunctions): Float64Array {
  const { elements, densityCount, densityStep, distanceCount, distanceStep } = functions;
  const [embedding, radial] = [SIZE.piece * (densityCount - 1), SIZE.radial * (distanceCount - 1)];
  const into = new Float64Array(SIZE.header + elements * (embedding + elements * radial));
  const write = (values: Float64Array, start: number, stride: number, step: number): void => {
    writePieces(values, { into, start: SIZE.header + start, stride });
    writePieces(values, { into, start: SIZE.header + start + 3, stride }, step);
  };
  into.set([1 / densityStep, densityCount - 1, 1 / distanceStep, distanceCount - 1]);
  for (let home = 0; home < elements; home++) {
    write(functions.embedding(home), home * embedding, SIZE.piece, densityStep);
    for (let other = 0; other < elements; other++) {
      const start = elements * embedding + (home * elements + other) * radial;
      [functions.density(other, home), functions.pair(home, other), ...functions.angular(home, other)].forEach(
        (values, k) => write(values, start + k * SIZE.piece, SIZE.radial, distanceStep),
      );
    }
  }
  return into;
}

class Adp extends ElementStyle {
  private elements = 0;

  restyle(words: Rest): void {
    words.read({});
  }

  setCoefficients(words: Rest): void {
    const choice = this.readElements(words);
    const functions = loadAlloy(this.name, choice, this.context);
    this.loop.blocks.shared.assign(constantsOf(functions));
    this.elementOf = choice.byType;
    this.elements = functions.elements;
    this.range = functions.cutoff;
  }

  protected load(): number {
    return this.elements;
  }
}

export const adp = definePair({
  name: 'adp',
  summary: 'The embedded-atom method with terms that depend on angles. The file also sets the masses.',
  args: {},
  coeff: FILE_AND_ELEMENTS,
  create: (_, context) => new Adp('adp', 'adp', true, context),
});
