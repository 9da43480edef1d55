/** CHARMM's switch S(r), which falls smoothly from 1 at an inner distance to 0 at an outer one. */
@unmanaged
export class Switch {
  innerSquared: v128;
  outerSquared: v128;
  /** 1 / (outer² - inner²)³ */
  scale: v128;

  @inline value(rsq: v128): v128 {
    const clamped = f64x2.pmax(rsq, this.innerSquared);
    const left = f64x2.sub(this.outerSquared, clamped);
    const gone = f64x2.sub(clamped, this.innerSquared);
    return f64x2.mul(
      f64x2.mul(f64x2.mul(left, left), this.scale),
      f64x2.add(f64x2.add(left, gone), f64x2.add(gone, gone)),
    );
  }

  /** -dS/dr over r. */
  @inline slope(rsq: v128): v128 {
    const clamped = f64x2.pmax(rsq, this.innerSquared);
    const product = f64x2.mul(f64x2.sub(this.outerSquared, clamped), f64x2.sub(clamped, this.innerSquared));
    return f64x2.mul(product, f64x2.mul(this.scale, f64x2.splat(12)));
  }
}
