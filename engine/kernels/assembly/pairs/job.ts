export const enum Mode {
  Forces = 0,
  /** Also the energy. The virial follows from the forces; see `siteVirial`. */
  Totals = 1,
  PerAtom = 2,
  /** No loop: for the constants at `table` and the squared distance at `work`, both parts' force and energy. */
  Single = 3,
}

@unmanaged
export class PairJob {
  mode: i32;
  count: i32;
  rows: usize;
  sites: usize;
  /** The first of the far-away sites that pad rows, and what `roughenSites` has left. */
  padding: u32;
  rough: usize;
  /** Parts that share a layer and a wave touch no common site. */
  forces: usize;
  tallies: usize;
  layers: i32;
  /** 1 or 2. */
  waves: i32;
  layerSites: usize;
  /** Constants by type, in a square table of side `typeStride`. If that is 0, one set serves all pairs. */
  table: usize;
  typeStride: usize;
  /** Constants that the formula has for all types, and those of the Coulomb part. */
  shared: usize;
  coulomb: usize;
  /** One a site: its charge, or whatever else the style has copied there. */
  charges: usize;
  coulombConstant: f64;
  /** The longest. */
  cutoffSquared: f64;
  /** For many-body styles, whose `table` gives each type's element, or -1. */
  elements: i32;
  /** Four weights: for ordinary pairs, then for atoms 1, 2 and 3 bonds apart. Four more follow for the Coulomb part. */
  weights: usize;
  /** `workStride` bytes a part: two lanes each of energy and Coulomb energy, then scratch. */
  work: usize;
  workStride: usize;

  /** The number of the first site in a part's layer. */
  @inline layerOf(part: i32): usize {
    return (((part >> (this.waves - 1)) % this.layers) as usize) * this.layerSites;
  }
}

/** Bytes of the sums at the start of a part's `work`. */
export const SUMS: usize = 2 * 16;
