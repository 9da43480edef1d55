/** MP4 and WebM through the browser's own encoders. */
import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
  type VideoCodec,
} from 'mediabunny';
import type { Encoder, MovieSettings } from './encoder.ts';
import { blankCanvas } from './canvas.ts';

/** Those that most players know come first. */
const CODECS: Record<'mp4' | 'webm', VideoCodec[]> = { mp4: ['avc', 'vp9', 'av1'], webm: ['vp9', 'vp8', 'av1'] };
/** Atoms move in all directions and have sharp edges, so they need more than a film does. */
const BITS_A_PIXEL = 0.6;
const BITRATES = { least: 1e6, most: 5e7 };

export async function videoEncoder(format: 'mp4' | 'webm', settings: MovieSettings): Promise<Encoder> {
  const { rate } = settings;
  // Colour is stored at half the resolution, so the sides must be even.
  const [width, height] = [settings.width, settings.height].map((side) => side + (side % 2));
  const bitrate = Math.round(Math.min(BITRATES.most, Math.max(BITRATES.least, BITS_A_PIXEL * width * height * rate)));
  const codec = await getFirstEncodableVideoCodec(CODECS[format], { width, height, bitrate });
  if (!codec) {
    throw new Error(`This browser cannot encode ${format} of ${width} by ${height} pixels. Try another format.`);
  }
  const context = blankCanvas(width, height);
  const target = new BufferTarget();
  const container = format === 'mp4' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const output = new Output({ format: container, target });
  const source = new CanvasSource(context.canvas, { codec, bitrate });
  output.addVideoTrack(source, { frameRate: rate });
  await output.start();
  return {
    context,
    add: (index) => source.add(index / rate, 1 / rate),
    async finish() {
      await output.finalize();
      if (!target.buffer) throw new Error('The encoder gave no video.');
      return target.buffer;
    },
    cancel: () => output.cancel(),
  };
}
