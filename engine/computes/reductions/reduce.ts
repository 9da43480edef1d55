import { ScriptError } from '../../../language/errors.ts';
import {
  choice,
  described,
  id,
  integer,
  keywords,
  many,
  repeated,
  type ValueOf,
} from '../../../language/grammar/index.ts';
import { defineCompute, type GroupContext } from '../../definitions.ts';
import { expandTableInputs, resolveTableInput, tableInput, tableKindOf, wordOf } from '../../inputs.ts';
import { membersWithin } from '../../system/members.ts';
import type { Compute } from '../compute.ts';

const MODES = {
  sum: 'The sum.',
  min: 'The smallest value.',
  max: 'The largest value.',
  ave: 'The mean.',
  sumsq: 'The sum of the squares.',
  avesq: 'The mean of the squares.',
  sumabs: 'The sum of the magnitudes.',
  aveabs: 'The mean of the magnitudes.',
  minabs: 'The smallest magnitude.',
  maxabs: 'The largest magnitude.',
};

/** What LAMMPS gives as the minimum of nothing. */
export const NO_MINIMUM = 1e20;

const ARGS = {
  mode: choice('mode', MODES),
  inputs: many(tableInput),
  options: keywords({
    replace: repeated(
      described('With min or max: reports one input where another has its extreme.', {
        shown: integer('number of the input to report', { min: 1 }),
        by: integer('number of the input whose extreme picks the atom', { min: 1 }),
      }),
    ),
    inputs: choice('kind of input', {
      peratom: 'A value for each atom.',
      local: 'A value for each pair, bond or the like.',
    }),
  }),
};

/** Over `rows`, or over all values. For a minimum or maximum, `at` is the first row that has it. */
function reduced(
  mode: keyof typeof MODES,
  values: ArrayLike<number>,
  rows?: Int32Array,
): { value: number; at: number } {
  const count = (rows ?? values).length;
  const [squares, magnitudes] = [mode.endsWith('sq'), mode.endsWith('abs')];
  const sign = mode.startsWith('min') ? -1 : mode.startsWith('max') ? 1 : 0;
  let value = sign === 0 || mode === 'maxabs' ? 0 : -sign * NO_MINIMUM;
  let at = -1;
  for (let k = 0; k < count; k++) {
    const row = rows ? rows[k] : k;
    const term = squares ? values[row] * values[row] : magnitudes ? Math.abs(values[row]) : values[row];
    if (sign === 0) value += term;
    else if (at < 0 || sign * term > sign * value) [value, at] = [term, row];
  }
  return { value: mode.startsWith('ave') && count > 0 ? value / count : value, at };
}

function reduction(
  { mode, inputs: given, options }: ValueOf<typeof ARGS>,
  context: GroupContext,
  region?: string,
): Compute {
  const kind = options.inputs ? (options.inputs === 'local' ? 'local' : 'perAtom') : tableKindOf(given[0], context);
  const inputs = expandTableInputs(given, kind, context);
  const unfit = kind === 'local' && inputs.find((input) => region !== undefined || typeof input === 'string');
  if (unfit) {
    const message = region
      ? 'compute reduce/region takes only per-atom values.'
      : `${wordOf(unfit)} is not local data.`;
    throw new ScriptError(message, { word: wordOf(unfit) });
  }
  for (const { shown, by } of options.replace) {
    const refuse = (message: string): never => {
      throw new ScriptError(message, { word: 'replace' });
    };
    if (mode !== 'min' && mode !== 'max') refuse('replace works only with the modes min and max.');
    if (Math.max(shown, by) > inputs.length)
      refuse(`There is no input ${Math.max(shown, by)}; there are ${inputs.length}.`);
    if (options.replace.some((other) => other.shown === by))
      refuse(`Input ${by} is itself replaced, so it cannot pick.`);
  }
  const resolve = (): (() => ArrayLike<number>)[] => inputs.map((input) => resolveTableInput(input, kind, context));
  resolve();
  const select = membersWithin(context, region);
  const values = (): number[] => {
    const columns = resolve().map((read) => read());
    const rows = kind === 'local' ? undefined : select();
    const results = columns.map((column) => reduced(mode, column, rows));
    for (const { shown, by } of options.replace) results[shown - 1].value = columns[shown - 1][results[by - 1].at] ?? 0;
    return results.map(({ value }) => value);
  };
  const extensive = mode.startsWith('sum');
  const caption = (index: number): string => `${mode}(${wordOf(inputs[Math.max(index - 1, 0)])})`;
  return inputs.length === 1
    ? { init: resolve, caption, scalar: { extensive, value: () => values()[0] } }
    : { init: resolve, caption, vector: { extensive, length: inputs.length, values } };
}

export const reduce = defineCompute({
  name: 'reduce',
  summary: 'Reduces per-atom or local values to one number each: a scalar for one input, a vector for several.',
  stateless: true,
  args: ARGS,
  create: (args, context) => reduction(args, context),
});

export const reduceRegion = defineCompute({
  name: 'reduce/region',
  summary: 'Like compute reduce, over the atoms of the group that are in a region now.',
  stateless: true,
  args: { region: id('region'), ...ARGS },
  create: (args, context) => reduction(args, context, args.region),
});
