/** Red, green and blue, each from 0 to 1. */
export type Rgb = readonly [number, number, number];

/** Red, green, blue and alpha bytes, row after row from the top. Alpha is not premultiplied. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}

/** Wholly transparent. */
export function emptyBitmap(width: number, height: number): Bitmap {
  return { width, height, data: new Uint8ClampedArray(4 * width * height) };
}

/** Paints one pixel over what is there. The channels are from 0 to 255, and `alpha` from 0 to 1. */
export function paintOver({ data }: Bitmap, pixel: number, r: number, g: number, b: number, alpha: number): void {
  if (!(alpha > 0)) return;
  const at = 4 * pixel;
  const below = (data[at + 3] / 255) * (1 - alpha);
  const total = alpha + below;
  data[at] = (r * alpha + data[at] * below) / total;
  data[at + 1] = (g * alpha + data[at + 1] * below) / total;
  data[at + 2] = (b * alpha + data[at + 2] * below) / total;
  data[at + 3] = 255 * total;
}

/** Lays `patch` on `target`, centred x pixels from the left and y from the bottom. `opacity` is asked by target pixel. */
export function overlay(
  target: Bitmap,
  patch: Bitmap,
  x: number,
  y: number,
  opacity: (column: number, row: number) => number,
): void {
  const left = Math.round(x - patch.width / 2);
  const top = Math.round(target.height - y - patch.height / 2);
  const { data } = patch;
  for (let row = Math.max(top, 0); row < Math.min(top + patch.height, target.height); row++) {
    for (let column = Math.max(left, 0); column < Math.min(left + patch.width, target.width); column++) {
      const at = 4 * ((row - top) * patch.width + column - left);
      const alpha = data[at + 3] && (data[at + 3] / 255) * opacity(column, row);
      paintOver(target, row * target.width + column, data[at], data[at + 1], data[at + 2], alpha);
    }
  }
}

/** Turned a quarter turn anticlockwise, so that text reads upwards. */
export function upright({ width, height, data }: Bitmap): Bitmap {
  const turned = emptyBitmap(height, width);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const [column, row] = [pixel % width, Math.floor(pixel / width)];
    turned.data.set(data.subarray(4 * pixel, 4 * pixel + 4), 4 * ((width - 1 - column) * height + row));
  }
  return turned;
}

/** Resamples with a tent filter, which is bilinear when enlarging and averages when shrinking. */
export function resized(source: Bitmap, width: number, height: number): Bitmap {
  if (width === source.width && height === source.height) return source;
  const tent = (index: number, from: number, to: number): [index: number, weight: number][] => {
    const center = ((index + 0.5) * from) / to - 0.5;
    const reach = Math.max(from / to, 1);
    const first = Math.max(Math.ceil(center - reach), 0);
    const count = Math.min(Math.floor(center + reach), from - 1) - first + 1;
    return Array.from({ length: count }, (_, k) => [first + k, 1 - Math.abs(first + k - center) / reach]);
  };
  const target = emptyBitmap(width, height);
  const columns = Array.from({ length: width }, (_, column) => tent(column, source.width, width));
  for (let row = 0; row < height; row++) {
    const rows = tent(row, source.height, height);
    for (let column = 0; column < width; column++) {
      let [r, g, b, alpha, total] = [0, 0, 0, 0, 0];
      for (const [y, rowWeight] of rows) {
        for (const [x, columnWeight] of columns[column]) {
          const at = 4 * (y * source.width + x);
          const weight = (rowWeight * columnWeight * source.data[at + 3]) / 255;
          r += weight * source.data[at];
          g += weight * source.data[at + 1];
          b += weight * source.data[at + 2];
          alpha += weight;
          total += rowWeight * columnWeight;
        }
      }
      paintOver(target, row * width + column, r / alpha, g / alpha, b / alpha, alpha / total);
    }
  }
  return target;
}
