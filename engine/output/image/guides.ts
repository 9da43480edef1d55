/** The box's edges and the axes. */
import { along, type ReadonlyVector, scaled, type Vector, vector } from '../../math/vector.ts';
import { textLabel } from '../../picture/labels.ts';
import { cellMesh } from '../../picture/meshes.ts';
import { END, type Label, type Solid, START } from '../../picture/scene.ts';
import type { Box } from '../../system/box.ts';
import type { Appearance } from './appearance.ts';
import type { AxesPlace, ImageOptions } from './options.ts';
import { extent } from './view.ts';

const sizes = (box: Box): number[] => extent(box).slice(0, box.dimension);
const radiusOf = (thickness: number, box: Box): number => (thickness * Math.min(...sizes(box))) / 2;

export function* boxEdges(options: ImageOptions, appearance: Appearance, box: Box): Generator<Solid> {
  for (const which of ['box', 'subbox'] as const) {
    const given = options[which];
    if (!given?.drawn) continue;
    const paint = { color: appearance.colors.require(appearance.boxColor), opacity: appearance.opacity[which] };
    const radius = radiusOf(given.thickness, box);
    for (const [from, to] of cellMesh(box.lo, box.edges).wires) {
      yield { kind: 'cylinder', from, to, radius, round: START | END, paint };
    }
  }
}

/** How far the axes are from the box's lower corner, rightwards and upwards in the default view, in longest edges. */
const SHIFTS = { lowerleft: [-0.1, -0.1], lowerright: [0.8, -0.1], upperleft: [-0.1, 0.8], upperright: [0.8, 0.8] };

function originOf(place: AxesPlace, box: Box): Vector {
  if (place === 'center') return box.fromFractional([0.5, 0.5, 0.5]);
  const [right, up] = SHIFTS[place];
  return along(box.lo, box.dimension === 2 ? [right, up, -0.1] : [-0.1, right, up], Math.max(...sizes(box)));
}

const luminance = ([r, g, b]: ReadonlyVector): number => 0.299 * r + 0.587 * g + 0.114 * b;

/** Arrows along the box's edges, each with its letter beyond its tip. `pixel` is the length of a pixel. */
export function axes(options: ImageOptions, appearance: Appearance, box: Box, pixel: number): (Solid | Label)[] {
  const given = options.axes;
  if (!given?.place || given.length === 0 || given.thickness === 0) return [];
  const { colors } = appearance;
  const opacity = appearance.opacity.axes;
  const from = originOf(given.place === true ? 'lowerleft' : given.place, box);
  // The thickness is that of the heads.
  const radius = radiusOf(given.thickness, box) / 2;
  const size = Math.max(10, Math.round(Math.min(options.size.width, options.size.height) / 32));
  const font = vector(() => (luminance(colors.require(appearance.background)) > 0.6 ? 0 : 1));
  const arrows = box.edges.slice(0, box.dimension).flatMap((edge, axis): (Solid | Label)[] => {
    const to = along(from, edge, given.length);
    const paint = { color: colors.require(['red', 'green', 'blue'][axis]), opacity };
    const center = along(to, scaled(edge, 1 / Math.hypot(...edge)), size * pixel);
    return [
      { kind: 'arrow', from, to, radius, tip: 0.2, paint },
      { bitmap: textLabel('XYZ'[axis], { size, font }), center, space: 'scene', opacity },
    ];
  });
  return [{ kind: 'sphere', center: from, radius, paint: { color: colors.require('gray'), opacity } }, ...arrows];
}
