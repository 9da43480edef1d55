/** The language server knows documents by URI. */
import { type Document, findDocument, type Origin } from '../documents.ts';

export function uriOf({ name, path }: Origin): string {
  if (path === undefined) return `untitled:${encodeURIComponent(name)}`;
  const slashed = path.startsWith('/') ? path : `/${path.replaceAll('\\', '/')}`.replace(/^\/\/\//, '//');
  // The list of references shows these as they are, so only what would change the meaning is encoded.
  const encoded = slashed.replace(/[%?#\\\t\r\n]| $/g, encodeURIComponent);
  return encoded.startsWith('//') ? `file:${encoded}` : `file://${encoded}`;
}

/** Undefined for a text that has no file. A drive letter or a host marks a path of Windows. */
export function pathOf(uri: string): string | undefined {
  if (!uri.startsWith('file:')) return undefined;
  const { host, pathname } = new URL(uri);
  const path = decodeURIComponent(pathname);
  if (host) return `//${host}${path}`.replaceAll('/', '\\');
  return /^\/[A-Za-z]:\//.test(path) ? path.slice(1).replaceAll('/', '\\') : path;
}

export function nameOf(uri: string): string {
  return decodeURIComponent(uri.replace(/^untitled:|.*\//, ''));
}

export function documentAt(uri: string): Document | undefined {
  const path = pathOf(uri);
  return findDocument((document) => (path === undefined ? uriOf(document) === uri : document.path === path));
}
