/** What to do with atoms that are 1, 2 or 3 bonds apart. */
export const enum Bonded {
  Drop = 0,
  Ordinary = 1,
  Weighted = 2,
}

export const enum Exclusion {
  Groups = 0,
  SameMolecule = 1,
  OtherMolecule = 2,
  Outside = 3,
}

@unmanaged
export class ListJob {
  count: i32;
  sites: usize;
  homes: usize;
  binStart: usize;
  /** Single-precision positions in units of the cutoff; see `updateSites`. */
  coarse: usize;
  coarseStride: usize;
  /** A bound on the error of a squared distance computed from them. */
  doubt: f64;
  /** Pairs of bin offsets [from, to): the stretches of other rows of bins to search. */
  stencil: usize;
  stencilLength: i32;
  /** How many bins to search on each side in an atom's own row. */
  reach: i32;
  /** Whether each pair is listed under both of its atoms. */
  full: i32;
  /** The first of the far-away sites that pad rows. Each part has its own, two sites apart. */
  padding: u32;

  rows: usize;
  /** Each part has `capacity` bytes of entries. */
  entries: usize;
  capacity: usize;
  /** One `Outcome` a part. */
  outcomes: usize;

  /** Whether the limits or exclusions can remove a pair that is within the largest cutoff. */
  selective: i32;
  /** Squared cutoffs by type, in a square table of side `typeStride`. */
  limits: usize;
  typeStride: i32;
  mask: usize;
  molecule: usize;
  /** Triples of an `Exclusion` and two group bits. */
  exclusions: usize;
  exclusionCount: i32;
  id: usize;
  /** If not 0, for each atom `specialStride` i32: three running counts of 1-2, 1-3 and 1-4 partners, then their IDs. */
  special: usize;
  specialStride: i32;
  /** A `Bonded` for each level, two bits each, from bit 2. */
  treatment: i32;
  /** Half the cell along periodic axes, else infinity. */
  halfX: f64;
  halfY: f64;
  halfZ: f64;
}

@unmanaged
export class Outcome {
  /** Fewer than the part's share if its entries did not fit. */
  rowsDone: i32;
  pairs: i32;
  /** The part's rows touch only the sites in [firstSite, endSite). */
  firstSite: i32;
  endSite: i32;
  /** Entries in its longest row. */
  longestRow: i32;
}
