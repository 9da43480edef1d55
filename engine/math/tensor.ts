/** Symmetric tensors as six components: xx, yy, zz, xy, xz, yz. */

/** The two axes of each component. */
export const FIRST_AXIS = [0, 1, 2, 0, 0, 1] as const;
export const SECOND_AXIS = [0, 1, 2, 1, 2, 2] as const;

/** The sum of tensors that follow one another. */
export function sumOfTensors(values: Float64Array): number[] {
  const sums = new Float64Array(6);
  for (let k = 0; k < values.length; k++) sums[k % 6] += values[k];
  return [...sums];
}
