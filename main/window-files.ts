/** The window's own files and the headers that both hosts serve them with. */
import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { WINDOW_FOLDER } from './installation.ts';

/** CodeMirror writes its style sheet into the page, so styles may be inline. Scripts may not. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

export interface WindowFile {
  readonly body: Uint8Array<ArrayBuffer>;
  readonly headers: Record<string, string>;
}

/** A file by its name; the empty name is the page. Only names that the folder lists are ever joined to it. */
export async function windowFile(requested: string): Promise<WindowFile | undefined> {
  const name = requested || 'index.html';
  if (!(await readdir(WINDOW_FOLDER)).includes(name)) return undefined;
  return {
    body: await readFile(join(WINDOW_FOLDER, name)),
    headers: {
      'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream',
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'Referrer-Policy': 'no-referrer',
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-store',
    },
  };
}
