/** Smooth text in the bundled font, Inter (resources/fonts, SIL Open Font License). */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Fontkit from 'fontkit';
import { ScriptError } from '../../language/errors.ts';

const FONT_FILE = path.join('resources', 'fonts', 'Inter-Medium.ttf');
/** Straight pieces to a curve. */
const PIECES = 8;

let font: Fontkit.Font | undefined;

/** This code lies at one depth below the root as source, and at another once bundled. */
function fontPath(folder = path.dirname(fileURLToPath(import.meta.url))): string {
  const file = path.join(folder, FONT_FILE);
  if (fs.existsSync(file)) return file;
  if (folder !== path.dirname(folder)) return fontPath(path.dirname(folder));
  throw new ScriptError(`Lampion's font ${FONT_FILE} is missing.`, { hint: 'Install Lampion again.' });
}

/** Loaded on first use, so that scripts without text start sooner. */
function theFont(): Fontkit.Font {
  font ??= (createRequire(import.meta.url)('fontkit') as typeof Fontkit).create(
    fs.readFileSync(fontPath()),
  ) as Fontkit.Font;
  return font;
}

/** For each pixel, row after row from the top, the share of it that is inked. */
export interface Mask {
  readonly width: number;
  readonly height: number;
  readonly coverage: Float32Array;
}

/**
 * Exact areas. Each edge adds to the pixels that it crosses the change in coverage from the pixel on their left, and a
 * running sum along the row then gives the coverage.
 */
class Rasterizer implements Mask {
  readonly coverage: Float32Array;
  x = 0;
  y = 0;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.coverage = new Float32Array(width * height + 1);
  }

  lineTo(x: number, y: number): void {
    const { width, coverage, x: x0, y: y0 } = this;
    [this.x, this.y] = [x, y];
    if (y === y0) return;
    const [top, bottom] = [Math.max(Math.min(y0, y), 0), Math.min(Math.max(y0, y), this.height)];
    const xAt = (height: number): number =>
      Math.min(Math.max(x0 + ((x - x0) * (height - y0)) / (y - y0), 0), width - 1);
    for (let row = Math.floor(top); row < bottom; row++) {
      const [from, to] = [Math.max(row, top), Math.min(row + 1, bottom)];
      const [left, right] = [Math.min(xAt(from), xAt(to)), Math.max(xAt(from), xAt(to))];
      const rise = (to - from) * Math.sign(y - y0);
      for (let column = Math.floor(left); column <= right; column++) {
        const [a, b] = [Math.max(left, column), Math.min(right, column + 1)];
        const share = right > left ? (rise * (b - a)) / (right - left) : rise;
        const middle = (a + b) / 2 - column;
        coverage[row * width + column] += share * (1 - middle);
        coverage[row * width + column + 1] += share * middle;
      }
    }
  }

  curveTo(cx: number, cy: number, x: number, y: number): void {
    const { x: x0, y: y0 } = this;
    for (let piece = 1; piece <= PIECES; piece++) {
      const t = piece / PIECES;
      const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t * t];
      this.lineTo(a * x0 + b * cx + c * x, a * y0 + b * cy + c * y);
    }
  }

  finish(): Mask {
    const { coverage } = this;
    for (let at = 0, sum = 0; at < coverage.length; at++) {
      sum += coverage[at];
      coverage[at] = Math.abs(sum) < 1e-3 ? 0 : Math.min(Math.abs(sum), 1);
    }
    return this;
  }
}

/**
 * Lines of text, centred on each other. `size` is the font's, in pixels. Digits all have one width, so that a number
 * that changes from frame to frame does not shake its label.
 */
export function textMask(text: string, size: number): Mask {
  const face = theFont();
  const scale = size / face.unitsPerEm;
  const runs = text
    .replaceAll('\t', ' ')
    .split(/\r?\n/)
    .map((line) => face.layout(line, { tnum: true, calt: false }));
  const lineHeight = Math.ceil((face.ascent - face.descent) * scale);
  // The margin holds glyphs that reach past their advance.
  const width = Math.ceil(Math.max(...runs.map((run) => run.advanceWidth)) * scale + size / 8) + 2;
  const pen = new Rasterizer(width, lineHeight * runs.length);
  for (const [line, { glyphs, positions, advanceWidth }] of runs.entries()) {
    const baseline = line * lineHeight + Math.round(face.ascent * scale);
    let left = (width - advanceWidth * scale) / 2;
    for (const [k, { xAdvance, xOffset, yOffset }] of positions.entries()) {
      let start = [0, 0];
      for (const { command, args } of glyphs[k].path.commands) {
        const [x, y, x2, y2] = args.map((value, index) =>
          index % 2 === 0 ? left + (value + xOffset) * scale : baseline - (value + yOffset) * scale,
        );
        if (command === 'moveTo') [pen.x, pen.y] = start = [x, y];
        else if (command === 'lineTo') pen.lineTo(x, y);
        else if (command === 'quadraticCurveTo') pen.curveTo(x, y, x2, y2);
        else pen.lineTo(start[0], start[1]);
      }
      left += xAdvance * scale;
    }
  }
  return pen.finish();
}
