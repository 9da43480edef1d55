import type { Entry } from './runs.ts';

export type FileEntry = Extract<Entry, { kind: 'file' }>;

/** A frame of the engine's `dump image` may have any name. Other files are known by their suffix. */
export function isPicture({ path, frame }: FileEntry): boolean {
  return frame !== undefined || /\.(png|jpe?g|tga|ppm)(\.gz)?$/i.test(path);
}

export interface Picture {
  /** A PNG or JPEG file or, if `size` is given, RGBA pixels. */
  readonly bytes: Uint8Array;
  readonly size?: { readonly width: number; readonly height: number };
  /** Whether the file has changed since its run ended, as when the script was run again. */
  readonly rewritten: boolean;
}
