/** The ways out of the window. A browser downloads a file; Electron asks where to save it. */
import { call } from '../services/client.ts';

/** The browser reads the file after the click has returned. */
const KEEP_MILLISECONDS = 60_000;

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}

/** For a file that the services hand over in pieces. */
export async function downloadExport(name: string, id: number): Promise<void> {
  const pieces: Blob[] = [];
  for (let piece; (piece = await call('readExport', { id }));) pieces.push(new Blob([piece.slice()]));
  download(name, new Blob(pieces));
}

export const pngOf = (picture: OffscreenCanvas): Promise<Blob> => picture.convertToBlob({ type: 'image/png' });

/** It takes a promise because a browser lets a page copy only while the click is fresh. */
export async function copyPng(png: Promise<Blob>): Promise<void> {
  await navigator.clipboard.write([new ClipboardItem({ 'image/png': png })]);
}
