/** Spherical harmonics, with the phase of Condon and Shortley. */

/** Adds Y_lm of a direction to `sums`, for m from -l to l, as pairs of real and imaginary parts. */
export function addHarmonics(l: number, x: number, y: number, z: number, sums: Float64Array): void {
  const r = Math.sqrt(x * x + y * y + z * z);
  if (r === 0) return;
  // The normalised Y_mm is `corner` times (re + i im), which is ((x + i y) / r)^m.
  let corner = Math.sqrt(1 / (4 * Math.PI));
  let re = 1;
  let im = 0;
  for (let m = 0; m <= l; m++) {
    let value = corner;
    let previous = 0;
    for (let n = m + 1; n <= l; n++) {
      const factor = Math.sqrt((4 * n * n - 1) / (n * n - m * m));
      const next = factor * ((z / r) * value - previous);
      previous = value / factor;
      value = next;
    }
    sums[2 * (l + m)] += value * re;
    sums[2 * (l + m) + 1] += value * im;
    if (m > 0) {
      const sign = m % 2 === 0 ? 1 : -1;
      sums[2 * (l - m)] += sign * value * re;
      sums[2 * (l - m) + 1] -= sign * value * im;
    }
    corner *= -Math.sqrt((2 * m + 3) / (2 * m + 2));
    const turned = (re * y + im * x) / r;
    re = (re * x - im * y) / r;
    im = turned;
  }
}

function factorial(n: number): number {
  return n > 1 ? n * factorial(n - 1) : 1;
}

/** The 3-j symbol (l l l; a b -a-b), by Racah's formula. */
export function wigner(l: number, a: number, b: number): number {
  const c = -a - b;
  if (Math.abs(c) > l) return 0;
  let sum = 0;
  for (let k = Math.max(0, -a, b); k <= Math.min(l, l - a, l + b); k++) {
    sum += [k, k + a, k - b, l - k, l - k - a, l - k + b].reduce(
      (term, n) => term / factorial(n),
      k % 2 === 0 ? 1 : -1,
    );
  }
  const root = [l + a, l - a, l + b, l - b, l + c, l - c, l, l, l].reduce(
    (product, n) => product * Math.sqrt(factorial(n)),
    1,
  );
  return ((c % 2 === 0 ? 1 : -1) * sum * root) / Math.sqrt(factorial(3 * l + 1));
}
