/**
 * The units in the files of `fix ave/time`, `ave/chunk` and `ave/histo`, which name none, from the script that wrote
 * them. The script is read and not run, so whatever it defines in two ways counts as unknown.
 */
import { basename } from 'node:path';
import { splitWords, statements } from '../../language/lexer.ts';
import { UNIT_STYLES, type Quantity } from '../../language/quantities.ts';
import { settingOf, type Measure } from '../../language/results/styles.ts';
import { definitionIn, ResultUnits, type Known } from '../../language/results/units.ts';
import { substitutionsIn } from '../../language/service/line.ts';
import { patternOf } from '../runs/disk-files.ts';
import { KEYWORDS_BY_NAME } from './keywords.ts';

type Words = readonly string[];

/** A file that the run has read. */
export interface ReadFile {
  readonly path: string;
  text(): string | undefined;
}

const CHUNK_VALUES = new Map<string, Quantity>([
  ['temp', 'temperature'],
  ['density/mass', 'density'],
  ['density/number', '1/volume'],
]);

/** Whether a name in the script may stand for a file, whatever its `$` parts become. */
function mayName(written: string, path: string): boolean {
  const starred = substitutionsIn(written).reduceRight(
    (text, { start, end }) => `${text.slice(0, start)}*${text.slice(end)}`,
    written,
  );
  return patternOf(basename(starred).replace(/\*.*\*/, '*'), '.*', '%').test(basename(path));
}

/** Also those in the branches of an `if` and in included files. An include that cannot be read stays among them. */
function* commandsIn(text: string, files: readonly ReadFile[], seen = new Set<ReadFile>()): Generator<Words> {
  for (const statement of statements(text)) {
    const words = splitWords(statement.text, true).words.map((word) => word.text);
    const [name, file = 'SELF'] = words;
    if (name === 'if') {
      for (const branch of words.slice(3)) yield* commandsIn(branch, files, seen);
    } else if (name === 'include' || name === 'jump') {
      const named = files.filter(({ path }) => mayName(file, path));
      if (named.length === 0 && name === 'include') yield words;
      for (const other of named) {
        if (seen.has(other)) continue;
        seen.add(other);
        yield* commandsIn(other.text() ?? 'include', files, seen);
      }
    } else if (words.length > 0) {
      yield words;
    }
  }
}

/** The value that all agree on. */
function agreed<T>(values: readonly T[]): T | undefined {
  return values.every((value) => String(value) === String(values[0])) ? values.at(0) : undefined;
}

function knownFrom(commands: readonly Words[]): Known {
  const named = (name: string): Words[] => commands.filter(([first]) => first === name);
  const hasDefaults = named('include').length + named('read_restart').length === 0;
  const setting = (name: string, preset?: string): string | undefined => {
    const values = named(name).map((words) => words[1]);
    return values.length > 0 ? agreed(values) : preset;
  };
  const [style, dimension] = [setting('units', hasDefaults ? 'lj' : undefined), setting('dimension', '3')];
  const units = dimension === '2' || dimension === '3' ? UNIT_STYLES.find((known) => known === style) : undefined;
  return {
    units,
    dimension: Number(dimension),
    norm: named('thermo_modify').some((words) => words.includes('norm')) ? undefined : units === 'lj',
    definition: (command, id) =>
      agreed(named(command).flatMap((words) => (words[1] === id ? [definitionIn(words)] : []))),
    keyword: (name) => KEYWORDS_BY_NAME.get(name),
  };
}

/** Layers may be in fractions of the box. The radius of a shell never is. */
function binMeasure([style, kind = '', ...args]: Words, column: string): Measure | undefined {
  const isRadius = /^bin\/(sphere|cylinder)$/.test(kind) && column === 'Coord1';
  const isLength = isRadius || /^(box|lattice)$/.test(settingOf(args, 'units') ?? 'lattice');
  return style === 'chunk/atom' && isLength ? { unit: 'distance' } : undefined;
}

function unitIn([style, ...args]: Words, column: string, known: Known): string {
  const results = new ResultUnits(known);
  const isVector = settingOf(args, 'mode') === 'vector';
  const isReference = /^[cfv]_/.test(column);
  if (style === 'ave/time' && isReference)
    return results.text(isVector ? results.row(column, 0) : results.number(column));
  if (style === 'ave/histo' && column === 'Coord') {
    const inputs = args.slice(6).filter((word) => /^([cfv]_|[vf]?[xyz]$)/.test(word));
    const measures = inputs.map((word) => (isVector ? results.perAtom(word) : results.number(word)));
    return agreed(measures.map((measure) => results.text(measure))) ?? '';
  }
  if (style !== 'ave/chunk') return '';
  if (/^Coord\d$/.test(column)) return results.text(binMeasure(known.definition('compute', args[3]) ?? [], column));
  // With `title3`, a column may have any name.
  if (!isReference && !args.slice(4).includes(column)) return '';
  const unit = CHUNK_VALUES.get(column);
  return results.text(unit ? { unit } : results.perAtom(column));
}

/** By the name of a column in the file at `path`. Empty where it is not known. */
export function outputUnits(script: string, files: readonly ReadFile[], path: string): (column: string) => string {
  const commands = [...commandsIn(script, files)];
  const known = knownFrom(commands);
  const fileOf = (words: Words): string => settingOf(words, 'file') ?? settingOf(words, 'append') ?? '';
  const possible = commands.filter((words) => words[0] === 'fix' && mayName(fileOf(words), path));
  const certain = possible.filter((words) => !fileOf(words).includes('$'));
  const writers = certain.length > 0 ? certain : possible;
  return (column) => agreed(writers.map((words) => unitIn(words.slice(3), column, known))) ?? '';
}
