/** Where Lampion's own files are, and where it keeps the user's. */
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This module is one folder below the root both as source and when bundled into dist/. */
export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const ENGINE_ENTRY = join(ROOT, 'dist', 'engine-process.js');
export const READER_ENTRY = join(ROOT, 'dist', 'reader-process.js');
export const WINDOW_FOLDER = join(ROOT, 'dist', 'window');
export const EXAMPLES_FOLDER = join(ROOT, 'resources', 'examples');

/** The folder of history, drafts and settings. */
export function homeFolder(): string {
  const { LAMPION_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (LAMPION_HOME) return resolve(LAMPION_HOME);
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Lampion');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Lampion');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'lampion');
}
