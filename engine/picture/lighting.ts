/** The tables from which the kernels shade: the layouts are those of kernels/assembly/picture/{shade,occlusion}.ts. */
import { along, norm, scaled, unit, type Vector } from '../math/vector.ts';
import type { Look, Occlusion } from './scene.ts';

const CURVE = 1024;

/** A unit vector, by its degrees above the line of sight and to the right of it. */
function lamp(above: number, right: number): Vector {
  const [elevation, azimuth] = [above, right].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.cos(elevation) * Math.sin(azimuth), Math.sin(elevation), Math.cos(elevation) * Math.cos(azimuth)];
}

/** Where LAMMPS has its lights. */
const [KEY, FILL, BACK] = [lamp(30, -45), lamp(0, 30), lamp(15, 180)];

/** How far above full brightness the best-lit spot of a white surface may get. */
const HEADROOM = 1.1;

/**
 * Occlusion comes with more ambient light, under which pale and pure colours would burn out and look flat. So the light
 * on a colour whose strongest channel is m is divided by 1 + restraint m.
 */
export function restraint({ lights, occlusion }: Look): number {
  const brightest = lights.ambient + norm(along(scaled(KEY, lights.key), FILL, lights.fill));
  return occlusion ? Math.max(brightest / HEADROOM - 1, 0) : 0;
}

export function palette({ lights, background, fog, outline }: Look): number[] {
  const entries = [
    scaled(KEY, lights.key),
    scaled(FILL, lights.fill),
    scaled(BACK, lights.back),
    unit(along(KEY, [0, 0, 1], 1)),
    background.bottom,
    background.top,
    fog?.color,
    outline?.color,
  ];
  return entries.flatMap((entry) => [...(entry ?? [0, 0, 0]), 0]);
}

/** `factor` x^`exponent` on [0, 1], with a spare entry for interpolating at 1. */
export function powerCurve(factor: number, exponent: number): number[] {
  return Array.from({ length: CURVE + 2 }, (_, knot) => factor * Math.min(knot / CURVE, 1) ** exponent);
}

/** The order in which the samples of a 4 by 4 tile take directions, so that neighbours look far apart. */
const TILE = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** A wall that fills the sky takes away this share of the light, which leaves crevices readable. */
const DARKEST = 0.9;

export function occlusionSteps({ fast }: Occlusion): number {
  return fast ? 3 : 6;
}

/** Where each sample of a tile looks for what shades it. Near points are taken more densely, and count for more. */
export function occlusionTaps(occlusion: Occlusion, scale: number): number[] {
  const steps = occlusionSteps(occlusion);
  const turn = (occlusion.seed * GOLDEN) % 1;
  return TILE.flatMap((order) =>
    Array.from({ length: steps }, (_, step) => {
      const taps = [0, 1, 2, 3].map((quarter) => {
        const angle = ((quarter + (order + turn) / TILE.length) * Math.PI) / 2;
        const reach = ((step + (((4 * order + quarter) * GOLDEN) % 1)) / steps) ** 1.5;
        const distance = Math.max(1, reach * occlusion.radius * scale);
        const [dx, dy] = [Math.cos(angle), Math.sin(angle)].map((component) => Math.round(distance * component));
        return [dx, dy, DARKEST * (1 - reach ** 4)];
      });
      return [0, 1, 2].flatMap((k) => taps.map((tap) => tap[k]));
    }).flat(),
  );
}
