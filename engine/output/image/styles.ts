import { ScriptError } from '../../../language/errors.ts';
import { described, integer, number } from '../../../language/grammar/index.ts';
import { encodeImage, imageFormat } from '../../formats/image.ts';
import type { Bitmap } from '../../picture/bitmap.ts';
import { defineDump } from '../dumps/define.ts';
import { SELECTING } from '../dumps/keywords.ts';
import { Encoder, requireFfmpeg } from './encoder.ts';
import { IMAGE_KEYWORDS } from './keywords.ts';
import { IMAGE_ARGS } from './options.ts';
import { Photographer } from './photographer.ts';

export const imageDump = defineDump({
  name: 'image',
  summary: 'Draws the atoms, a picture a frame. The name ends in .png, .jpg or .tga; any other ending gives PPM.',
  args: IMAGE_ARGS,
  modify: IMAGE_KEYWORDS,
  shares: SELECTING,
  refuses: ['%', '.bin'],
  singleFrame: true,
  create(args, context) {
    const photographer = new Photographer(args, context);
    const { files, id, once } = context;
    return {
      photographer,
      columns: photographer.columns,
      ownsFile: true,
      modify: ({ value }) => value(photographer.appearance),
      init: () => photographer.check(),
      write(rows, { fileName, step }) {
        const bytes = encodeImage(photographer.take(rows), imageFormat(fileName));
        files.writeWhole(fileName, [bytes], once ? undefined : { dump: id, step });
      },
    };
  },
});

/** MPEG-1 and 2 have only a few frame rates, so frames are repeated or dropped to make one of them. */
const FIXED_RATE = ['-r', '24'];
/** What players expect of a video: even sides, and colour at half the resolution. */
const VIDEO = ['-vf', 'pad=ceil(iw/2)*2:ceil(ih/2)*2', '-pix_fmt', 'yuv420p'];
const GIF = ['-vf', 'split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1'];

function ffmpegArguments(path: string, { width, height }: Bitmap, framerate: number, bitrate: number): string[] {
  return [
    ...['-v', 'error', '-y', '-f', 'rawvideo', '-pix_fmt', 'rgba'],
    ...['-s', `${width}x${height}`, '-framerate', String(framerate), '-i', 'pipe:0'],
    ...(/\.gif$/i.test(path) ? GIF : [...VIDEO, '-b:v', `${bitrate}k`]),
    ...(/\.(mpe?g|m[12]v)$/i.test(path) ? FIXED_RATE : []),
    // The prefix keeps ffmpeg from reading the name as an option or an address.
    `file:${path}`,
  ];
}

export const movieDump = defineDump({
  name: 'movie',
  summary: 'Draws the atoms as dump image does, and has the program ffmpeg make the frames into one movie.',
  args: IMAGE_ARGS,
  modify: {
    ...IMAGE_KEYWORDS,
    bitrate: described('Sets the quality; 2000 by default.', integer('kilobits a second', { min: 1 })),
    framerate: described('Sets the speed; 24 by default.', number('frames a second', { min: 0.1, max: 240 })),
  },
  shares: SELECTING,
  refuses: ['*', '%', '.bin', '.gz'],
  create(args, context) {
    requireFfmpeg();
    const photographer = new Photographer(args, context);
    const { files } = context;
    const rates = { bitrate: 2000, framerate: 24 };
    let encoder: Encoder | undefined;
    return {
      photographer,
      columns: photographer.columns,
      ownsFile: true,
      modify(change) {
        if (change.kind !== 'bitrate' && change.kind !== 'framerate') return change.value(photographer.appearance);
        if (encoder)
          throw new ScriptError(`The ${change.kind} must be set before the first frame.`, { word: change.kind });
        rates[change.kind] = change.value;
      },
      init: () => photographer.check(),
      write(rows, { fileName }) {
        const picture = photographer.take(rows);
        if (!encoder) {
          // Opening it ourselves explains a missing folder better than ffmpeg would.
          files.open(fileName).close();
          const path = files.target(fileName);
          encoder = new Encoder(ffmpegArguments(path, picture, rates.framerate, rates.bitrate), fileName);
        }
        encoder.write(picture.data);
      },
      close: () => encoder?.close(),
    };
  },
});
