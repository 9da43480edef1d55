/** The cubic spline through some points, with given slopes at its two ends. */
export class Spline {
  /** The second derivative at each point. */
  readonly curvatures: Float64Array;

  constructor(
    private readonly x: ArrayLike<number>,
    private readonly y: ArrayLike<number>,
    firstSlope: number,
    lastSlope: number,
  ) {
    const last = x.length - 1;
    const width = (k: number): number => (k < 0 || k >= last ? 0 : x[k + 1] - x[k]);
    const slope = (k: number): number => (k < 0 ? firstSlope : k >= last ? lastSlope : (y[k + 1] - y[k]) / width(k));
    // Continuous slopes give a tridiagonal system, solved by elimination downwards and substitution upwards.
    const upper = new Float64Array(last + 1);
    const curvatures = (this.curvatures = new Float64Array(last + 1));
    for (let k = 0; k <= last; k++) {
      const pivot = 2 * (width(k - 1) + width(k)) - (k > 0 ? width(k - 1) * upper[k - 1] : 0);
      upper[k] = width(k) / pivot;
      curvatures[k] = (6 * (slope(k) - slope(k - 1)) - (k > 0 ? width(k - 1) * curvatures[k - 1] : 0)) / pivot;
    }
    for (let k = last - 1; k >= 0; k--) curvatures[k] -= upper[k] * curvatures[k + 1];
  }

  /** The cubic between points k and k + 1, in the fraction of the way from one to the other, highest power first. */
  piece(k: number): [number, number, number, number] {
    const { x, y, curvatures } = this;
    const scale = (x[k + 1] - x[k]) ** 2 / 6;
    const [from, to] = [scale * curvatures[k], scale * curvatures[k + 1]];
    return [to - from, 3 * from, y[k + 1] - y[k] - 2 * from - to, y[k]];
  }

  at(position: number): number {
    const { x } = this;
    let low = 0;
    for (let high = x.length - 1; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (x[middle] > position) high = middle;
      else low = middle;
    }
    const t = (position - x[low]) / (x[low + 1] - x[low]);
    return this.piece(low).reduce((sum, coefficient) => sum * t + coefficient);
  }
}
