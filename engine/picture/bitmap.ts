/** Red, green and blue, each from 0 to 1. */
export type Rgb = readonly [number, number, number];

/** Red, green, blue and alpha bytes, row after row from the top. Alpha is not premultiplied. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}
