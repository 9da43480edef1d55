/** Whole numbers in full; others to `digits` significant digits, with an exponent where that is shorter. */
export function formatValue(value: number, digits = 8): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e12) return String(value);
  if (!Number.isFinite(value)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size < 1e-3 || size >= 1e7 ? rounded.toExponential() : String(rounded);
}
