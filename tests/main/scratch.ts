import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { History } from '../../main/history/history.ts';

/** An empty folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lampion-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function column(name: string, unit = '') {
  return { name, keyword: name.toLowerCase(), integer: false, unit };
}

export const header = (...names: string[]) => ({ kind: 'header', columns: names.map((name) => column(name)) }) as const;
export const rows = (...values: number[]) => ({ kind: 'rows', values: Float64Array.from(values) }) as const;

/** Every entry of a run in full, read in pages as a window reads them. */
export function* allEntries(history: History, id: number) {
  for (let from = 0, page; (page = history.entries(id, from)).length > 0; from += page.length) {
    for (const [i, entry] of page.entries()) {
      yield entry.kind === 'unread' || entry.kind === 'withheld' ? history.entry(id, from + i) : entry;
    }
  }
}
