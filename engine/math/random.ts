/** A stream of random numbers. */
export abstract class Random {
  protected spare?: number;

  /** In (0, 1). */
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
}
