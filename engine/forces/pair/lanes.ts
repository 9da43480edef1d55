/** Each constant twice, once for each lane. */
export function inBothLanes(values: readonly number[]): number[] {
  const both: number[] = [];
  for (const value of values) both.push(value, value);
  return both;
}
