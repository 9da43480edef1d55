import { createHash } from 'node:crypto';

/** SHA-256 in hexadecimal, of a text, of bytes, or of bytes that come in pieces. */
export function hashOf(content: string | Uint8Array | Generator<Uint8Array>): string {
  const hash = createHash('sha256');
  for (const piece of typeof content === 'string' || content instanceof Uint8Array ? [content] : content)
    hash.update(piece);
  return hash.digest('hex');
}
