/** What the columns of a data file's Atoms section are, for LAMMPS's atom styles as well as the engine's. */
import {
  ATOM_FIELDS,
  ATOM_ROWS,
  type Field,
  type Header,
  IMAGE_FIELDS,
} from '../../../engine/formats/data/data-file.ts';
import { readHeader } from '../../../engine/formats/data/header.ts';
import type { Rows } from '../../../engine/formats/rows.ts';
import { overhang } from '../../../engine/formats/trajectory/snapshot.ts';
import { AXES } from '../../../engine/math/vector.ts';

export interface Layout {
  readonly style: string;
  /** Before the three optional image flags. */
  readonly columns: readonly string[];
}

/** The header line of `fix cmap`. */
export const FIX_HEADERS = ['crossterms'];

const SAMPLE_ROWS = 1000;
/** One for each layout of the engine's, the more common first. */
const COMMON = ['atomic', 'full', 'charge', 'molecular', 'sphere'];
/** For `dielectric` and `template`, this is what LAMMPS reads, which is not what its manual says. */
const FURTHER = {
  dipole: 'id type q x y z mux muy muz',
  ellipsoid: 'id type ellipsoidflag density x y z',
  body: 'id type bodyflag mass x y z',
  line: 'id molecule type lineflag density x y z',
  tri: 'id molecule type triangleflag density x y z',
  spin: 'id type x y z spx spy spz sp',
  electron: 'id type q espin eradius x y z',
  sph: 'id type rho esph cv x y z',
  'bpm/sphere': 'id molecule type diameter density x y z',
  template: 'id molecule templateindex templateatom type x y z',
  peri: 'id type volume density x y z',
  dpd: 'id type theta x y z',
  edpd: 'id type edpd_temp edpd_cv x y z',
  mdpd: 'id type rho x y z',
  rheo: 'id type status rho x y z',
  smd: 'id type molecule volume mass kradius cradius x0 y0 z0 x y z',
  mesont: 'id molecule type bond_nt1 bond_nt2 mass mradius mlength buckling x y z',
  dielectric: 'id molecule type q x y z mux muy muz area ed em epsilon curvature',
  wavepacket: 'id type q espin eradius etag cs_re cs_im x y z',
};
const COLUMNS = new Map<string, readonly string[]>([
  ...ATOM_ROWS,
  ...Object.entries(FURTHER).map(([style, row]) => [style, row.split(' ')] as const),
]);
/** Their rows begin as those of `atomic`, and only the script says what follows. */
const OPEN_ENDED = ['hybrid', 'tdpd'];
/** The style that has each kind of shape which a header may announce. */
const SHAPED = { ellipsoids: 'ellipsoid', lines: 'line', triangles: 'tri', bodies: 'body' };
const WHOLE = /flag$|^(template|espin|etag|status)/;
const KNOWN_FIELDS = new Map<string, Field>(Object.entries(ATOM_FIELDS));

export function fieldsOf({ columns }: Layout): Field[] {
  const fieldOf = (name: string): Field =>
    KNOWN_FIELDS.get(name) ?? { noun: `value of ${name}`, holds: WHOLE.test(name) ? 'integer' : 'real' };
  return [...columns.map(fieldOf), ...IMAGE_FIELDS];
}

const hasWidth = ({ columns }: Layout, width: number): boolean => [0, 3].includes(width - columns.length);

function layoutOf(style: string, width: number, subStyles: readonly string[] = []): Layout {
  const own = COLUMNS.get(style);
  if (own) return { style, columns: own };
  const columns = [...new Set(['atomic', ...subStyles].flatMap((name) => COLUMNS.get(name) ?? []))];
  if (subStyles.some((name) => COLUMNS.has(name)) && hasWidth({ style, columns }, width)) return { style, columns };
  const basic = COLUMNS.get('atomic') ?? [];
  const length = Math.max(width, basic.length);
  return { style, columns: Array.from({ length }, (_, k) => basic.at(k) ?? `column${k + 1}`) };
}

