import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { ROOT } from '../installation.ts';
import type { Scene } from './scene.ts';

const FONT = join(ROOT, 'resources', 'fonts', 'Inter-Medium.ttf');
const POINTS_PER_PIXEL = 72 / 96;

/** One page of the figure's size, in vectors, with its text as text in an embedded font. */
export function pdfOf({ title, width, height, shapes }: Scene): Promise<Uint8Array> {
  const size = [width * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL];
  const pdf = new PDFDocument({ size, margin: 0, font: FONT, info: { Title: title, Creator: 'Lampion' } });
  pdf.scale(POINTS_PER_PIXEL).lineCap('round').lineJoin('round');
  for (const shape of shapes) {
    if (shape.kind === 'text') {
      // Contextual alternates would turn a hyphen or bracket into a glyph that cannot be copied as one.
      const options = { lineBreak: false, baseline: 'alphabetic', features: { calt: false } as never } as const;
      pdf.fontSize(shape.size).fillColor(shape.colour);
      const shift = { start: 0, middle: 0.5, end: 1 }[shape.anchor] * pdf.widthOfString(shape.text, options);
      pdf.text(shape.text, shape.x - shift, shape.y, options);
    } else if (shape.path) {
      const { clip, dashes } = shape;
      pdf.save();
      if (clip) pdf.rect(clip.left, clip.top, clip.width, clip.height).clip();
      if (dashes) pdf.addContent(`[${dashes}] 0 d`);
      pdf.lineWidth(shape.width).strokeColor(shape.colour, shape.opacity).path(shape.path).stroke().restore();
    }
  }
  pdf.end();
  return buffer(pdf);
}
