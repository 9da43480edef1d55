/** Files of tabulated energies and forces, in sections that each start with a keyword. */
import { suggest } from '../../../language/errors.ts';
import { faultAt, type Rows, shown } from '../rows.ts';
import { numberAt, requireLine } from './values.ts';

export interface TableSection {
  /** The numbers after each word of the parameter line, other than N. */
  readonly parameters: Readonly<Partial<Record<string, number[]>>>;
  readonly positions: Float64Array;
  readonly energies: Float64Array;
  readonly forces: Float64Array;
  /** The line of the parameters, and that of each row. */
  readonly line: number;
  readonly lines: Int32Array;
}

/** `allowed` gives the words that the parameter line may have besides N, and how many numbers follow each. */
export function readTableSection(rows: Rows, keyword: string, allowed: Readonly<Record<string, number>>): TableSection {
  const seen: string[] = [];
  while (rows.next() && rows.word(0) !== keyword)
    if (!rows.startsWithNumber && rows.word(0) !== 'N') seen.push(rows.word(0));
  if (rows.count === 0) rows.fail(`is the last, and no section is called ${keyword}.`, suggest(keyword, seen));
  requireLine(rows, 2, 'N and the number of rows');
  const counts: Partial<Record<string, number>> = { N: 1, ...allowed };
  const parameters: Partial<Record<string, number[]>> = {};
  for (let k = 0; k < rows.count;) {
    const name = rows.word(k++);
    const count = Object.hasOwn(counts, name) ? counts[name] : undefined;
    if (count === undefined)
      rows.fail(`has the parameter ${shown(name)}, which is not known here.`, suggest(name, Object.keys(counts)));
    if (k + count > rows.count) rows.fail(`: ${name} must be followed by ${count} numbers.`);
    parameters[name] = Array.from({ length: count }, () => numberAt(rows, k++, `value of ${name}`, name === 'N'));
  }
  const [length] = parameters.N ?? [0];
  if (length < 2) rows.fail('must give N, the number of rows, as 2 or more.');
  const [positions, energies, forces] = [0, 1, 2].map(() => new Float64Array(Math.min(length, rows.bytesLeft)));
  const { line } = rows;
  const atRow = (): boolean => rows.peek() && rows.count > 1 && rows.word(0) !== 'N';
  const miscount = (found: number): string => `announces ${length} rows, but section ${keyword} has ${found}`;
  const lines = new Int32Array(positions.length);
  for (let row = 0; row < length; row++) {
    if (!atRow()) throw faultAt(rows.name, line, `${miscount(row)}.`, 'Correct N. Or has the file been cut short?');
    requireLine(rows, 4, 'an index, a position, an energy and a force');
    lines[row] = rows.line;
    positions[row] = numberAt(rows, 1, 'position');
    energies[row] = numberAt(rows, 2, 'energy');
    forces[row] = numberAt(rows, 3, 'force');
  }
  let found = length;
  while (rows.next() && rows.count >= 4 && rows.startsWithNumber) found++;
  if (found > length) rows.remark(`${miscount(found)}. The rest are not read.`, line);
  return { parameters, positions, energies, forces, line, lines };
}
