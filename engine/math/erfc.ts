/** The complementary error function for x >= 0, to about 1e-15 absolute. */
export function erfc(x: number): number {
  const weight = Math.exp(-x * x) / Math.sqrt(Math.PI);
  if (x < 2) {
    // erf x = 2 weight Σ 2ⁿ x²ⁿ⁺¹ / (2n+1)!!, whose terms are all positive.
    let sum = 0;
    for (let n = 0, term = x; term > 1e-17 * sum; term *= (2 * x * x) / (2 * ++n + 1)) sum += term;
    return 1 - 2 * weight * sum;
  }
  // Laplace's continued fraction.
  let fraction = x;
  for (let n = 80; n > 0; n--) fraction = x + n / 2 / fraction;
  return weight / fraction;
}
