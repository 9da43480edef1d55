/** The keywords of `dump_modify` that styles share. Reading one gives the change that it makes to a dump. */
import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  argOf,
  choice,
  described,
  either,
  id,
  integer,
  many,
  number,
  reference,
  text,
  variableReference,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { formatter, parseFormat } from '../../../language/printf.ts';
import { keywordsChanging } from '../../arguments.ts';
import { findColumn, perAtomColumn, perAtomValue } from './columns.ts';
import type { Dump } from './dump.ts';
import { nameHas, type NameFeature } from './files.ts';
import { COMPARISONS } from './selection.ts';
import type { Pace } from './settings.ts';

export type Change = (dump: Dump) => void;

const keyword = keywordsChanging<Dump>();

function toggle(name: 'first' | 'flush' | 'header' | 'pbc' | 'time' | 'units', whether: string): Arg<Change> {
  return yesNo(whether).map((value) => (dump) => void (dump.settings[name] = value));
}

function requireInName({ files }: Dump, feature: NameFeature, word: string): void {
  if (!nameHas(files.pattern, feature))
    throw new ScriptError(`dump_modify ${word} needs a ${feature} in the file name, which is ${files.pattern}.`, {
      word,
    });
}

function setPace(dump: Dump, pace: Pace): void {
  dump.settings.pace = pace;
  dump.paceOrigin = dump.context.script.origin;
}

const namesOf = ({ writer }: Dump): string[] => writer.columns.map(({ name }) => name);
const column = text('column number, negative number from the right, or name');
const ONE_PROCESS = 'The engine is one process, so this changes nothing.';
const pieces = (word: string, description: string, what: string): Arg<Change> =>
  keyword(`${description} ${ONE_PROCESS}`, integer(what, { min: 1 }), (_, dump) => requireInName(dump, '%', word));

/** What every style takes. */
export const COMMON_KEYWORDS = {
  append: keyword('Adds to an existing file.', yesNo('to append'), (append, { context, files, settings }) => {
    if (files.isOpen && append !== settings.append)
      context.warn('The file is already open, so append has no effect.', { word: 'append' });
    settings.append = append;
  }),
  balance: keyword(`Evens out the files of the processes. ${ONE_PROCESS}`, yesNo('to balance'), () => {}),
  buffer: keyword(`Lets each process format its own lines. ${ONE_PROCESS}`, yesNo('to buffer'), () => {}),
  delay: keyword('Writes nothing before this step.', integer('first step'), (step, { settings }) => {
    settings.delay = step;
  }),
  every: keyword(
    'Sets the interval in steps.',
    either(integer('interval', { unit: 'steps', min: 1 }), variableReference('variable that gives the next step')),
    (every, dump) => setPace(dump, { in: 'steps', every }),
  ),
  'every/time': keyword(
    'Sets the interval in simulated time. A frame is written on the first step at or after each multiple.',
    either(number('interval', { unit: 'time', above: 0 }), variableReference('variable that gives the next time')),
    (every, dump) => setPace(dump, { in: 'time', every }),
  ),
  fileper: pieces('fileper', 'With % in the name, writes a file for so many processes.', 'number of processes'),
  first: toggle('first', 'to write on the first step, even if it is not due'),
  flush: toggle('flush', 'each frame goes to the disk at once'),
  header: toggle('header', 'each frame has its header'),
  maxfiles: keyword(
    'With * in the name, keeps only the latest files; all of them if the number is not positive.',
    integer('number of files'),
    (count, dump) => {
      requireInName(dump, '*', 'maxfiles');
      dump.settings.maxFiles = count > 0 ? count : Infinity;
    },
  ),
  nfile: pieces('nfile', 'With % in the name, writes so many files, at most one a process.', 'number of files'),
  pad: keyword(
    'Fills the step that replaces * with leading zeros.',
    integer('number of digits', { min: 0, max: 200 }),
    (digits, { settings }) => void (settings.pad = digits),
  ),
  pbc: toggle('pbc', 'atoms that have just left through a periodic face are written inside the box'),
  skip: keyword(
    'Drops a frame that is due if the variable is not zero.',
    variableReference('equal-style variable'),
    ({ variable }, { settings }) => void (settings.skip = variable),
  ),
  sort: keyword(
    'Orders the rows of each frame.',
    either(
      choice('order', { off: 'As the atoms are stored.', id: 'By atom ID.' }),
      integer('column to sort by, negative for descending order'),
    ),
    (order, { settings, writer }) => {
      if (order === 'id' && writer.rowCount) throw new ScriptError('Local data have no atom IDs.', { word: 'id' });
      if (typeof order === 'number' && (order === 0 || Math.abs(order) > writer.columns.length)) {
        const message = `The column to sort by must be from 1 to ${writer.columns.length}, but it is ${Math.abs(order)}.`;
        throw new ScriptError(message, { word: String(order) });
      }
      settings.sort = order;
    },
  ),
  time: toggle('time', 'headers give the simulated time'),
  units: toggle('units', 'each file names the unit style'),
};

