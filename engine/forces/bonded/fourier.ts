import { argOf, integer, many, number, type Rest, typeRange } from '../../../language/grammar/index.ts';
import { definer } from '../../definitions.ts';
import { type Bonded, BondedStyle, coeffGrammar } from './bonded.ts';
import { amplitude, multiplicity } from './dihedrals.ts';
import { cosineSeries, DEGREE, type Formula } from './formula.ts';

/** The number of waves, then K, n and d for each. */
const WAVES = argOf({
  count: integer('number of waves', { min: 1 }),
  waves: many({
    K: amplitude,
    n: multiplicity,
    d: number('phase', { unit: 'degrees' }),
  }),
}).map(({ count, waves }, reader) => {
  if (waves.length !== count) reader.fail(`The number of waves is given as ${count}, but ${waves.length} follow.`);
  return [count, ...waves.flatMap(({ K, n, d }) => [K, n, d])];
});

class Fourier extends BondedStyle implements Bonded {
  readonly name = 'fourier';
  readonly fields = [];
  private readonly given = new Map<number, readonly number[]>();

  setCoefficients(words: Rest): void {
    const { types, values } = words.read({ types: typeRange('dihedral'), values: WAVES });
    for (const type of types) this.restore(type, values);
  }

  coefficients(type: number): readonly number[] | undefined {
    return this.given.get(type);
  }

  restore(type: number, values: readonly number[]): void {
    this.given.set(type, values);
  }

  equilibrium(): number {
    return 0;
  }

  formulas(type: number): Formula[] {
    const [length, ...values] = this.given.get(type) ?? this.unset(type, 'count K n d ...');
    return [
      cosineSeries(
        ...Array.from({ length }, (_, k) => ({
          k: values[3 * k],
          n: values[3 * k + 1],
          phase: values[3 * k + 2] * DEGREE,
        })),
      ),
    ];
  }
}

export const fourierDihedral = definer('dihedral')({
  name: 'fourier',
  summary: 'Any number of waves: E = Σ K (1 + cos(nφ - d)).',
  args: {},
  coeff: coeffGrammar('dihedral', WAVES),
  create: (_, context) => new Fourier('dihedral', context),
});
