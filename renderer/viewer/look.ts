/** How the atoms are drawn. */
import type { Frame, Species, Triple } from '../../main/protocol/viewer.ts';

/** Evenly spaced colours, in bytes, between which values are blended. */
export const COLOR_MAPS = {
  viridis: { title: 'Viridis', stops: ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'] },
  plasma: { title: 'Plasma', stops: ['#0d0887', '#7e03a8', '#cc4778', '#f89540', '#f0f921'] },
  diverging: { title: 'Blue to red', stops: ['#3b4cc0', '#dddddd', '#b40426'] },
} as const;

/** The first seven are Okabe and Ito's, which stay apart under the common kinds of colour blindness. */
const TYPE_COLORS = '#56b4e9 #e69f00 #009e73 #cc79a7 #0072b2 #d55e00 #f0e442 #999999 #7e57c2 #8c564b'.split(' ');

export const BOX_COLOR = '#8a909c';
/** As a share of the box's longest edge. */
export const BOX_THICKNESS = 0.006;
/** As in `dump image`. */
export const SHINY = 0.3;

export interface Look {
  /** `element`, `type`, or the name of a per-atom value. A type with no known element has its own colour. */
  readonly color: string;
  readonly map: keyof typeof COLOR_MAPS;
  /** The ends of the colour map. Without them, the least and the greatest value on view. */
  readonly lo?: number;
  readonly hi?: number;
  readonly group: string;
  readonly hiddenTypes: readonly number[];
  /** Only the atoms between two fractions of the box along an axis are drawn. */
  readonly slice?: { readonly axis: number; readonly from: number; readonly to: number };
  /** A factor on the atoms' diameters. */
  readonly size: number;
  readonly bonds: boolean;
  readonly bondCutoff?: number;
  readonly box: boolean;
  readonly legend: boolean;
  readonly perspective: boolean;
  readonly background: 'theme' | 'white' | 'black';
}

export const DEFAULT_LOOK: Look = {
  color: 'element',
  map: 'viridis',
  group: 'all',
  hiddenTypes: [],
  size: 1,
  bonds: true,
  box: true,
  legend: true,
  perspective: false,
  background: 'theme',
};

/** The per-atom value that gives the colours, if one does. */
export const colorValue = ({ color }: Look): string | undefined =>
  color === 'element' || color === 'type' ? undefined : color;

export function bytesOf(hex: string): Triple {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  return [red, green, blue];
}

export function colorOf({ type, element }: Species, { color }: Look): Triple {
  if (color === 'type' || !element) return bytesOf(TYPE_COLORS.at((type - 1) % TYPE_COLORS.length) ?? '');
  const [red, green, blue] = element.color.map((channel) => Math.round(255 * channel));
  return [red, green, blue];
}

export const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

const SAMPLES = 9;

/** For atoms that are of no known size: a little less than the usual distance to the nearest neighbour. */
export function usualDiameter({ positions, ids, units }: Frame): number {
  if (units === 'lj' || ids.length < 2) return 1;
  const nearest = Array.from({ length: SAMPLES }, (_, sample) => {
    const at = 3 * Math.floor((ids.length * (sample + 0.5)) / SAMPLES);
    const [x, y, z] = positions.subarray(at);
    let least = Infinity;
    for (let k = 0; k < positions.length; k += 3) {
      const squared = (positions[k] - x) ** 2 + (positions[k + 1] - y) ** 2 + (positions[k + 2] - z) ** 2;
      if (squared > 0 && squared < least) least = squared;
    }
    return Math.sqrt(least);
  }).sort((a, b) => a - b)[SAMPLES >> 1];
  return Number.isFinite(nearest) ? rounded(0.9 * nearest, 2) : 1;
}

/** Atoms nearly touch, or leave room for the bonds if there are any. */
export function diameterOf({ element }: Species, look: Look, usual: number, hasBonds: boolean): number {
  const diameter = element ? (hasBonds ? 1.4 : 1.8) * element.diameter : (hasBonds ? 0.6 : 1) * usual;
  return rounded(look.size * diameter, 3);
}
