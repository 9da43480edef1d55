import { ScriptError, suggest } from '../../../language/errors.ts';
import {
  type Arg,
  type CaseOf,
  choice,
  described,
  either,
  flag,
  id,
  integer,
  settings,
  text,
  variableReference,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { formatter } from '../../../language/printf.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { DEFAULT_WARNING_LIMIT } from '../../output/log.ts';
import { LAYOUTS } from '../../output/thermo/layouts.ts';
import { Formats, type LossRule } from '../../output/thermo/settings.ts';

const lossRule = (what: string): Arg<LossRule> =>
  choice(`rule for ${what}`, {
    error: 'The run ends with an error, as by default.',
    warn: 'There is one warning.',
    ignore: 'The run goes on.',
  });

const column = text('column: its number, a negative number from the right, or its keyword');
const format = text('C format, such as %12.6g', 'format');

const KEYWORDS = {
  lost: lossRule('lost atoms'),
  'lost/bond': lossRule('bonds whose atoms are missing'),
  warn: either(
    choice('limit', {
      ignore: 'No warnings are shown.',
      always: 'All warnings are shown.',
      reset: 'Warnings are counted from 0 again.',
      default: `Warnings are counted from 0 again, up to ${DEFAULT_WARNING_LIMIT}.`,
    }),
    integer('number of warnings to show', { min: 0 }),
  ),
  norm: yesNo('energies and other extensive values are divided by the number of atoms'),
  flush: yesNo('the log file is written out after every row'),
  line: choice('layout', {
    one: 'A line a row.',
    multi: 'A block a row, with a name for each value.',
    yaml: 'A YAML document a run.',
  }),
  colname: described(
    'Gives a column another header.',
    either(choice('setting', { default: 'The usual headers.', auto: 'Headers that say what a compute gives.' }), {
      column,
      name: text('header'),
    }),
  ),
  format: described(
    'Sets how numbers are written. The format of a column goes before int and float, and those before line.',
    either(
      variant('kind of format', {
        line: text('formats of all columns, in quotes', 'format'),
        int: format,
        float: format,
        none: flag('The usual formats.'),
      }),
      { column, format },
    ),
  ),
  temp: id('compute', { description: 'compute that gives the temperature' }),
  press: id('compute', { description: 'compute that gives the pressure' }),
  every: variableReference('variable that gives the next step; the older form of thermo v_name'),
  'triclinic/general': yesNo('vectors and tensors are given in the frame of a general triclinic box'),
};

type Change = CaseOf<typeof KEYWORDS>;
type ValueFor<Kind> = Extract<Change, { kind: Kind }>['value'];

/** The columns, from 0, that `3`, `-1`, `2*4` or `press` stands for. */
function columnsNamed(word: string, keywords: readonly string[]): number[] {
  const all = keywords.map((_, k) => k);
  const range = /^(\d*)\*(\d*)$/.exec(word);
  let found = all.filter((k) => keywords[k] === word || [k + 1, k - all.length].map(String).includes(word));
  if (range && Number(range[2]) <= all.length)
    found = all.slice(Math.max(Number(range[1]) - 1, 0), Number(range[2] || all.length));
  if (found.length > 0) return found;
  const hint = /^[-\d*]/.test(word) ? `There are ${all.length} columns.` : suggest(word, keywords);
  throw new ScriptError(`The thermo output has no column ${word}.`, { word, hint });
}

function setFormat(value: ValueFor<'format'>, { thermo, warn }: Context): void {
  const { settings, keywords } = thermo;
  const { formats } = settings;
  if ('column' in value) {
    for (const k of columnsNamed(value.column, keywords)) formats.byColumn.set(k, formatter(value.format, 'number'));
  } else if (value.kind === 'none') settings.formats = new Formats();
  else if (value.kind === 'int') formats.integer = formatter(value.value, 'integer');
  else if (value.kind === 'float') formats.float = formatter(value.value, 'float');
  else {
    const words = value.value.trim().split(/\s+/);
    const line = words.map((word) => formatter(word, 'number'));
    const mismatch = `The line has ${words.length} formats for ${keywords.length} columns.`;
    if (words.length < keywords.length) throw new ScriptError(mismatch, { word: value.value });
    if (words.length > keywords.length) warn(mismatch, { word: value.value });
    formats.line = line;
  }
}

function setName(value: ValueFor<'colname'>, { thermo: { settings, keywords } }: Context): void {
  if (typeof value === 'object')
    for (const k of columnsNamed(value.column, keywords)) settings.names.set(k, value.name);
  else {
    settings.describes = value === 'auto';
    if (value === 'default') settings.names.clear();
  }
}

function setWarnings(value: ValueFor<'warn'>, { log }: Context): void {
  if (value === 'reset' || value === 'default') log.warningCount = 0;
  if (value === 'reset') return;
  log.warningLimit =
    typeof value === 'number' ? value : { ignore: 0, always: Infinity, default: DEFAULT_WARNING_LIMIT }[value];
}

/** As in LAMMPS, the pressure compute in use takes this temperature too, and keeps it after `thermo_style`. */
function setTemperature(computeId: string, { computes, groups, thermo: { settings }, warn }: Context): void {
  computes.thermometer(computeId);
  if (computes.require(computeId).group !== groups.all)
    warn('The pressure in thermo output now uses the temperature of only some of the atoms.', { word: computeId });
  settings.temperatureId = computeId;
  const { barometer } = computes.require(settings.pressureId).compute;
  if (barometer?.temperatureId !== undefined) barometer.temperatureId = computeId;
}

function setPressure(computeId: string, { computes, thermo }: Context): void {
  const { compute, style } = computes.require(computeId);
  if (!compute.barometer)
    throw new ScriptError(`Compute ${computeId} has style ${style}, which does not measure a pressure.`, {
      word: computeId,
    });
  thermo.settings.pressureId = computeId;
}

function change({ kind, value }: Change, context: Context): void {
  const { script, thermo } = context;
  const { settings } = thermo;
  if (kind === 'lost') {
    settings.lost = value;
    thermo.warnedOfLoss = false;
  } else if (kind === 'lost/bond') settings.lostBond = value;
  else if (kind === 'norm' || kind === 'flush') settings[kind] = value;
  else if (kind === 'line') settings.layout = LAYOUTS[value];
  else if (kind === 'every') Object.assign(thermo, { interval: value, intervalOrigin: script.origin });
  else if (kind === 'warn') setWarnings(value, context);
  else if (kind === 'colname') setName(value, context);
  else if (kind === 'format') setFormat(value, context);
  else if (kind === 'temp') setTemperature(value, context);
  else if (kind === 'press') setPressure(value, context);
  else if (value) throw new ScriptError('The box is not a general triclinic one.', { word: kind });
}

export const thermoModify = defineCommand({
  name: 'thermo_modify',
  summary: 'Adjusts thermo output. Put it after thermo_style, which resets these settings.',
  args: { changes: settings(KEYWORDS) },
  run({ changes }, context) {
    for (const one of changes) change(one, context);
    context.thermo.settings.modified ||= changes.some(({ kind }) => kind !== 'warn' && kind !== 'every');
  },
});