function fits(layout: Layout, sample: readonly string[][], { counts, typeCounts }: Header): boolean {
  const fields = fieldsOf(layout);
  const suits = (word: string, k: number): boolean =>
    fields[k].holds === 'real' ||
    (!/^[-+\d]*\./.test(word) && !(fields[k].holds === 'type' && (Number(word) < 1 || Number(word) > typeCounts.atom)));
  const mayBond = layout.style === 'hybrid' || layout.columns.includes('molecule');
  if (counts.bond + typeCounts.bond > 0 && !mayBond) return false;
  return sample.every((words) => hasWidth(layout, words.length) && words.every(suits));
}

/** Columns that are taken for positions by mistake seldom put the atoms in the box. */
function countInBox({ columns }: Layout, sample: readonly string[][], { cell }: Header): number {
  if ('edges' in cell) return sample.length;
  const at = columns.indexOf('x');
  const leans = overhang(cell.tilt ?? [0, 0, 0]);
  const isWithin = (x: number, k: number): boolean => x >= cell.lo[k] + leans[k][0] && x <= cell.hi[k] + leans[k][1];
  return sample.filter((words) => AXES.every((k) => isWithin(Number(words[at + k]), k))).length;
}

/** The layouts that the rows may have, the most likely first. */
function candidates(sample: readonly string[][], header: Header): Layout[] {
  const width = sample.at(0)?.length ?? 0;
  const fitting = (styles: readonly string[]): Layout[] =>
    styles.map((style) => layoutOf(style, width)).filter((layout) => fits(layout, sample, header));
  const shaped = Object.entries(SHAPED).flatMap(([shapes, style]) => (header.shapes.includes(shapes) ? [style] : []));
  const common = shaped.length > 0 ? [] : fitting(COMMON);
  if (common.length > 0) return common;
  return fitting([...(shaped.length > 0 ? shaped : Object.keys(FURTHER)), 'hybrid'])
    .map((layout) => ({ layout, inside: countInBox(layout, sample, header) }))
    .filter(({ inside }) => 2 * inside >= sample.length)
    .sort((a, b) => b.inside - a.inside)
    .map(({ layout }) => layout);
}

/** The file need not name its atom style. It is then told from the first rows, and the user learns of any doubt. */
export function findLayout(rows: Rows, warn: (message: string) => void): Layout {
  rows.title();
  const header = readHeader(rows, 3, FIX_HEADERS, true);
  while (rows.count > 0 && rows.word(0).split('#')[0] !== 'Atoms') rows.next();
  if (rows.count === 0) return layoutOf(COMMON[0], 0);
  const [named, ...subStyles] = (rows.words.join(' ').split('#').at(1) || rows.comment)
    .trim()
    .split(/[\s:,]+/)
    .map((word) => word.replace(/\/(kk|omp|gpu|intel|opt)\b.*/, ''));
  const heading = rows.line;
  const sample: string[][] = [];
  while (sample.length < SAMPLE_ROWS && rows.next() && (rows.startsWithNumber || rows.line === heading + 1)) {
    if (rows.startsWithNumber) sample.push(rows.words);
  }
  const width = sample.at(0)?.length ?? 0;
  if (COLUMNS.has(named) || OPEN_ENDED.includes(named)) return layoutOf(named, width, subStyles);

  const found = candidates(sample, header);
  if (found.length === 0) {
    // Reading it will name the row at fault.
    const usual = COMMON.map((style) => layoutOf(style, width));
    return usual.find((layout) => hasWidth(layout, width)) ?? usual[0];
  }
  const [style, ...others] = found.map((layout) => layout.style);
  if (others.length > 0) {
    warn(
      `${rows.name} is read as atom_style ${style}, but also fits ${others.join(' and ')}. To choose, write on line ${heading}: Atoms # ${others[0]}`,
    );
  } else if (!COMMON.includes(style)) {
    warn(`${rows.name} is read as atom_style ${style}. If it has another, write on line ${heading}: Atoms # STYLE`);
  }
  return found[0];
}
