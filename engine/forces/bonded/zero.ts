import { choice, many, number, optional, type Rest, text, typeRange } from '../../../language/grammar/index.ts';
import { type Context, definer } from '../../definitions.ts';
import { BONDED_KINDS, type BondedKind } from '../../system/topology.ts';
import { type BondedSpec, coeffGrammar, TypedTerms } from './bonded.ts';
import { DEGREE } from './formula.ts';

/** Bonds and angles may have a size at rest, for `fix shake`. */
const REST = {
  bond: number('length at rest', { unit: 'distance' }),
  angle: number('angle at rest', { unit: 'degrees' }),
};

type Spec = BondedSpec<Record<string, ReturnType<typeof number>>>;

class Zero extends TypedTerms<Spec['coeff']> {
  constructor(
    kind: BondedKind,
    private readonly takesAnything: boolean,
    context: Context,
  ) {
    const spec: Spec = {
      name: 'zero',
      summary: '',
      coeff: kind === 'bond' || kind === 'angle' ? { rest: REST[kind] } : {},
      term: () => [],
      equilibrium: ({ rest }) => rest * (kind === 'angle' ? DEGREE : 1),
    };
    super(kind, spec, context);
  }

  override setCoefficients(words: Rest): void {
    const { kind } = this;
    const types = typeRange(kind);
    if (this.takesAnything) {
      for (const type of words.read({ types, ignored: many(text('coefficient'), 0) }).types) this.restore(type, [0]);
    } else if (kind === 'bond' || kind === 'angle') {
      const given = words.read({ types, rest: REST[kind].default(0) });
      for (const type of given.types) this.restore(type, [given.rest]);
    } else super.setCoefficients(words);
  }

  override compute(): void {}
}

export const zeroStyles = BONDED_KINDS.map((kind) =>
  definer<BondedKind>(kind)({
    name: 'zero',
    summary: `Keeps the ${kind}s, for analysis or constraints, but gives them no force.`,
    args: {
      nocoeff: optional(choice('option', { nocoeff: 'Passes over coefficients that were written for another style.' })),
    },
    coeff: coeffGrammar(kind, many(text('coefficient'), 0)),
    create: ({ nocoeff }, context) => new Zero(kind, nocoeff !== undefined, context),
  }),
);
