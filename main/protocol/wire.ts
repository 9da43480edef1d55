/** Messages cross as MessagePack, which keeps NaN and the infinities and carries thermo rows as raw doubles. */
import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';
import type { ActionId } from './actions.ts';
import type { Opened } from './files.ts';
import type { RunUpdate } from './runs.ts';

/** What the services tell the window unasked. */
export type Push =
  | { readonly kind: 'run'; readonly update: RunUpdate }
  /** The run whose system is now kept for the console, if any. */
  | { readonly kind: 'kept'; readonly id?: number }
  | { readonly kind: 'opened'; readonly opened: Opened }
  | { readonly kind: 'language'; readonly message: string }
  | { readonly kind: 'action'; readonly action: ActionId };

export interface Request {
  readonly id: number;
  readonly method: string;
  readonly input: unknown;
}

export type ToWindow =
  | Push
  | { readonly kind: 'result'; readonly id: number; readonly result: unknown }
  | { readonly kind: 'refusal'; readonly id: number; readonly message: string };

export function doublesToBytes(values: Float64Array): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** A view of the same bytes, or of a copy if they do not start on a multiple of 8. */
export function bytesToDoubles(bytes: Uint8Array): Float64Array {
  const { buffer, byteOffset, length } = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  return new Float64Array(buffer, byteOffset, length / 8);
}

const extensionCodec = new ExtensionCodec();
// History keeps these numbers in its last frames, so append only.
[Float64Array, Float32Array, Int32Array].forEach((Numbers, k) =>
  extensionCodec.register({
    type: k + 1,
    encode: (value) =>
      value instanceof Numbers ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    decode: (bytes) => new Numbers(new Uint8Array(bytes).buffer),
  }),
);

export function toBytes(value: unknown): Uint8Array<ArrayBuffer> {
  // The encoder returns a view of a larger buffer, all of which a structured clone would copy.
  return encode(value, { extensionCodec, ignoreUndefined: true }).slice();
}

export const pack: (message: Request | ToWindow) => Uint8Array<ArrayBuffer> = toBytes;

export function unpack(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec });
}
