/** The plain-text syntax of molecule files: a title, a header of counts, then sections. */
import { suggest, UnsupportedError } from '../../../language/errors.ts';
import { BONDED_KINDS } from '../../system/topology.ts';
import { sectionOf } from '../data/data-file.ts';
import { type Rows, shown } from '../rows.ts';
import { fault, type MoleculeFile, numberIn, type Row, wholeIn } from './template.ts';

const BY_ATOM = [
  ...['Coords', 'Types', 'Molecules', 'Charges', 'Diameters', 'Masses', 'Special Bond Counts', 'Special Bonds'],
  ...['Shake Flags', 'Shake Atoms', 'Shake Bond Types'],
];

/** For each section, the header keyword that gives its number of rows. */
const SECTIONS = new Map<string, string>([
  ...BY_ATOM.map((section) => [section, 'atoms'] as const),
  ...BONDED_KINDS.map((kind) => [sectionOf(kind), `${kind}s`] as const),
  ['Fragments', 'fragments'],
]);

/** For each header keyword, how many numbers come before it. */
const HEADER = new Map([
  ...[...SECTIONS.values()].map((keyword) => [keyword, 1] as const),
  ...Object.entries({ mass: 1, com: 3, inertia: 6 }),
]);

const NOT_HERE = ['Dipoles', 'Body Integers', 'Body Doubles', 'body'];

function refuseForeign(name: string, { where }: Row): void {
  if (NOT_HERE.includes(name)) throw new UnsupportedError(`${name} in molecule files (${where})`);
}

export function parseNativeMolecule(lines: Rows): MoleculeFile {
  const { name } = lines;
  const title = lines.title();
  const rows: Row[] = [];
  while (lines.next()) rows.push({ words: lines.words, where: `${name} line ${lines.line}` });
  const header = new Map<string, number[]>();
  let at = 0;
  for (; at < rows.length && !/^[A-Za-z]/.test(rows[at].words[0]); at++) {
    const row = rows[at];
    const keyword = row.words[row.words.length - 1];
    refuseForeign(keyword, row);
    if (HEADER.get(keyword) !== row.words.length - 1) {
      const hint = /types$|hi$/.test(keyword)
        ? 'That belongs in a data file, for read_data.'
        : suggest(keyword, HEADER.keys());
      fault(row.where, `is no header line of a molecule file: ${shown(row.words.join(' '))}`, hint);
    }
    const read = (k: number): number =>
      keyword.match(/^(mass|com|inertia)$/) ? numberIn(row, k) : wholeIn(row, k, 'a count', 0);
    header.set(
      keyword,
      row.words.slice(1).map((_, k) => read(k)),
    );
  }
  const count = (keyword: string): number => header.get(keyword)?.[0] ?? 0;
  if (count('atoms') === 0)
    fault(name, 'does not say how many atoms it has', 'After the first line, which is a title, put one like: 3 atoms');

  const sections = new Map<string, Row[]>();
  while (at < rows.length) {
    const heading = rows[at++];
    const section = heading.words.join(' ');
    refuseForeign(section, heading);
    const keyword = SECTIONS.get(section);
    if (keyword === undefined) {
      fault(heading.where, `should begin a section, but has: ${shown(section)}`, suggest(section, SECTIONS.keys()));
    }
    if (sections.has(section)) fault(heading.where, `begins a second ${section} section`);
    const first = at;
    const goesOn = ({ words }: Row): boolean =>
      at - first < count(keyword) ? !SECTIONS.has(words.join(' ')) : /^\d/.test(words[0]);
    while (at < rows.length && goesOn(rows[at])) at++;
    const body = rows.slice(first, at);
    if (body.length !== count(keyword))
      fault(
        heading.where,
        `begins ${section} with ${body.length} lines, but the header says ${count(keyword)} ${keyword}`,
      );
    sections.set(section, body);
  }
  for (const [section, keyword] of SECTIONS) {
    if (keyword !== 'atoms' && count(keyword) > 0 && !sections.has(section))
      fault(name, `announces ${count(keyword)} ${keyword}, but has no ${section} section`);
  }
  return {
    file: name,
    title: title.replace(/^\s*#/, '').trim(),
    size: count('atoms'),
    sections,
    mass: header.get('mass')?.[0],
    center: header.get('com'),
    inertia: header.get('inertia'),
  };
}
