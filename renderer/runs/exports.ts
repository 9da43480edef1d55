/** Files made from the shown run. A browser downloads them; Electron asks where to save. */
import { fileStemOf } from '../../main/protocol/wording.ts';
import { call } from '../services/client.ts';
import type { RunRecord } from './record.ts';
import { shownRun, useRuns } from './store.ts';

/** The browser reads the file after the click has returned. */
const KEEP_MILLISECONDS = 60_000;

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}

/** Fetches the pieces of a file that the services make. */
export async function downloadExport(name: string, id: number): Promise<void> {
  const pieces: Blob[] = [];
  for (let piece; (piece = await call('readExport', { id }));) pieces.push(new Blob([piece.slice()]));
  download(name, new Blob(pieces));
}

export async function exportRun(
  extension: string,
  make: (record: RunRecord) => BlobPart | Promise<BlobPart>,
): Promise<void> {
  const record = useRuns.getState().shown?.record;
  const run = shownRun();
  if (!record || !run) return;
  download(`${fileStemOf(run)}.${extension}`, await make(record));
}

export async function textOf({ log }: RunRecord): Promise<Blob> {
  const pieces: Blob[] = [];
  for (const piece of [...log.pieces]) pieces.push(new Blob([await log.textOf(piece)]));
  return new Blob(pieces);
}
