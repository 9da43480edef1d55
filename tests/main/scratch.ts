import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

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
