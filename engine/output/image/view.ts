import { ScriptError } from '../../../language/errors.ts';
import type { VariableReference } from '../../../language/grammar/index.ts';
import type { Context } from '../../definitions.ts';
import { along, difference, dot, type ReadonlyVector, type Vector, vector } from '../../math/vector.ts';
import { aimCamera, type Camera } from '../../picture/camera.ts';
import type { Colors } from '../../picture/colors.ts';
import type { Look } from '../../picture/scene.ts';
import type { Box } from '../../system/box.ts';
import type { ImageOptions } from './options.ts';

type Setting = number | VariableReference;

const isVariable = (setting: Setting): boolean => typeof setting !== 'number';

/** Of the upright block around the box. */
export function extent({ bounds }: Box): Vector {
  return difference(bounds.hi, bounds.lo);
}

function pointAt(box: Box, fractions: ReadonlyVector): Vector {
  const [{ lo }, lengths] = [box.bounds, extent(box)];
  return vector((axis) => lo[axis] + fractions[axis] * lengths[axis]);
}

/**
 * Gives the camera for each image. As in LAMMPS, one that has no variable and no dynamic centre is fixed, scale and
 * all, when the dump is defined: it shows a box that grows as growing.
 */
export function cameraOf(options: ImageOptions, { box, variables }: Context): () => Camera {
  const flat = box.dimension === 2;
  const { view = flat ? { theta: 0, phi: 0 } : { theta: 60, phi: 30 }, center, zoom } = options;
  const up: readonly Setting[] = options.up ?? (flat ? [0, 1, 0] : [0, 0, 1]);
  const value = (setting: Setting, rule = 'a finite number', holds = (_: number): boolean => true): number => {
    if (typeof setting === 'number') return setting;
    const result = variables.number(setting.variable);
    if (Number.isFinite(result) && holds(result)) return result;
    const word = `v_${setting.variable}`;
    throw new ScriptError(`${word} must be ${rule} here, but it is ${result}.`, { word });
  };
  const middle = (): Vector =>
    pointAt(
      box,
      vector((axis) => value(center.at[axis])),
    );
  const fixedCenter = center.when === 's' && !center.at.some(isVariable) ? middle() : undefined;
  const aim = (): Camera => {
    const theta = value(view.theta, 'from 0 to 180', (degrees) => degrees >= 0 && degrees <= 180);
    const magnification = value(zoom, 'greater than 0', (factor) => factor > 0);
    const upwards = vector((axis) => value(up[axis]));
    return aimCamera(
      { theta, phi: value(view.phi), up: upwards, zoom: magnification, center: fixedCenter ?? middle() },
      extent(box),
    );
  };
  if (!fixedCenter || [view.theta, view.phi, zoom, ...up].some(isVariable)) return aim;
  const fixed = aim();
  return () => fixed;
}

/** The effects that show depth. Their distances follow the size of the box. */
export function depthEffects(
  { ssao, depthcue }: ImageOptions,
  { toward }: Camera,
  box: Box,
  colors: Colors,
): Pick<Look, 'occlusion' | 'fog'> {
  const lengths = extent(box);
  const depth = dot(
    lengths,
    vector((axis) => Math.abs(toward[axis])),
  );
  const atDepth = (share: number): Vector => along(pointAt(box, [0.5, 0.5, 0.5]), toward, (0.5 - share) * depth);
  return {
    occlusion:
      ssao?.mode && ssao.strength > 0
        ? { radius: 0.1 * Math.max(...lengths) * ssao.strength, seed: ssao.seed, fast: ssao.mode === 'fast' }
        : undefined,
    fog: depthcue?.on
      ? {
          strength: depthcue.strength,
          color: depthcue.color === 'auto' ? undefined : colors.require(depthcue.color),
          start: depthcue.start === 'auto' ? undefined : atDepth(depthcue.start),
        }
      : undefined,
  };
}
