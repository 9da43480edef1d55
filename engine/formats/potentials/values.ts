/** What the readers of potential files share. */
import type { Rows } from '../rows.ts';

export function requireLine(rows: Rows, least: number, contents: string): void {
  if (!rows.next()) rows.fail(`is the last, but a line with ${contents} should follow.`, 'The file may be cut short.');
  if (rows.count < least)
    rows.fail(`has ${rows.count} words, but should have ${contents}.`, 'Is this file meant for another style?');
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
