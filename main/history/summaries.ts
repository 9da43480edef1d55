/** What is looked up of a run without reading all of it. */
import type { FinalRow, InputFile } from '../protocol/history.ts';
import { fingerprintOf } from '../runs/input-files.ts';
import type { History } from './history.ts';

export function finalRowOf(history: History, id: number): FinalRow {
  const last = history.numbersOf(id, 'rows').at(-1);
  const start = history.numbersOf(id, 'header').findLast((number) => number < (last ?? 0));
  const [header, rows] = [start, last].map((number) => (number === undefined ? undefined : history.entry(id, number)));
  if (header?.kind !== 'header' || rows?.kind !== 'rows') return { columns: [], values: [] };
  return { columns: header.columns, values: [...rows.values.subarray(-header.columns.length)] };
}

/** The files that a run has read, each compared with what is on the disk now. */
export function inputsOf(history: History, id: number): InputFile[] {
  return history.entriesOf(id, 'input').map(([, { path, size, sha256 }]) => {
    const found = fingerprintOf(path);
    return { path, size, sha256, now: !found ? 'missing' : found.sha256 === sha256 ? 'same' : 'changed' };
  });
}
