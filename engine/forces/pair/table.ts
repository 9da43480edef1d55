import { ScriptError, UnsupportedError } from '../../../language/errors.ts';
import {
  argOf,
  choice,
  file,
  integer,
  many,
  optional,
  type Rest,
  text,
  typeRange,
} from '../../../language/grammar/index.ts';
import { sprintf } from '../../../language/printf.ts';
import { MAX_BINS } from '../../../language/limits.ts';
import { definePair } from '../../definitions.ts';
import { pairAt } from '../../dynamics/blow-up.ts';
import { faultAt } from '../../formats/rows.ts';
import type { Block } from '../../kernels/heap.ts';
import { Spline } from '../../math/spline.ts';
import { type Curves, readCurves } from '../curves.ts';
import type { Level, Tally } from '../tally.ts';
import { namedPairs, type Numbers } from './coefficients.ts';
import { cutoffArg, Potential, type PotentialSpec } from './potential.ts';

const METHODS = ['lookup', 'linear', 'spline', 'bitmap'] as const;
const [LOOKUP, LINEAR, SPLINE, BITMAP] = [0, 1, 2, 3];
const MOST_BITS = 22;

const ARGS = argOf({
  method: choice('way of interpolating', METHODS).map((method) => METHODS.indexOf(method)),
  length: integer('number of points to interpolate between or, for bitmap, its logarithm to base 2', {
    min: 2,
    max: MAX_BINS,
  }),
  solvers: many(
    choice('k-space style that the table is made for', ['ewald', 'pppm', 'msm', 'dispersion', 'tip4p']).map(
      (solver, reader) => {
        if (solver === 'ewald' || solver === 'pppm') return solver;
        throw new UnsupportedError(`tables made for ${solver}`, reader.blame());
      },
    ),
    0,
  ),
}).map(({ method, length, solvers }, reader) => {
  if (method === BITMAP && length > MOST_BITS) reader.fail(`A bitmap table can have ${MOST_BITS} bits at most.`);
  return { method, length, longRange: +(solvers.length > 0) };
});

/** A bitmap is LAMMPS's quick way to find a row. Here it becomes a spline with as many points, which is more exact. */
const evenForm = ({ method, length }: Numbers): Numbers =>
  method === BITMAP ? { method: SPLINE, length: 2 ** length } : { method, length };

const COEFF = {
  typeI: typeRange(),
  typeJ: typeRange(),
  name: file('file of tables', 'read'),
  keyword: text('name of the section'),
  cutoff: optional(cutoffArg("cutoff, if not the table's end")),
};

/** The kernel's pieces, evenly spaced in r² from the table's start to the cutoff. */
function resample(curves: Curves, cutoff: number, { method, length }: Numbers): number[] {
  const { inner, outer } = curves;
  const step = (cutoff ** 2 - inner ** 2) / (length - 1);
  const squares = Array.from({ length }, (_, k) => inner ** 2 + (k + (method === LOOKUP ? 0.5 : 0)) * step);
  const own = method !== LOOKUP && cutoff === outer && curves.even?.[0].length === length ? curves.even : undefined;
  const energies = squares.map((square, k) => own?.[0][k] ?? curves.energy.at(Math.sqrt(square)));
  const forces = squares.map((square, k) => own?.[1][k] ?? curves.force.at(Math.sqrt(square)));
  const overR = forces.map((force, k) => force / Math.sqrt(squares[k]));
  const last = length - 1;
  if (method === LOOKUP || method === LINEAR) {
    const piece = (values: number[], k: number): number[] => [
      0,
      0,
      method === LINEAR ? values[k + 1] - values[k] : 0,
      values[k],
    ];
    return squares.slice(1).flatMap((_, k) => [...piece(overR, k), ...piece(energies, k)]);
  }
  const slopes = curves.slopesGiven ? curves.endSlopes : undefined;
  // The slope of F / r in r² at an end: from the file's slope of F, or over a tenth of a step.
  const endSlope = (k: number, side: number, given?: number): number => {
    const near = Math.sqrt(squares[k] + 0.1 * side * step);
    return given === undefined
      ? (curves.force.at(near) / near - overR[k]) / (0.1 * side * step)
      : (given - overR[k]) / (2 * squares[k]);
  };
  const force = new Spline(
    squares,
    overR,
    endSlope(0, 1, slopes?.[0]),
    endSlope(last, -1, cutoff === outer ? slopes?.[1] : undefined),
  );
  const energy = new Spline(squares, energies, -overR[0] / 2, -overR[last] / 2);
  return squares.slice(1).flatMap((_, k) => [...force.piece(k), ...energy.piece(k)]);
}

const SPEC: PotentialSpec = {
  name: 'table',
  summary: 'Energies and forces interpolated from tables in files.',
  kernel: 'table',
  args: ARGS,
  // These are worked out from the files, never typed.
  coeff: { start: cutoffArg(), address: cutoffArg() },
  extras: { cutoff: cutoffArg() },
  shared: () => [Infinity],
  constants: ({ start, address, cutoff, ...style }) => {
    const { length } = evenForm(style);
    return cutoff > 0 ? [start ** 2, (length - 1) / (cutoff ** 2 - start ** 2), length - 2, address] : [0, 0, 0, 0];
  },
};

class Table extends Potential {
  private readonly tables: Block[] = [];

  override get longRangeCutoff(): number | undefined {
    return this.style.longRange ? this.records(false).at(0)?.values.at(-1) : undefined;
  }

  override restyle(words: Rest): void {
    super.restyle(words);
    this.coefficients.clear();
  }

  override setCoefficients(words: Rest): void {
    const { typeI, typeJ, name, keyword, ...given } = words.read(COEFF);
    const curves = readCurves(name, keyword, { R: 2, RSQ: 2, BITMAP: 2, FPRIME: 2 }, this.context);
    if (curves.inner === 0)
      throw faultAt(name, curves.line, 'begins a table at a distance of 0, but it must start above that.');
    const { cutoff = curves.outer } = given;
    if (cutoff <= curves.inner || cutoff > curves.outer) {
      throw new ScriptError(
        `The cutoff must lie within the table, which runs from ${curves.inner} to ${curves.outer}.`,
        { word: words.words[4] },
      );
    }
    const table = this.context.kernels.heap.block(Float64Array).assign(resample(curves, cutoff, evenForm(this.style)));
    this.tables.push(table);
    for (const [first, second] of namedPairs(typeI, typeJ, words))
      this.restore({ first, second, values: [curves.inner, table.pointer, cutoff] });
  }

  override compute(level: Level, tally: Tally, adds: boolean): boolean {
    const { array: tooNear } = this.loop.blocks.shared;
    tooNear[0] = Infinity;
    const done = super.compute(level, tally, adds);
    if (tooNear[0] === Infinity) return done;
    throw new ScriptError(
      sprintf(
        'On step %d, %s are %.6g apart, which is below the start of their table.',
        this.context.clock.step,
        pairAt(Math.sqrt(tooNear[0]), this.context),
        Math.sqrt(tooNear[0]),
      ),
      {
        hint: 'Extend the table inwards, or move overlapping atoms apart first.',
      },
    );
  }

  override dispose(): void {
    super.dispose();
    for (const table of this.tables) table.release();
  }
}

export const table = definePair({
  ...SPEC,
  args: ARGS,
  coeff: COEFF,
  create: (style, context) => new Table(SPEC, style, context),
});
