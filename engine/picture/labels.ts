/** The pictures of labels: text on a plate, and a colour scale. */
import { sprintf } from '../../language/printf.ts';
import { type Bitmap, emptyBitmap, paintOver, type Rgb } from './bitmap.ts';
import type { ColorScale } from './color-map.ts';
import { type Mask, textMask } from './text.ts';

/** A colour that is absent is transparent. */
export interface LabelStyle {
  /** Of the font, in pixels. */
  readonly size: number;
  readonly font?: Rgb;
  readonly back?: Rgb;
  readonly frame?: Rgb;
}

/** A plate with a frame, and a margin around contents of the given size. Positions are within the contents. */
class Plate {
  readonly bitmap: Bitmap;
  /** The thickness of lines. */
  readonly rule: number;
  private readonly left: number;
  private readonly top: number;

  constructor(
    width: number,
    height: number,
    private readonly style: LabelStyle,
  ) {
    const rule = (this.rule = Math.max(1, Math.round(style.size / 16)));
    const left = (this.left = rule + Math.round(0.3 * style.size));
    const top = (this.top = rule + Math.round(0.08 * style.size));
    const bitmap = (this.bitmap = emptyBitmap(width + 2 * left, height + 2 * top));
    this.fill(-left, -top, bitmap.width, bitmap.height, style.frame);
    this.fill(rule - left, rule - top, bitmap.width - 2 * rule, bitmap.height - 2 * rule, style.back);
  }

  fill(x: number, y: number, width: number, height: number, color?: Rgb): void {
    const bytes = color ? [...color.map((channel) => 255 * channel), 255] : [0, 0, 0, 0];
    for (let row = y; row < y + height; row++) {
      for (let column = x; column < x + width; column++) this.bitmap.data.set(bytes, 4 * this.pixel(column, row));
    }
  }

  /** Transparent letters are cut out of the plate. */
  write({ width, height, coverage }: Mask, x: number): void {
    const { bitmap } = this;
    const { font } = this.style;
    for (let at = 0; at < width * height; at++) {
      const pixel = this.pixel(x + (at % width), Math.floor(at / width));
      if (font) paintOver(bitmap, pixel, 255 * font[0], 255 * font[1], 255 * font[2], coverage[at]);
      else bitmap.data[4 * pixel + 3] *= 1 - coverage[at];
    }
  }

  private pixel(x: number, y: number): number {
    return (this.top + y) * this.bitmap.width + this.left + x;
  }
}

export function textLabel(text: string, style: LabelStyle): Bitmap {
  const mask = textMask(text, style.size);
  const plate = new Plate(mask.width, mask.height, style);
  plate.write(mask, 0);
  return plate.bitmap;
}

/** A bar at least `length` pixels long, under its title and its two ends' values. `tics` lines divide it evenly. */
export function scaleLabel(title: string, scale: ColorScale, length: number, tics: number, style: LabelStyle): Bitmap {
  const { size, font } = style;
  const { lo, hi } = scale;
  const [low, middle, high] = [sprintf('%.3g', lo), title, sprintf('%.3g', hi)].map((text) => textMask(text, size));
  const width = Math.ceil(Math.max(length, middle.width + 2 * (Math.max(low.width, high.width) + 0.6 * size)));
  const [barTop, barHeight] = [middle.height + Math.round(0.1 * size), Math.round(0.8 * size)];
  const plate = new Plate(width, barTop + barHeight + Math.round(0.25 * size), style);
  plate.write(low, 0);
  plate.write(middle, (width - middle.width) >> 1);
  plate.write(high, width - high.width);
  const { rule } = plate;
  const inner = width - 2 * rule;
  plate.fill(0, barTop, width, barHeight, font);
  for (let x = 0; x < inner; x++) {
    plate.fill(rule + x, barTop + rule, 1, barHeight - 2 * rule, scale.color(lo + ((hi - lo) * (x + 0.5)) / inner));
  }
  for (let tic = 1; tic <= tics; tic++) {
    plate.fill(Math.round(((width - rule) * tic) / (tics + 1)), barTop, rule, barHeight, font);
  }
  return plate.bitmap;
}

/** Levels, of 255, by which a pixel may differ from the colour that is to be transparent. */
const KEY_TOLERANCE = 2;

/** Makes the pixels of one colour transparent. `auto` is the colour of the lower left corner. */
export function keyed({ width, height, data }: Bitmap, color: Rgb | 'auto'): Bitmap {
  const corner = 4 * width * (height - 1);
  const key = color === 'auto' ? [...data.subarray(corner, corner + 3)] : color.map((channel) => 255 * channel);
  const copy = data.slice();
  for (let at = 0; at < data.length; at += 4) {
    if (key.every((level, channel) => Math.abs(data[at + channel] - level) <= KEY_TOLERANCE)) copy[at + 3] = 0;
  }
  return { width, height, data: copy };
}
