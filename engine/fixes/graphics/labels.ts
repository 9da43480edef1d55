import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  choice,
  described,
  either,
  file,
  flag,
  id,
  integer,
  keywords,
  numberOrVariable,
  settings,
  text,
  type ValueOf,
} from '../../../language/grammar/index.ts';
import { MAX_PICTURE_PIXELS } from '../../../language/limits.ts';
import { type Context, defineFix } from '../../definitions.ts';
import { decodeImage } from '../../formats/image.ts';
import { Photographer } from '../../output/image/photographer.ts';
import { type Bitmap, resized, type Rgb, upright } from '../../picture/bitmap.ts';
import type { ColorScale } from '../../picture/color-map.ts';
import { Colors, fromBytes, NAMED_COLORS } from '../../picture/colors.ts';
import { keyed, type LabelStyle, scaleLabel, textLabel } from '../../picture/labels.ts';
import { interval, point, pointOf, valueOf } from './arguments.ts';

const [SMALLEST, LARGEST] = [4, 512];

function color(of: string): Arg<Rgb> {
  return text(`colour of ${of}: a name, or r/g/b from 0 to 255`).map((word, reader) => {
    const bytes = /^\d+\/\d+\/\d+$/.test(word) ? word.split('/').map(Number) : [];
    if (bytes.length > 0 && bytes.every((level) => level <= 255)) return fromBytes(bytes);
    return (
      NAMED_COLORS.get(word) ??
      reader.fail(`There is no colour ${word}.`, 'Use a name, or three levels from 0 to 255, as in 255/128/0.')
    );
  });
}

const none = choice('colour', { none: 'Nothing is transparent.' });
const transparent = color('what is not drawn');

/** A colour is any word, so the fixed words must be tried first. */
const TEXT_OPTIONS = {
  size: numberOrVariable('size of the font in pixels', { min: SMALLEST, max: LARGEST }).default(24),
  fontcolor: color('the letters; white by default'),
  backcolor: color('the plate; silver by default'),
  framecolor: color('the frame; silver by default'),
  transcolor: described('Leaves out the parts of this colour; silver by default.', either(none, transparent)),
  horizontal: flag('The label reads from left to right, as by default.'),
  vertical: flag('The label reads upwards.'),
};

const center = point("label's centre");
const caption = text('text, in which $ is substituted for each image');
const TEXT = { caption, center, options: keywords(TEXT_OPTIONS) };

const IMAGE = {
  name: file('PNG, JPEG, TGA or PPM file', 'read'),
  center,
  options: keywords({
    scale: numberOrVariable('magnification', { above: 0 }).default(1),
    transcolor: either(none, choice('colour', { auto: 'That of the lower left pixel.' }), transparent).default('none'),
  }),
};

const LABELS = settings(
  {
    text: described('Text on a plate.', TEXT),
    image: described('A picture from a file, which is read again if it changes.', IMAGE),
    colorscale: described("The legend of a dump's colour map for atoms.", {
      dump: id('dump', { late: true }),
      ...TEXT,
      options: keywords({
        ...TEXT_OPTIONS,
        length: integer('least length, in half pixels', { min: 0, max: 65536 }).default(0),
        tics: integer('number of lines across the bar', { min: 0, max: 1000 }).default(0),
      }),
    }),
  },
  0,
);

function styleOf(options: ValueOf<typeof TEXT>['options'], { variables }: Context): LabelStyle {
  const [white, silver] = ['white', 'silver'].map((name) => new Colors().require(name));
  const { fontcolor = white, backcolor = silver, framecolor = silver, transcolor = silver } = options;
  const [font, back, frame] = [fontcolor, backcolor, framecolor].map((part) =>
    String(part) === String(transcolor) ? undefined : part,
  );
  return { size: Math.min(Math.max(valueOf(options.size, variables), SMALLEST), LARGEST), font, back, frame };
}

function scaleOf(id: string, { outputs }: Context): ColorScale {
  const { writer, style } = outputs.dumps.require(id);
  if ('photographer' in writer && writer.photographer instanceof Photographer) return writer.photographer.atomScale;
  throw new ScriptError(`Dump ${id} has style ${style}, which has no colour map.`, { word: id });
}

/** Reads the file now, and decodes it again only when its bytes change. */
function pictureLabel({ name, options }: ValueOf<typeof IMAGE>, { files, variables }: Context): () => Bitmap {
  const { transcolor } = options;
  let known: { bytes: Buffer; source: Bitmap; scaled?: Bitmap } | undefined;
  const current = (): NonNullable<typeof known> => {
    const bytes = files.readBytes(name);
    if (known?.bytes.equals(bytes)) return known;
    const decoded = decodeImage(bytes, name);
    return (known = { bytes, source: transcolor === 'none' ? decoded : keyed(decoded, transcolor) });
  };
  current();
  return () => {
    const picture = current();
    const { source, scaled } = picture;
    const scale = Math.max(valueOf(options.scale, variables), 0);
    const [width, height] = [source.width, source.height].map((side) => Math.round(scale * side));
    if (width * height > MAX_PICTURE_PIXELS)
      throw new ScriptError(`At scale ${scale}, ${name} would be ${width} by ${height} pixels.`, { word: 'scale' });
    return scaled?.width === width && scaled.height === height
      ? scaled
      : (picture.scaled = resized(source, width, height));
  };
}

function painter({ kind, value }: ValueOf<typeof LABELS>[number], context: Context): () => Bitmap {
  if (kind === 'image') return pictureLabel(value, context);
  if (value.options.horizontal && value.options.vertical)
    throw new ScriptError('A label cannot be both horizontal and vertical.', { word: 'vertical' });
  return () => {
    const words = context.variables.substitute(value.caption);
    const style = styleOf(value.options, context);
    const bitmap =
      kind === 'text'
        ? textLabel(words, style)
        : scaleLabel(words, scaleOf(value.dump, context), value.options.length / 2, value.options.tics, style);
    return value.options.vertical ? upright(bitmap) : bitmap;
  };
}

export const graphicsLabels = defineFix({
  name: 'graphics/labels',
  summary: 'Supplies text, pictures and colour legends to the fix keyword of dump image.',
  args: { every: interval, labels: LABELS },
  create({ every, labels }, context) {
    const painters = labels.map((label) => painter(label, context));
    return {
      every,
      graphics: () =>
        labels.map(({ value }, k) => ({
          kind: 'label',
          center: pointOf(value.center, context.variables),
          bitmap: painters[k](),
        })),
    };
  },
});
