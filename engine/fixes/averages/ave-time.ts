import { ScriptError, suggest } from '../../../language/errors.ts';
import {
  choice,
  integer,
  isInteger,
  keywords,
  many,
  reference,
  type Reference,
  repeated,
} from '../../../language/grammar/index.ts';
import { type Formatter, shortest } from '../../../language/printf.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { expandWildcard, globalValue, globalVector, type Resolved, resultsOf } from '../../references.ts';
import type { Results } from '../../results.ts';
import { numberedRows, Report, REPORT_KEYWORDS, spaced, valueFormat } from './report.ts';
import { combination, History, lastHeldStep, sampled, SAMPLING, startStep } from './sampling.ts';

const OPTIONS = keywords({
  mode: choice('mode', {
    scalar: 'Each input is one number.',
    vector: 'Each input is a vector or a column of an array, and all have one length.',
  }).default('scalar'),
  ave: combination,
  start: startStep,
  off: repeated(integer('number of an input that is not averaged, but taken at its last sample', { min: 1 })),
  format: valueFormat,
  ...REPORT_KEYWORDS,
});

/** An input as a column; a scalar has one row. */
type Source = Resolved<ArrayLike<number>> & { readonly length?: number };

function resolve(input: Reference, mode: 'scalar' | 'vector', context: GroupContext): Source {
  if (mode === 'vector') return globalVector(input, context);
  const scalar = globalValue(input, context);
  return { ...scalar, length: 1, value: () => [scalar.value()] };
}

function requireLength(length: number | undefined, rows: number | undefined, { word }: Reference): void {
  if (length === undefined || rows === undefined || length === rows) return;
  throw new ScriptError(`${word} has ${length} values, but the rest of this average has ${rows}.`, { word });
}

/** One scalar gives a scalar; several scalars or one vector, a vector; several vectors, an array. */
function resultsFor(
  inputs: readonly Reference[],
  mode: 'scalar' | 'vector',
  context: GroupContext,
  mean: () => Float64Array,
): Results {
  const sources = inputs.map((input) => resolve(input, mode, context));
  const [{ extensive, unit }] = sources;
  const rows = sources.find(({ length }) => length !== undefined)?.length;
  sources.forEach(({ length }, k) => requireLength(length, rows, inputs[k]));
  const values = (): Float64Array => (mean().length > 0 ? mean() : new Float64Array((rows ?? 0) * inputs.length));
  if (mode === 'vector' && inputs.length > 1) {
    return { array: { extensive: sources.every((source) => source.extensive), rows, columns: inputs.length, values } };
  }
  if (mode === 'vector') {
    const whole =
      inputs[0].source !== 'variable' && inputs[0].indices.length === 0
        ? resultsOf(inputs[0], context).vector
        : undefined;
    return { vector: { extensive: whole?.extensive ?? extensive, unit, length: rows, values } };
  }
  if (inputs.length === 1) return { scalar: { extensive, unit, value: () => values()[0] } };
  return { vector: { extensive: sources.map((source) => source.extensive), length: inputs.length, values } };
}

/** With all its digits, in a form that every YAML reader takes for a number. */
function yamlNumber(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '.nan' : value > 0 ? '.inf' : '-.inf';
  return shortest(value).replace(/^(-?\d)e/, '$1.0e');
}

/** Columns of text in the format `cell`, or YAML if there is none. */
function layout(
  mode: 'scalar' | 'vector',
  cell: Formatter | undefined,
  names: readonly string[],
): (step: number, values: Float64Array, isFirst: boolean) => string {
  const list = (items: readonly string[]): string => `[${items.map((item) => `${item}, `).join('')}]\n`;
  return (step, values, isFirst) => {
    const rows = values.length / names.length;
    if (cell && mode === 'scalar') return `${step}${Array.from(values, (value) => cell(value)).join('')}\n`;
    if (cell) return `${step} ${rows}\n${numberedRows(values, names.length, cell)}`;
    const keys = (mode === 'scalar' ? ['Step', ...names] : names).map((name) => `'${name.replaceAll("'", "''")}'`);
    const heading = isFirst ? `keywords: ${list(keys)}data:\n` : '';
    const cells = Array.from(values, yamlNumber);
    if (mode === 'scalar') return `${heading}  - ${list([String(step), ...cells])}`;
    const lines = Array.from(
      { length: rows },
      (_, row) => `  - ${list(cells.slice(row * names.length, (row + 1) * names.length))}`,
    );
    return `${heading}  ${step}:\n${lines.join('')}`;
  };
}

export const aveTime = defineFix({
  name: 'ave/time',
  summary:
    'Averages global values over time, for other commands to use or to write to a file. A name that ends in .yaml ' +
    'or .yml gives a YAML file.',
  args: { sampling: SAMPLING, given: many(reference('global value')), options: OPTIONS },
  create({ sampling, given, options }, context) {
    const { clock, computes, files, id } = context;
    const { mode, off, ave } = options;
    const inputs = given.flatMap((input) => expandWildcard(input, mode === 'scalar' ? 'vector' : 'array', context));
    const words = inputs.map(({ word }) => word);
    if (Math.max(...off) > inputs.length) {
      throw new ScriptError(`There is no input ${Math.max(...off)}; there are ${inputs.length}.`, { word: 'off' });
    }
    const history = new History(ave);
    let mean: Float64Array = new Float64Array();
    const results = resultsFor(inputs, mode, context, () => mean);
    const averaged = inputs.map((_, k) => !off.includes(k + 1));
    let sources: Source[] = [];
    let sums = new Float64Array();

    const hooks = sampled(sampling, options.start, clock, {
      init() {
        sources = inputs.map((input) => resolve(input, mode, context));
      },
      sample(index) {
        const until = lastHeldStep(sampling, ave, clock);
        for (const input of inputs)
          if (index === 0 && input.source === 'compute') computes.require(input.id).compute.holdRows?.(id, until);
        const columns = sources.map((source) => source.value());
        const fresh = index === 0 && (ave.kind === 'one' || history.count === 0);
        const rows = fresh ? columns[0].length : sums.length / inputs.length;
        if (index === 0) sums = new Float64Array(rows * inputs.length);
        columns.forEach((column, k) => {
          requireLength(column.length, rows, inputs[k]);
          for (let row = 0, at = k; row < rows; row++, at += inputs.length)
            sums[at] = column[row] + (averaged[k] ? sums[at] : 0);
        });
      },
      finish() {
        history.add(sums.map((sum) => sum / sampling.repeat));
        mean = history.mean().map((value, at) => (averaged[at % inputs.length] ? value : sums[at]));
        report.write((isFirst) => compose(clock.step, mean, isFirst));
      },
    });

    const cell = spaced(options.format);
    const columnTitles =
      mode === 'scalar' ? [`# TimeStep ${words.join(' ')}`] : ['# TimeStep Number-of-rows', `# Row ${words.join(' ')}`];
    const report = new Report(options, [`# Time-averaged data for fix ${id}`, ...columnTitles], files, true);
    const names = [...words];
    const compose = layout(mode, report.isYaml ? undefined : cell, names);
    return {
      ...hooks,
      ...results,
      dispose: report.close,
      renameColumn(which, name) {
        const number = isInteger(which) ? Number(which) : words.indexOf(which) + 1;
        const column = number < 0 ? names.length + number : number - 1;
        if (!(column in names))
          throw new ScriptError(`Fix ${id} has no column ${which}.`, { word: which, hint: suggest(which, words) });
        names[column] = name;
      },
    };
  },
});