const oneFormat = (kind?: 'integer' | 'float'): Arg<string> =>
  text('C-style format', 'format').map((format) => (formatter(format, kind), format));

/** What a style takes if it lists it under `shares`. */
export const OPTIONAL_KEYWORDS = {
  colname: keyword(
    'Renames a column.',
    either(choice('column', { default: 'Restores all names.' }), { column, name: text('new name') }),
    (change, dump) => {
      const { settings, writer } = dump;
      if (change === 'default') settings.names.clear();
      else settings.names.set(findColumn(change.column, writer.columnKeys ?? namesOf(dump)), change.name);
    },
  ),
  compression_level: keyword(
    'Sets how hard gzip tries: 0 is not at all, 9 is hardest and -1 is its default.',
    integer('level', { min: -1, max: 9 }),
    (level, dump) => {
      requireInName(dump, '.gz', 'compression_level');
      dump.settings.compression = level;
    },
  ),
  element: keyword('Names the atom types, in order.', many(text('element')), (names, { context, settings }) => {
    const { typeCount } = context.atoms;
    if (names.length !== typeCount) {
      throw new ScriptError(
        `element needs one name for each of the ${typeCount} atom types, but has ${names.length}.`,
        {
          word: names.at(typeCount) ?? 'element',
        },
      );
    }
    settings.elements = ['', ...names];
  }),
  format: keyword(
    "Sets how numbers are printed. A column's own format comes first, then int or float, then line.",
    either(
      variant('target', {
        none: described('Restores the default formats.', {}),
        line: described(
          'One conversion for each column.',
          text('C-style format', 'format').map((format) => (parseFormat(format), format)),
        ),
        int: described('For all whole numbers.', oneFormat('integer')),
        float: described('For all other numbers.', oneFormat('float')),
      }),
      argOf({ column, format: oneFormat() }).map((value) => ({ kind: 'column' as const, value })),
    ),
    (change, dump) => {
      const { formats } = dump.settings;
      if (change.kind === 'none') dump.settings.formats = { columns: new Map() };
      else if (change.kind === 'column')
        formats.columns.set(findColumn(change.value.column, namesOf(dump)), change.value.format);
      else formats[change.kind === 'int' ? 'integer' : change.kind] = change.value;
    },
  ),
  refresh: keyword(
    'Lets a compute take new reference values after each frame.',
    reference('compute'),
    ({ source, id, word }, { context, settings }) => {
      if (source !== 'compute') throw new ScriptError(`Only a compute can be refreshed, not ${word}.`, { word });
      if (!context.computes.require(id, word).compute.refresh)
        context.warn(`Compute ${id} has nothing to refresh.`, { word });
      settings.refresh = id;
    },
  ),
  region: keyword(
    'Writes only the atoms in a region.',
    either(choice('region', { none: 'Everywhere.' }), id('region')),
    (region, { selection }) => void (selection.region = region === 'none' ? undefined : region),
  ),
  thresh: keyword(
    'Writes only the atoms that meet a condition, and any given before.',
    either(
      {
        value: perAtomValue,
        comparison: choice('operator', COMPARISONS),
        limit: either(number('limit'), choice('limit', { LAST: "The atom's own value in the frame before." })),
      },
      choice('condition', { none: 'Removes all conditions.' }),
    ),
    (condition, { context, selection }) => {
      if (condition === 'none') return selection.clearThresholds();
      const { value, comparison, limit } = condition;
      selection.addThreshold({
        column: perAtomColumn(value, context),
        comparison,
        limit,
        origin: context.script.origin,
      });
    },
  ),
  'triclinic/general': keyword(
    'Writes in the frame of a general triclinic box.',
    yesNo('to use that frame'),
    (general) => {
      if (general)
        throw new ScriptError('triclinic/general yes needs a general triclinic box.', { word: 'triclinic/general' });
    },
  ),
};

export type SharedKeyword = keyof typeof OPTIONAL_KEYWORDS;

/** For styles that let the user narrow down the atoms. */
export const SELECTING: readonly SharedKeyword[] = ['element', 'refresh', 'region', 'thresh'];
