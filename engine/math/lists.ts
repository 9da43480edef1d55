/** 1 to `count`, as types are numbered. */
export const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k + 1);

/** Of the first `count` values, and 0. */
export function largest(values: ArrayLike<number>, count: number): number {
  let most = 0;
  for (let i = 0; i < count; i++) if (values[i] > most) most = values[i];
  return most;
}
