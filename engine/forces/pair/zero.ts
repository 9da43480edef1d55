import { argOf, choice, many, type Rest, text, typeRange } from '../../../language/grammar/index.ts';
import { definePair } from '../../definitions.ts';
import { coeffGrammar, namedPairs } from './coefficients.ts';
import { cutoffArg, ONE_CUTOFF, Potential, type PotentialSpec } from './potential.ts';

const SPEC: PotentialSpec = {
  name: 'zero',
  summary: 'No force, but a neighbour list with a cutoff, for analysis or for systems with only bonds.',
  kernel: 'yukawa',
  args: argOf({
    cutoff: cutoffArg(),
    flags: many(
      choice('option', {
        nocoeff: 'Passes over coefficients that were written for another style.',
        full: 'Lists each pair twice.',
      }),
      0,
    ),
  }).map(({ cutoff, flags }) => ({ cutoff, ignores: +flags.includes('nocoeff') })),
  coeff: {},
  extras: ONE_CUTOFF.extras,
  shared: () => [0, 0],
  constants: () => [0],
  mix: () => ({}),
};

class Zero extends Potential {
  override setCoefficients(words: Rest): void {
    if (!this.style.ignores) return super.setCoefficients(words);
    const { typeI, typeJ } = words.read({
      typeI: typeRange(),
      typeJ: typeRange(),
      ignored: many(text('coefficient'), 0),
    });
    for (const [first, second] of namedPairs(typeI, typeJ, words))
      this.restore({ first, second, values: [this.style.cutoff] });
  }

  override compute(): boolean {
    return false;
  }
}

export const zero = definePair({
  ...SPEC,
  coeff: coeffGrammar(SPEC),
  create: (style, context) => new Zero(SPEC, style, context),
});
