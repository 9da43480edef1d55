/** Files made from the shown run. A browser downloads them; Electron asks where to save. */
import { thermoCsv } from '../../main/protocol/csv.ts';
import type { RunRecord } from './record.ts';
import { shownRun, useRuns } from './store.ts';

/** The browser reads the file after the click has returned. */
const KEEP_MILLISECONDS = 60_000;

export async function exportRun(
  extension: string,
  make: (record: RunRecord) => BlobPart | Promise<BlobPart>,
): Promise<void> {
  const record = useRuns.getState().shown?.record;
  const run = shownRun();
  if (!record || !run) return;
  const href = URL.createObjectURL(new Blob([await make(record)], { type: 'application/octet-stream' }));
  const stem = run.name.replace(/^in\.|\.(in|lmp)$/g, '');
  Object.assign(document.createElement('a'), { href, download: `${stem}-run-${run.id}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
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
