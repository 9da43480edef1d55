/** Variables that read their values from a file, one value or one set at a time. */
import { ScriptError } from '../../../language/errors.ts';
import { file, isInteger, isNumber } from '../../../language/grammar/index.ts';
import { LINE_TOO_LONG, MAX_LINE_BYTES } from '../../../language/limits.ts';
import { type Context, defineVariable } from '../../definitions.ts';
import { faultAt, plainMaker, shown, spellingHint } from '../../formats/rows.ts';

interface Line {
  readonly number: number;
  readonly text: string;
}

/** The lines that have something before any `#`. At the end it looks again, as the script may have added more. */
function* linesOf(name: string, { files, warn }: Pick<Context, 'files' | 'warn'>): Generator<Line, undefined> {
  const path = files.resolve(name);
  const plain = plainMaker(name, warn);
  let number = 0;
  const read = (from: string): string[] => {
    const lines = files.readText(from).split(/\r\n?|\n/);
    return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
  };
  for (let lines = read(name); number < lines.length;) {
    const line = lines[number++];
    if (line.length > MAX_LINE_BYTES) throw faultAt(name, number, `${LINE_TOO_LONG}.`);
    const text = plain(line.replace(/#.*/s, ''), number).trim();
    if (text !== '') yield { number, text };
    if (number === lines.length && files.exists(path)) lines = read(path);
  }
}

function refuseEmpty(name: string): never {
  throw new ScriptError(`${name} has no values in it.`, { word: name });
}

export const fileVariable = defineVariable({
  name: 'file',
  summary:
    'The lines of a file, used one at a time. The next command or the next() function goes on to the following one.',
  args: { path: file('file with one value a line', 'read') },
  create({ path }, { name, files, variables, warn }) {
    if (variables.has(name)) return variables.get(name);
    const lines = linesOf(path, { files, warn });
    let line: Line | undefined = lines.next().value ?? refuseEmpty(path);
    return {
      style: 'file',
      definition: path,
      replaceable: false,
      text: () => line?.text ?? '',
      advance: () => (line = lines.next().value) !== undefined,
    };
  },
});

/** A line with a count, then so many lines with an atom's ID and its value. */
function readSet(lines: Iterator<Line, undefined>, name: string, lastId: number): Map<number, number> | undefined {
  const fail = ({ number, text }: Line, wanted: string): never => {
    const hint = text.split(/\s+/).map(spellingHint).find(Boolean);
    throw faultAt(name, number, `must have ${wanted}, but it has: ${shown(text)}`, hint);
  };
  const heading = lines.next().value;
  if (!heading) return undefined;
  if (!/^\d+$/.test(heading.text)) fail(heading, 'the number of values that follow');
  const values = new Map<number, number>();
  for (let k = 0; k < Number(heading.text); k++) {
    const line = lines.next().value;
    if (!line) {
      const message = `${name} ends after ${k} of the ${heading.text} values that line ${heading.number} announces.`;
      throw new ScriptError(message, { word: name });
    }
    const [id, value = ''] = line.text.split(/\s+/);
    if (!isInteger(id) || !isNumber(value)) fail(line, "an atom's ID and a number");
    if (Number(id) < 1 || Number(id) > lastId) fail(line, `an atom ID from 1 to ${lastId}`);
    values.set(Number(id), Number(value));
  }
  return values;
}

export const atomfile = defineVariable({
  name: 'atomfile',
  summary: 'A number for each atom, from a file with sets of lines: a count, then ID and value. Other atoms get 0.',
  args: { path: file('file with sets of values', 'read') },
  create({ path }, { name, atoms, box, files, variables, warn }) {
    if (variables.has(name)) return variables.get(name);
    if (!box.exists)
      throw new ScriptError('An atomfile-style variable needs the atoms to exist.', { word: 'atomfile' });
    const lines = linesOf(path, { files, warn });
    let set: Map<number, number> | undefined = readSet(lines, path, atoms.lastId) ?? refuseEmpty(path);
    return {
      style: 'atomfile',
      definition: path,
      replaceable: false,
      perAtom(group) {
        const values = new Float64Array(atoms.count);
        for (const i of group.indices()) values[i] = set?.get(atoms.id[i]) ?? 0;
        return values;
      },
      advance: () => (set = readSet(lines, path, atoms.lastId)) !== undefined,
    };
  },
});
