/** Turns numbers into colours, as `dump_modify amap` describes. */
import { ScriptError } from '../../language/errors.ts';
import { along, difference } from '../math/vector.ts';
import type { Rgb } from './bitmap.ts';
import type { Colors } from './colors.ts';

export type Level = number | 'min' | 'max';

export interface ColorMap {
  readonly lo: number | 'min';
  readonly hi: number | 'max';
  readonly kind: 'continuous' | 'discrete' | 'sequential';
  /** Whether the entries and `bin` are fractions of the range. */
  readonly fractional: boolean;
  readonly bin: number;
  /** A continuous map's entries have `from` equal to `to`, and a sequential one's have only a colour. */
  readonly entries: readonly { readonly from: Level; readonly to: Level; readonly color: string }[];
}

export const DEFAULT_MAP: ColorMap = {
  lo: 'min',
  hi: 'max',
  kind: 'continuous',
  fractional: true,
  bin: 0,
  entries: [
    { from: 'min', to: 'min', color: 'blue' },
    { from: 'max', to: 'max', color: 'red' },
  ],
};

/** A map with its range settled. */
export interface ColorScale {
  readonly lo: number;
  readonly hi: number;
  color(value: number): Rgb;
}

/** `values` are those to be drawn, for the ends that are `min` or `max`. Beyond an end, a value takes that end's colour. */
export function colorScale(map: ColorMap, values: Iterable<number>, colors: Colors): ColorScale {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values)
    if (Number.isFinite(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
  if (least > most) [least, most] = [0, 0];
  const lo = map.lo === 'min' ? Math.min(least, map.hi === 'max' ? Infinity : map.hi) : map.lo;
  const hi = map.hi === 'max' ? Math.max(most, lo) : map.hi;

  const [first, last] = map.fractional ? [0, 1] : [lo, hi];
  const level = (given: Level): number => (given === 'min' ? first : given === 'max' ? last : given);
  const entries = map.entries.map(({ from, to, color }) => ({
    from: level(from),
    to: level(to),
    color: colors.require(color),
  }));
  const pick = (x: number): Rgb => {
    if (map.kind === 'sequential') return entries[Math.floor((x - first) / map.bin) % entries.length].color;
    if (map.kind === 'discrete') return (entries.find(({ from, to }) => from <= x && x <= to) ?? entries[0]).color;
    const above = entries.findIndex(({ from }, k) => k > 0 && x <= from);
    const [a, b] = entries.slice(above - 1);
    return along(a.color, difference(b.color, a.color), b.from > a.from ? (x - a.from) / (b.from - a.from) : 0);
  };
  return {
    lo,
    hi,
    color(value) {
      if (Number.isNaN(value)) throw new ScriptError('A value that colours the image is not a number.');
      const held = Math.min(Math.max(value, lo), hi);
      return pick(map.fractional ? (hi > lo ? (held - lo) / (hi - lo) : 0) : held);
    },
  };
}
