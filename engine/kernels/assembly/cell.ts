/** The start of a job that takes differences of positions in a periodic cell. `cellFields` fills it in. */
@unmanaged
export class CellJob {
  /** Half the cell along periodic axes, else infinity. */
  halfX: f64;
  halfY: f64;
  halfZ: f64;
  xy: f64;
  xz: f64;
  yz: f64;

  /** Stores the way from one position to the nearest image of another, as a vector with a spare 0. */
  @inline separate(from: usize, to: usize, into: usize): void {
    const xy = f64x2.sub(v128.load(to), v128.load(from));
    const z = f64x2.sub(v128.load64_zero(to, 16), v128.load64_zero(from, 16));
    v128.store(into, xy);
    v128.store(into, z, 16);
    const wide = f64x2.gt(f64x2.abs(xy), v128.load(changetype<usize>(this)));
    if (v128.any_true(v128.or(wide, f64x2.gt(f64x2.abs(z), f64x2.splat(this.halfZ))))) this.shorten(into);
  }

  private shorten(vector: usize): void {
    const c = nearest(load<f64>(vector, 16) / (2 * this.halfZ));
    const y = load<f64>(vector, 8) - c * this.yz;
    const b = nearest(y / (2 * this.halfY));
    const x = load<f64>(vector) - c * this.xz - b * this.xy;
    const a = nearest(x / (2 * this.halfX));
    v128.store(vector, f64x2(a !== 0 ? x - 2 * a * this.halfX : x, b !== 0 ? y - 2 * b * this.halfY : y));
    if (c !== 0) store<f64>(vector, load<f64>(vector, 16) - 2 * c * this.halfZ, 16);
  }
}
