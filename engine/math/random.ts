/** A stream of random numbers. */
export abstract class Random {
  protected spare?: number;

  /** In [0, 1). */
  abstract uniform(): number;

  /** A generator that goes on from here by itself. */
  copy(): this {
    return Object.setPrototypeOf(structuredClone(this), Object.getPrototypeOf(this) as object) as this;
  }

  /** Marsaglia's polar method, which makes two at a time. */
  gaussian(): number {
    const { spare } = this;
    this.spare = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const a = 2 * this.uniform() - 1;
      const b = 2 * this.uniform() - 1;
      const squared = a * a + b * b;
      if (squared >= 1 || squared === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(squared)) / squared);
      this.spare = a * factor;
      return b * factor;
    }
  }

  /** Distributed as the sum of so many squares of normal deviates. */
  chiSquared(count: number): number {
    return (count % 2 === 1 ? this.gaussian() ** 2 : 0) + (count > 1 ? 2 * this.gamma(count >> 1) : 0);
  }

  /** The time until so many events: by their product if they are few, else by rejection under a Lorentzian (Ahrens). */
  private gamma(order: number): number {
    if (order < 6) return -Math.log(Array.from({ length: order }, () => this.uniform()).reduce((a, b) => a * b));
    const [mode, width] = [order - 1, Math.sqrt(2 * order - 1)];
    for (;;) {
      const [a, b] = [this.uniform(), 2 * this.uniform() - 1];
      const tangent = b / a;
      const x = width * tangent + mode;
      if (a * a + b * b > 1 || x <= 0) continue;
      const exponent = mode * Math.log(x / mode) - width * tangent;
      if (exponent < -700 || a < 1e-5) continue;
      if (this.uniform() <= (1 + tangent * tangent) * Math.exp(exponent)) return x;
    }
  }
}
