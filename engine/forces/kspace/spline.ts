/**
 * The `order` pieces of the cardinal B-spline as polynomials, lowest power first. Piece k is the weight of the kth mesh
 * point of a stencil, as a function of the atom's offset from the middle of its cell, -½ to ½.
 */
export function splinePieces(order: number): number[][] {
  let pieces = [[1]];
  // Cox and de Boor: with t = offset + ½, (n - 1) w(n, k) = (t + n - 1 - k) w(n - 1, k - 1) + (k + 1 - t) w(n - 1, k).
  for (let n = 2; n <= order; n++) {
    const lower = pieces;
    const at = (k: number, power: number): number => lower[k]?.[power] ?? 0;
    pieces = Array.from({ length: n }, (_, k) =>
      Array.from({ length: n }, (_, power) => {
        const rising = (n - 0.5 - k) * at(k - 1, power) + at(k - 1, power - 1);
        return (rising + (k + 0.5) * at(k, power) - at(k, power - 1)) / (n - 1);
      }),
    );
  }
  return pieces;
}

/** Σ sinc(θ + π m)^(2 order) over all m, which by Poisson's formula is a short cosine series in the spline's values. */
export function aliasSum(order: number): (theta: number) => number {
  const knots = splinePieces(2 * order).map((piece) =>
    piece.reduceRight((sum, coefficient) => coefficient - 0.5 * sum, 0),
  );
  return (theta) => knots.reduce((sum, weight, k) => sum + weight * Math.cos(2 * (k + 1 - order) * theta), 0);
}
