/** What the readers of potential files share. */
import { type Rows, spellingHint } from '../rows.ts';

export function requireLine(rows: Rows, least: number, contents: string): void {
  if (!rows.next()) rows.fail(`is the last, but a line with ${contents} should follow.`, 'The file may be cut short.');
  if (rows.count < least)
    rows.fail(
      `has ${rows.count} words, but should have ${contents}.`,
      rows.words.map(spellingHint).find(Boolean) ?? 'Is this file meant for another style?',
    );
}

export function numberAt(rows: Rows, k: number, noun: string, whole = false): number {
  const value = whole ? rows.integer(k) : rows.real(k);
  return Number.isFinite(value) ? value : rows.refuse(k, noun, whole);
}

/** Numbers over as many lines as it takes. As in LAMMPS, the next list starts on a new line. */
export function readValues(rows: Rows, count: number, noun: string): Float64Array {
  // Each number takes at least two bytes, so a wild count allocates nothing.
  const values = new Float64Array(Math.min(count, rows.bytesLeft + 1));
  for (let filled = 0; filled < count;) {
    if (!rows.next())
      rows.fail(
        `is the last, but the ${noun} has only ${filled} of its ${count} values.`,
        'The file may be cut short, or meant for another style.',
      );
    for (let k = 0; k < rows.count && filled < count; k++) values[filled++] = numberAt(rows, k, noun);
  }
  return values;
}

/** After the last list. A count that is too small shifts every list after the first, and this is all that shows of it. */
export function warnOfSurplus(rows: Rows): void {
  while (rows.next() && rows.startsWithNumber) {
    // Some programs pad their files with zeros.
    if (rows.words.some((_, k) => rows.real(k) !== 0))
      return rows.remark(
        'has more values than the header announces. Check its counts, and that the file is for this style.',
      );
  }
}
