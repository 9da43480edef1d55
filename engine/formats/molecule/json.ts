/** The JSON syntax of molecule files. Its tables become the rows of the plain-text sections. */
import { UnsupportedError } from '../../../language/errors.ts';
import { fault, type MoleculeFile, type Row, TERM_SECTIONS } from './template.ts';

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

export function parseJsonMolecule(text: string, name: string): MoleculeFile {
  let root: unknown;
  try {
    root = JSON.parse(text);
  } catch (error) {
    fault(name, `is not valid JSON: ${(error as Error).message}`);
  }
  if (member(root, 'format') !== 'molecule') fault(name, 'is JSON, but lacks "format": "molecule"');
  for (const key of ['dipoles', 'body']) if (member(root, key)) throw new UnsupportedError(`${key} in molecule files`);

  const sections = new Map<string, Row[]>();
  const take = (key: string, section: string, numbered = false): number | undefined => {
    if (member(root, key) === undefined) return undefined;
    const data = member(root, `${key}.data`);
    if (!Array.isArray(data)) fault(name, `has no list called "data" in "${key}"`);
    const rows = data.map((row: unknown, k) => ({
      words: [numbered ? k + 1 : [], row].flat(2).map(String),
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
  for (const [kind, { section }] of Object.entries(TERM_SECTIONS)) take(`${kind}s`, section, true);
  take('fragments', 'Fragments');

  const numbers = (key: string, count: number): number[] | undefined => {
    if (member(root, key) === undefined) return undefined;
    const values = [member(root, key)].flat();
    if (values.length === count && values.every((value) => typeof value === 'number')) return values;
    return fault(name, `must have ${count} numbers in "${key}"`);
  };
  const title = member(root, 'title');
  return {
    title: typeof title === 'string' ? title : '',
    size,
    sections,
    mass: numbers('masstotal', 1)?.[0],
    center: numbers('com', 3),
    inertia: numbers('inertia', 6),
  };
}
