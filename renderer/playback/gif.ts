import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import type { Encoder, MovieSettings } from './encoder.ts';
import { blankCanvas } from './canvas.ts';

/** A GIF counts in hundredths of a second, and players take a delay of one for ten. */
const MOST_FRAMES_A_SECOND = 50;

/** Each frame has 256 colours of its own. */
export function gifEncoder({ width, height, rate, loop }: MovieSettings): Encoder {
  const context = blankCanvas(width, height, { willReadFrequently: true });
  const gif = GIFEncoder();
  const startOf = (index: number): number => 10 * Math.round((100 * index) / Math.min(rate, MOST_FRAMES_A_SECOND));
  return {
    context,
    async add(index) {
      const { data } = context.getImageData(0, 0, width, height);
      const palette = quantize(data, 256);
      const delay = startOf(index + 1) - startOf(index);
      gif.writeFrame(applyPalette(data, palette), width, height, { palette, delay, repeat: loop ? 0 : -1 });
    },
    async finish() {
      gif.finish();
      return gif.bytes();
    },
    cancel: () => Promise.resolve(),
  };
}
