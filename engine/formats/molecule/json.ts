/** The JSON syntax of molecule files. Its tables become the rows of the plain-text sections. */
import { UnsupportedError } from '../../../language/errors.ts';
import { BONDED_KINDS } from '../../system/topology.ts';
import { sectionOf } from '../data/data-file.ts';
import { plainMaker } from '../rows.ts';
import { fault, type MoleculeFile, type Row } from './template.ts';

const BY_ATOM = {
  types: 'Types',
  coords: 'Coords',
  molecules: 'Molecules',
  charges: 'Charges',
  diameters: 'Diameters',
  masses: 'Masses',
  'special.counts': 'Special Bond Counts',
  'special.bonds': 'Special Bonds',
};

function member(value: unknown, path: string): unknown {
  return path.split('.').reduce((inner, key) => (inner as Record<string, unknown> | null | undefined)?.[key], value);
}

/** Typographic characters are made plain only if they are in the way, as a title may have them by right. */
function parse(text: string, name: string, warn: (message: string) => void): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const lines = text.split(/\r\n?|\n/);
    const plain = plainMaker(name, warn);
    const mended = lines.map((line, k) => plain(line, k + 1)).join('\n');
    if (mended !== text) return parse(mended, name, warn);
    const { message } = error as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    const where = position ? `${name} line ${text.slice(0, Number(position)).split('\n').length}` : name;
    return fault(where, `is not valid JSON: ${message}`);
  }
}

export function parseJsonMolecule(text: string, name: string, warn: (message: string) => void): MoleculeFile {
  const root = parse(text, name, warn);
  if (member(root, 'format') !== 'molecule') fault(name, 'is JSON, but lacks "format": "molecule"');
  for (const key of ['dipoles', 'body']) if (member(root, key)) throw new UnsupportedError(`${key} in molecule files`);

  const sections = new Map<string, Row[]>();
  const take = (key: string, section: string, numbered = false): number | undefined => {
    if (member(root, key) === undefined) return undefined;
    const data = member(root, `${key}.data`);
    if (!Array.isArray(data)) fault(name, `has no list called "data" in "${key}"`);
    const rows = data.map((row: unknown, k) => ({
      words: [numbered ? k + 1 : [], row]
        .flat(2)
        .map((cell) => (typeof cell === 'string' ? cell : JSON.stringify(cell))),
      where: `${name}, row ${k + 1} of "${key}",`,
    }));
    sections.set(section, rows);
    return rows.length;
  };
  const size = take('types', 'Types') || fault(name, 'has no "types", so it has no atoms');
  for (const [key, section] of Object.entries(BY_ATOM)) {
    const rows = take(key, section) ?? size;
    if (rows !== size) fault(name, `has ${rows} rows in "${key}", but ${size} in "types"`);
  }
  for (const kind of BONDED_KINDS) take(`${kind}s`, sectionOf(kind), true);
  take('fragments', 'Fragments');

  const numbers = (key: string, count: number): number[] | undefined => {
    if (member(root, key) === undefined) return undefined;
    const values = [member(root, key)].flat();
    if (values.length === count && values.every((value) => typeof value === 'number')) return values;
    return fault(name, `must have ${count} numbers in "${key}"`);
  };
  const title = member(root, 'title');
  return {
    file: name,
    title: typeof title === 'string' ? title : '',
    size,
    sections,
    mass: numbers('masstotal', 1)?.[0],
    center: numbers('com', 3),
    inertia: numbers('inertia', 6),
  };
}
