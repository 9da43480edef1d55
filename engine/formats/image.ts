/** Picture files: PNG, JPEG, TGA and PPM. */
import { createRequire } from 'node:module';
import type * as Jpeg from 'jpeg-js';
import type * as Png from 'pngjs';
import { ScriptError } from '../../language/errors.ts';
import { countText, MAX_PICTURE_PIXELS } from '../../language/limits.ts';
import { type Bitmap, emptyBitmap } from '../picture/bitmap.ts';
import { narrowText, unpacked } from './text.ts';
import { decodeTga, encodeTga } from './tga.ts';

// Loaded on first use, so that scripts without pictures start sooner.
const load = createRequire(import.meta.url);
const png = (): typeof Png.PNG => (load('pngjs') as typeof Png).PNG;
const jpeg = (): typeof Jpeg => load('jpeg-js') as typeof Jpeg;

const JPEG_QUALITY = 92;
const PNG_RGB = 2;
const PAETH_FILTER = 4;

export type ImageFormat = 'png' | 'jpeg' | 'tga' | 'ppm';

/** By the suffix. As in LAMMPS, any other suffix means PPM. */
export function imageFormat(name: string): ImageFormat {
  const suffix = /\.(png|jpe?g|tga)(\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? 'ppm';
  return suffix === 'jpg' ? 'jpeg' : (suffix as ImageFormat);
}

function withoutAlpha({ data }: Bitmap): Buffer {
  const bytes = Buffer.alloc((3 * data.length) / 4);
  for (let from = 0, to = 0; from < data.length; from += 4) {
    bytes[to++] = data[from];
    bytes[to++] = data[from + 1];
    bytes[to++] = data[from + 2];
  }
  return bytes;
}

/** The picture must be opaque. */
export function encodeImage(bitmap: Bitmap, format: ImageFormat): Uint8Array {
  const { width, height } = bitmap;
  if (format === 'tga') return encodeTga(bitmap);
  if (format === 'jpeg') return jpeg().encode(bitmap, JPEG_QUALITY).data;
  const data = withoutAlpha(bitmap);
  if (format === 'ppm') return Buffer.concat([Buffer.from(`P6\n${width} ${height}\n255\n`), data]);
  const options = {
    colorType: PNG_RGB,
    inputColorType: PNG_RGB,
    inputHasAlpha: false,
    filterType: PAETH_FILTER,
  } as const;
  return png().sync.write({ width, height, data } as Png.PNG, options);
}

/** By what a header announces, before any memory is taken. */
function checkSize(width: number, height: number): void {
  if (width * height <= MAX_PICTURE_PIXELS) return;
  throw new Error(`it is ${width} by ${height} pixels, and the limit is ${countText(MAX_PICTURE_PIXELS)} in all`);
}

/** Colour (P3, P6) or grey (P2, P5), as text or as bytes. */
function decodePpm(stored: Buffer): Bitmap {
  const bytes = /^P\d/.test(stored.toString('latin1', 0, 2)) ? stored : narrowText(stored);
  const gap = String.raw`(?:\s|#.*[\r\n])+`;
  const text = bytes.toString('latin1');
  const header = new RegExp(String.raw`^P([2356])${gap}(\d+)${gap}(\d+)${gap}(\d+)\s`).exec(text);
  if (!header) throw new Error('it is not a PNG, JPEG, TGA or PPM picture');
  const [kind, width, height, most] = header.slice(1).map(Number);
  checkSize(width, height);
  const channels = kind % 3 === 0 ? 3 : 1;
  const body = bytes.subarray(header[0].length);
  let levels: ArrayLike<number> = body;
  if (kind < 5) levels = (text.slice(header[0].length).replace(/#.*/g, '').match(/\d+/g) ?? []).map(Number);
  else if (most > 255) levels = Array.from({ length: body.length >> 1 }, (_, k) => body.readUInt16BE(2 * k));
  if (levels.length < channels * width * height) throw new Error('it is cut short');
  const bitmap = emptyBitmap(width, height);
  for (let at = 0; at < bitmap.data.length; at++) {
    const channel = at % 4;
    bitmap.data[at] = channel === 3 ? 255 : (255 * levels[(at >> 2) * channels + (channel % channels)]) / most;
  }
  return bitmap;
}

const clamped = ({ width, height, data }: Omit<Bitmap, 'data'> & { data: Uint8Array }): Bitmap => ({
  width,
  height,
  data: new Uint8ClampedArray(data),
});

function decode(bytes: Buffer, name: string): Bitmap {
  const magic = bytes.toString('hex', 0, 2);
  if (magic === 'ffd8') return clamped(jpeg().decode(bytes, { maxResolutionInMP: MAX_PICTURE_PIXELS / 1e6 }));
  if (magic !== '8950' && imageFormat(name) !== 'tga') return decodePpm(bytes);
  if (bytes.length < (magic === '8950' ? 24 : 16)) throw new Error('it is cut short');
  if (magic === '8950') {
    checkSize(bytes.readUInt32BE(16), bytes.readUInt32BE(20));
    return clamped(png().sync.read(bytes));
  }
  checkSize(bytes.readUInt16LE(12), bytes.readUInt16LE(14));
  return decodeTga(bytes);
}

/** The contents tell the format, except that TGA has no signature and is known by its suffix. */
export function decodeImage(bytes: Buffer, name: string): Bitmap {
  try {
    const bitmap = decode(unpacked(bytes), name);
    if (bitmap.data.length === 0) throw new Error('it has no pixels');
    return bitmap;
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new ScriptError(`Cannot read the picture ${name}: ${cause}.`, { word: name });
  }
}
