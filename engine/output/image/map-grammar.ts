/** The arguments of `dump_modify amap` and `bmap`. */
import { Arg, argOf, choice, either, integer, many, number, type Reader } from '../../../language/grammar/index.ts';
import type { ColorMap } from '../../picture/color-map.ts';
import { colorName } from './options.ts';

const least = choice('value', { min: 'The lower end of the range.' });
const greatest = choice('value', { max: 'The upper end of the range.' });
const level = either(number('value'), least, greatest);

const HEADING = {
  lo: either(number('lower end of the range'), choice('value', { min: 'The least value in each image.' })),
  hi: either(number('upper end of the range'), choice('value', { max: 'The greatest value in each image.' })),
  style: choice('kind of map', {
    ca: 'Continuous: blends between entries of a value and a colour.',
    cf: 'Continuous, with values as fractions of the range.',
    da: 'Discrete: the first entry of two values and a colour that brackets the value.',
    df: 'Discrete, with values as fractions of the range.',
    sa: 'Sequential: bins of equal width take the colours in turn.',
    sf: 'Sequential, with the width as a fraction of the range.',
  }),
  bin: number('width of a bin, for a sequential map'),
  count: integer('number of entries', { min: 1 }),
};

const KINDS = { c: 'continuous', d: 'discrete', s: 'sequential' } as const;

function readEntry(kind: ColorMap['kind'], reader: Reader): ColorMap['entries'][number] {
  const from = kind === 'sequential' ? 'min' : level.read(reader);
  const to = kind === 'discrete' ? level.read(reader) : from;
  return { from, to, color: colorName.read(reader) };
}

function check({ lo, hi, kind, fractional, bin, entries }: ColorMap, reader: Reader): void {
  const last = entries[entries.length - 1];
  if (lo !== 'min' && hi !== 'max' && lo >= hi) reader.fail(`The colour map's range, ${lo} to ${hi}, is empty.`);
  if (kind === 'sequential' && bin <= 0) reader.fail('The bins of a sequential colour map need a width above 0.');
  if (kind === 'discrete' && (last.from !== 'min' || last.to !== 'max')) {
    reader.fail('The last entry of a discrete colour map must be for all other values: min max COLOUR');
  }
  if (kind !== 'continuous') return;
  if (entries[0].from !== 'min' || last.from !== 'max') {
    reader.fail('The entries of a continuous colour map must begin with min and end with max.');
  }
  const inner = entries.slice(1, -1).map(({ from }) => Number(from));
  if (!inner.every((value, k) => value > (k > 0 ? inner[k - 1] : -Infinity))) {
    reader.fail('The values between min and max in a continuous colour map must be numbers that increase.');
  }
  if (fractional && inner.some((value) => value < 0 || value > 1)) {
    reader.fail('The values of a fractional colour map must be from 0 to 1.', 'For plain values, use the style ca.');
  }
}

const { shape, accepts } = argOf({ ...HEADING, entries: many(either(level, colorName)) });

/** The style and the count say how the entries are read. */
export const COLOR_MAP = new Arg(
  shape,
  (reader): ColorMap => {
    const { style, count, ...range } = argOf(HEADING).read(reader);
    const kind = KINDS[style[0] as keyof typeof KINDS];
    const entries: ColorMap['entries'][number][] = [];
    while (entries.length < count) entries.push(readEntry(kind, reader));
    const map = { ...range, kind, fractional: style[1] === 'f', entries };
    check(map, reader);
    return map;
  },
  accepts,
);
