/** Files with an entry for each three elements: their names, then a fixed number of parameters, over any number of lines. */
import type { Rows } from '../rows.ts';
import { numberAt } from './values.ts';

export interface TripletEntry<Field extends string> {
  readonly elements: readonly string[];
  readonly values: Record<Field, number>;
  readonly line: number;
}

export function readTriplets<Field extends string>(rows: Rows, fields: readonly Field[]): TripletEntry<Field>[] {
  const entries: TripletEntry<Field>[] = [];
  const size = 3 + fields.length;
  const layout = `An entry is three elements, then ${fields.join(', ')}.`;
  while (rows.next()) {
    const entry = { elements: [] as string[], values: {} as Record<Field, number>, line: rows.line };
    for (let taken = 0; ;) {
      if (taken + rows.count > size)
        rows.fail(
          `brings the entry from line ${entry.line} to ${taken + rows.count} words, but it should have ${size}.`,
          layout,
        );
      for (let k = 0; k < rows.count; k++, taken++) {
        if (taken < 3) entry.elements.push(rows.word(k));
        else entry.values[fields[taken - 3]] = numberAt(rows, k, `parameter ${fields[taken - 3]}`);
      }
      if (taken === size) break;
      if (!rows.next())
        rows.fail(`is the last, but the entry from line ${entry.line} has only ${taken} of its ${size} words.`, layout);
    }
    entries.push(entry);
  }
  return entries;
}
