/** Truevision TGA: a header of 18 bytes, then pixels as blue, green, red, plain or in runs of up to 128. */
import { type Bitmap, emptyBitmap } from '../picture/bitmap.ts';

const HEADER = 18;
const [COLOR, GREY, IN_RUNS] = [2, 3, 8];
const [FROM_RIGHT, FROM_TOP] = [0x10, 0x20];
const REPEATED = 0x80;
const LONGEST_RUN = 128;

export function encodeTga({ width, height, data }: Bitmap): Uint8Array {
  const bytes = Buffer.alloc(HEADER + 4 * width * height);
  bytes[2] = COLOR | IN_RUNS;
  bytes.writeUInt16LE(width, 12);
  bytes.writeUInt16LE(height, 14);
  bytes[16] = 24;
  bytes[17] = FROM_TOP;
  const pixels = new Uint32Array(data.buffer, data.byteOffset, width * height);
  let to = HEADER;
  for (let first = 0; first < pixels.length;) {
    const limit = first + Math.min(LONGEST_RUN, width - (first % width));
    const repeats = (pixel: number): boolean => pixel + 1 < limit && pixels[pixel] === pixels[pixel + 1];
    const repeated = repeats(first);
    let end = first + 1;
    while (end < limit && (repeated ? pixels[end] === pixels[first] : !repeats(end))) end++;
    bytes[to++] = (repeated ? REPEATED : 0) | (end - first - 1);
    for (let pixel = first; pixel < (repeated ? first + 1 : end); pixel++) {
      for (let channel = 2; channel >= 0; channel--) bytes[to++] = data[4 * pixel + channel];
    }
    first = end;
  }
  return bytes.subarray(0, to);
}

export function decodeTga(bytes: Buffer): Bitmap {
  const kind = bytes[2] & ~IN_RUNS;
  const size = bytes[16] / 8;
  if (bytes[1] !== 0 || !(kind === COLOR ? size === 3 || size === 4 : kind === GREY && size === 1)) {
    throw new Error('only grey, 24-bit and 32-bit TGA pictures can be read');
  }
  const [width, height] = [bytes.readUInt16LE(12), bytes.readUInt16LE(14)];
  if (width * height > LONGEST_RUN * bytes.length) throw new Error('it is cut short');
  const bitmap = emptyBitmap(width, height);
  const hasAlpha = size === 4 && (bytes[17] & 0x0f) > 0;
  let from = HEADER + bytes[0];
  for (let pixel = 0; pixel < width * height;) {
    const packet = bytes[2] & IN_RUNS ? bytes[from++] : 0;
    for (let left = packet & ~REPEATED; left >= 0 && pixel < width * height; left--, pixel++) {
      if (from + size > bytes.length) throw new Error('it is cut short');
      const [x, y] = [pixel % width, Math.floor(pixel / width)];
      const at =
        4 * ((bytes[17] & FROM_TOP ? y : height - 1 - y) * width + (bytes[17] & FROM_RIGHT ? width - 1 - x : x));
      for (let channel = 0; channel < 3; channel++) bitmap.data[at + channel] = bytes[from + ((2 - channel) % size)];
      bitmap.data[at + 3] = hasAlpha ? bytes[from + 3] : 255;
      if (!(packet & REPEATED) || left === 0) from += size;
    }
  }
  return bitmap;
}
