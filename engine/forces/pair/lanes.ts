/** Each constant twice, once for each lane. */
export function inBothLanes(values: readonly number[]): number[] {
  return values.flatMap((value) => [value, value]);
}
