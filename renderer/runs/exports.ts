/** Files made from the shown run. A browser downloads them; Electron asks where to save. */
import { thermoCsv } from '../../main/protocol/csv.ts';
import type { Run } from '../../main/protocol/runs.ts';
import type { RunRecord } from './record.ts';
import { shownRun, useRuns } from './store.ts';

/** The browser reads the file after the click has returned. */
const KEEP_MILLISECONDS = 60_000;

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}

/** Such as `melt-run-12`. */
export function stemOf({ name, id }: Run): string {
  return `${name.replace(/^in\.|\.(in|lmp)$/g, '')}-run-${id}`;
}

export async function exportRun(
  extension: string,
  make: (record: RunRecord) => BlobPart | Promise<BlobPart>,
): Promise<void> {
  const record = useRuns.getState().shown?.record;
  const run = shownRun();
  if (!record || !run) return;
  download(`${stemOf(run)}.${extension}`, await make(record));
}

export async function csvOf({ table }: RunRecord): Promise<Blob> {
  const pieces: Blob[] = [];
  for (const piece of thermoCsv(table)) {
    pieces.push(new Blob([piece]));
    await new Promise((resume) => setTimeout(resume));
  }
  return new Blob(pieces);
}

export async function textOf({ log }: RunRecord): Promise<Blob> {
  const pieces: Blob[] = [];
  for (const piece of [...log.pieces]) pieces.push(new Blob([await log.textOf(piece)]));
  return new Blob(pieces);
}
