import { ScriptError } from '../../../language/errors.ts';

/** The constants of the kernels' `Taper`, from the first two derivatives of the plain energy at the cutoff. */
export function taper(innerCutoff: number, cutoff: number, derivatives: (r: number) => [number, number]): number[] {
  if (cutoff === 0) return [0, 0, 0];
  if (innerCutoff > cutoff)
    throw new ScriptError(`The inner cutoff, ${innerCutoff}, is beyond the outer one, ${cutoff}.`);
  const width = cutoff - innerCutoff;
  const [slope, curvature] = derivatives(cutoff);
  return width === 0
    ? [cutoff, 0, 0]
    : [innerCutoff, (width * curvature - 3 * slope) / width ** 2, (2 * slope - width * curvature) / width ** 3];
}
