import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { decodeImage } from '../../engine/formats/image.ts';
import { isPicture, type Picture } from '../protocol/pictures.ts';
import type { History } from './history.ts';

const MAX_BYTES = 2 ** 28;

async function pictureFile(path: string): Promise<{ bytes: Buffer; changedAt: number }> {
  const file = await stat(path);
  if (!file.isFile() || file.size > MAX_BYTES) throw new Error(`${path} is too large to show, or is not a file.`);
  return { bytes: await readFile(path), changedAt: file.mtimeMs };
}

/** History's copy of a picture's file or, if it has none, the file as it is now. */
async function storedPicture(
  history: History,
  id: number,
  number: number,
  path: string,
): Promise<{ bytes: Buffer; rewritten: boolean }> {
  const copy = history.copies.read(id, number);
  if (copy) return { bytes: copy, rewritten: false };
  const { status, updatedAt } = history.run(id);
  const { bytes, changedAt } = await pictureFile(path);
  return { bytes, rewritten: status !== 'running' && changedAt > updatedAt + 1 };
}

/** The window names an entry and never a path, so it can read only the pictures that a run has written. */
export async function readPicture(history: History, id: number, number: number): Promise<Picture> {
  const entry = history.entry(id, number);
  if (entry.kind !== 'file' || !isPicture(entry)) throw new Error(`Entry ${number} of run ${id} is not a picture.`);
  const { path } = entry;
  const { bytes, rewritten } = await storedPicture(history, id, number, path);
  return pictureOf(path, bytes, rewritten);
}

/** The caller must have made sure that the window may read it. */
export async function readPictureFile(path: string): Promise<Picture> {
  return pictureOf(path, (await pictureFile(path)).bytes, false);
}

function pictureOf(path: string, bytes: Buffer, rewritten: boolean): Picture {
  if (/\.(png|jpe?g)$/i.test(path)) return { bytes, rewritten };
  const { width, height, data } = decodeImage(bytes, basename(path));
  return { bytes: new Uint8Array(data.buffer), size: { width, height }, rewritten };
}
