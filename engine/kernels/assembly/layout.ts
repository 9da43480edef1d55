/** Bytes of one atom's position, velocity or force: x, y, z and a spare word. */
export const VECTOR: usize = 32;

/** Bytes of one site's tally: energy, six virial components and a spare word. */
export const TALLY: usize = 64;

/** An atom or one of its periodic images, as the force loops see it. */
@unmanaged
export class Site {
  x: f64;
  y: f64;
  z: f64;
  type: u32;
  atom: u32;
}

/**
 * The neighbours of one atom, as byte offsets of sites: ordinary ones in [begin, special), and those weighted by
 * special_bonds in [special, end), with their level (1 to 3) in the low bits. Both stretches have even length.
 */
@unmanaged
export class Row {
  site: u32;
  begin: usize;
  special: usize;
  end: usize;
}

export class Memory {
  @inline static int(array: usize, index: i32): i32 {
    return load<i32>(array + ((index as usize) << 2));
  }

  @inline static setInt(array: usize, index: i32, value: i32): void {
    store<i32>(array + ((index as usize) << 2), value);
  }

  @inline static real(array: usize, index: i32): f64 {
    return load<f64>(array + ((index as usize) << 3));
  }

  @inline static addReal(address: usize, value: f64): void {
    store<f64>(address, load<f64>(address) + value);
  }

  @inline static add(address: usize, value: v128): void {
    v128.store(address, f64x2.add(v128.load(address), value));
  }

  /** Given (xx, yy), (zz, xy) and (xz, yz). */
  @inline static putTensor(address: usize, squares: v128, mixed: v128, withZ: v128): void {
    v128.store(address, squares);
    v128.store(address, mixed, 16);
    v128.store(address, withZ, 32);
  }

  /** Subtracts from a vector. */
  @inline static take(address: usize, xy: v128, z: f64): void {
    v128.store(address, f64x2.sub(v128.load(address), xy));
    store<f64>(address, load<f64>(address, 16) - z, 16);
  }
}

/** Where a part's share of `count` items begins. It ends where the next part's begins. */
export function shareStart(count: i32, part: i32, parts: i32): i32 {
  return (((count as i64) * part) / parts) as i32;
}
