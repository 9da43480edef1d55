import { ScriptError } from '../../../language/errors.ts';
import { choice, file, integer, type Rest, text, typeRange } from '../../../language/grammar/index.ts';
import { sprintf } from '../../../language/printf.ts';
import { type Context, definer } from '../../definitions.ts';
import { faultAt } from '../../formats/rows.ts';
import { Spline } from '../../math/spline.ts';
import { type Curves, readCurves } from '../curves.ts';
import { type Bonded, BondedStyle, coeffGrammar } from './bonded.ts';
import { DEGREE, type Formula } from './formula.ts';

const SECTION = { name: file('file of tables', 'read'), keyword: text('name of the section') };

class TermTable extends BondedStyle implements Bonded {
  readonly name = 'table';
  readonly fields = [];
  private readonly given = new Map<number, Curves>();

  constructor(
    kind: 'bond' | 'angle',
    private readonly style: { readonly method: 'linear' | 'spline'; readonly length: number },
    context: Context,
  ) {
    super(kind, context);
  }

  get settings(): (number | string)[] {
    return [this.style.method, this.style.length];
  }

  setCoefficients(words: Rest): void {
    const { types, name, keyword } = words.read({ types: typeRange(this.kind), ...SECTION });
    const curves = readCurves(name, keyword, { FP: 2, EQ: 1 }, this.context);
    if (this.kind === 'angle' && (curves.inner !== 0 || curves.outer !== 180))
      throw faultAt(
        name,
        curves.line,
        `begins a table from ${curves.inner} to ${curves.outer} degrees, but it must run from 0 to 180.`,
      );
    for (const type of types) this.given.set(type, curves);
  }

  coefficients(): undefined {
    return undefined;
  }

  restore(): void {
    throw new ScriptError(`The tables of ${this.kind}_style table must be given with ${this.kind}_coeff.`);
  }

  /** As the file says, or else where its energy is lowest. */
  equilibrium(type: number): number {
    return this.require(type).rest * (this.kind === 'angle' ? DEGREE : 1);
  }

  formulas(type: number): Formula[] {
    const { clock } = this.context;
    const { method, length } = this.style;
    const curves = this.require(type);
    const { inner, outer } = curves;
    const step = (outer - inner) / (length - 1);
    const r = Array.from({ length }, (_, k) => inner + k * step);
    const [energies, forces] = [curves.energy, curves.force].map((curve) => r.map((distance) => curve.at(distance)));
    const splines = [
      new Spline(r, energies, -forces[0], -forces[length - 1]),
      new Spline(r, forces, ...curves.endSlopes),
    ];
    const piece = (values: number[], spline: Spline, k: number): number[] =>
      method === 'spline' ? spline.piece(k) : [0, 0, values[k + 1] - values[k], values[k]];
    const pieces = r.slice(1).flatMap((_, k) => [...piece(energies, splines[0], k), ...piece(forces, splines[1], k)]);
    const check = (distance: number, ids: readonly number[]): never => {
      const message = 'On step %d, the bond %d-%d is %.6g long, but its table runs from %.6g to %.6g.';
      throw new ScriptError(sprintf(message, clock.step, ...ids, distance, inner, outer));
    };
    return [
      {
        kernel: this.kind === 'bond' ? 'tableBond' : 'tableAngle',
        constants: [inner, outer, length - 1].concat(pieces),
        check,
      },
    ];
  }

  private require(type: number): Curves {
    return this.given.get(type) ?? this.unset(type, 'file keyword');
  }
}

export const bondedTables = (['bond', 'angle'] as const).map((kind) =>
  definer<typeof kind>(kind)({
    name: 'table',
    summary: 'Energies and forces interpolated from tables in files.',
    args: {
      method: choice('way of interpolating', ['linear', 'spline']),
      length: integer('number of points to interpolate between', { min: 2, max: 1_000_000 }),
    },
    coeff: coeffGrammar(kind, SECTION),
    create: (style, context) => new TermTable(kind, style, context),
  }),
);
