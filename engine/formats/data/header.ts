import { nearestName, UnsupportedError } from '../../../language/errors.ts';
import { TYPE_KINDS, type TypeKind } from '../../../language/grammar/index.ts';
import { countText, MAX_HEADER_LINES, WRONG_FILE } from '../../../language/limits.ts';
import { type Vector, vector } from '../../math/vector.ts';
import { type Rows, shown } from '../rows.ts';
import { byKind, type Cell, type Header } from './data-file.ts';

const extraKeyword = (kind: TypeKind): string => `extra ${kind === 'atom' ? 'special' : kind} per atom`;

const SHAPES = ['ellipsoids', 'lines', 'triangles', 'bodies'];
const COUNTS = [...TYPE_KINDS.flatMap((kind) => [`${kind}s`, `${kind} types`, extraKeyword(kind)]), ...SHAPES];
const BOUNDS = ['xlo xhi', 'ylo yhi', 'zlo zhi'];
const TILT = 'xy xz yz';
const EDGES = ['avec', 'bvec', 'cvec'];
const ORIGIN = 'abc origin';

/** How many numbers come before each keyword. */
const KEYWORDS = new Map([
  ...COUNTS.map((keyword) => [keyword, 1] as const),
  ...BOUNDS.map((keyword) => [keyword, 2] as const),
  ...[TILT, ...EDGES, ORIGIN].map((keyword) => [keyword, 3] as const),
]);

function readLine(rows: Rows): [keyword: string, values: number[]] {
  const { words } = rows;
  const text = words.join(' ').replace(/#.*/, '');
  // LAMMPS passes over whatever follows the keyword. So do we, but "2 atoms types" is no number of atoms.
  const keyword = [...KEYWORDS.keys()]
    .filter((candidate) => `${text} `.includes(` ${candidate} `) && !text.includes(`${candidate} type`))
    .sort((a, b) => text.indexOf(a) - text.indexOf(b))
    .at(0);
  if (keyword === undefined) {
    const nearest = nearestName(text.replace(/^[^a-z]+(e[-+]?\d[^a-z]*)*/i, ''), KEYWORDS.keys());
    rows.fail(
      `is not a line of a data file's header: ${shown(text)}`,
      nearest ? `Did you mean ${nearest}?` : 'Header lines are such as "100 atoms" and "0.0 10.0 xlo xhi".',
    );
  }
  const wanted = KEYWORDS.get(keyword);
  const given = text.slice(0, text.indexOf(` ${keyword}`)).split(' ').length;
  if (given !== wanted) rows.fail(`has ${given} values before ${keyword}, which takes ${wanted}.`);
  const whole = COUNTS.includes(keyword);
  const values = words.slice(0, wanted).map((_, k) => {
    const value = whole ? rows.integer(k) : rows.real(k);
    if (!Number.isFinite(value)) rows.refuse(k, whole ? `number of ${keyword}` : `value for ${keyword}`, whole);
    return value;
  });
  if (whole && values[0] < 0) rows.fail(`: the number of ${keyword} cannot be negative.`);
  if (BOUNDS.includes(keyword) && !(values[1] > values[0]))
    rows.fail(`: ${keyword.replace(' ', ' must be less than ')}, or the box has no length.`);
  return [keyword, values];
}

function cellOf(found: ReadonlyMap<string, number[]>, dimension: number): Cell {
  const triple = (keyword: string): Vector | undefined => found.get(keyword) as Vector | undefined;
  if ([...EDGES, ORIGIN].some((keyword) => found.has(keyword))) {
    const [a, b, c] = EDGES.map((keyword, k) => triple(keyword) ?? vector((axis) => (axis === k ? 1 : 0)));
    return { origin: triple(ORIGIN) ?? [0, 0, dimension === 2 ? -0.5 : 0], edges: [a, b, c] };
  }
  const [lo, hi] = [0, 1].map((side) => vector((axis) => found.get(BOUNDS[axis])?.[side] ?? side - 0.5));
  return { lo, hi, tilt: triple(TILT) };
}

/** Stops at the first line that does not begin with a number. Lines with one of `foreign` in them belong to fixes. */
export function readHeader(rows: Rows, dimension: number, foreign: readonly string[], takesShapes = false): Header {
  const found = new Map<string, number[]>();
  const lines = new Map<string, number>();
  const among = (keywords: string[]): boolean => keywords.some((keyword) => found.has(keyword));
  for (let length = 1; rows.next() && rows.startsWithNumber; length++) {
    if (length > MAX_HEADER_LINES)
      rows.fail(`: the header has more than ${countText(MAX_HEADER_LINES)} lines, its limit.`, WRONG_FILE);
    if (foreign.some((text) => rows.words.join(' ').includes(text))) continue;
    const [keyword, values] = readLine(rows);
    if (!takesShapes && SHAPES.includes(keyword) && values[0] > 0)
      throw new UnsupportedError(`${keyword} (${rows.name} line ${rows.line})`, { word: rows.name });
    const earlier = found.get(keyword);
    if (earlier?.some((value, k) => value !== values[k]))
      rows.remark(`gives ${keyword} again, and replaces line ${lines.get(keyword)}.`);
    found.set(keyword, values);
    lines.set(keyword, rows.line);
    if (among([...EDGES, ORIGIN]) && among([...BOUNDS, TILT]))
      rows.fail(': the box is given both by its bounds and by its edge vectors.', 'Keep one of the two.');
  }
  const unbounded = among([...EDGES, ORIGIN])
    ? []
    : BOUNDS.slice(0, dimension).filter((keyword) => !found.has(keyword));
  if (unbounded.length > 0 && among(BOUNDS))
    rows.remark(
      `ends a header with no ${unbounded.join(' or ')}, so the box is from -0.5 to 0.5 there.`,
      Math.max(...lines.values()),
    );
  const count = (keyword: string): number => found.get(keyword)?.[0] ?? 0;
  return {
    counts: byKind((kind) => count(`${kind}s`)),
    typeCounts: byKind((kind) => count(`${kind} types`)),
    extraPerAtom: byKind((kind) => count(extraKeyword(kind))),
    cell: cellOf(found, dimension),
    shapes: SHAPES.filter((keyword) => count(keyword) > 0),
    lines,
  };
}

/** Whether a line has the words of a header line before its numbers. */
export const isBackwards = (line: string): boolean => KEYWORDS.has(/^([a-z ]+) [-+.\d]/.exec(line)?.[1] ?? '');
