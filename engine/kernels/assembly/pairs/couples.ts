// The passes over a row that are the same for every formula: measuring its neighbours, and applying the forces.
import { Lanes } from '../lanes';
import { Memory } from '../layout';

/** Two neighbours of one atom, one in each lane. See `COUPLE` in engine/forces/pair/loop.ts. */
@unmanaged
export class Couple {
  rsq: v128;
  /** -dE/dr over r. */
  force: v128;
  /** (dx, dy) from each neighbour to the atom, and both dz. */
  da: v128;
  db: v128;
  dz: v128;
  /** Only when the atoms are to get their shares of it. */
  energy: v128;
}

export const COUPLE: usize = offsetof<Couple>();

/** Gives half of a quantity to each end of the two pairs. */
function halve(quantity: v128, slot: usize, home: usize, a: usize, b: usize): void {
  const first = 0.5 * f64x2.extract_lane(quantity, 0);
  const second = 0.5 * f64x2.extract_lane(quantity, 1);
  Memory.addReal(home + 8 * slot, first + second);
  Memory.addReal(a + 8 * slot, first);
  Memory.addReal(b + 8 * slot, second);
}

/** Each pass takes a list's entries [entry, end), which must not be empty, and as many couples from `at` on. */
export class Couples {
  /** The offset of an entry's site. Only `weighted` entries have a level in their low bits. */
  @inline static site(entry: usize, weighted: bool): usize {
    return (weighted ? load<u32>(entry) & ~3 : load<u32>(entry)) as usize;
  }

  /** Returns the least squared distance in each lane. */
  @inline static measure(sites: usize, home: u32, entry: usize, end: usize, at: usize, weighted: bool): v128 {
    let least = f64x2.splat(Infinity);
    const homeXY = v128.load(sites + home);
    const homeZ = v128.load64_splat(sites + home, 16);
    do {
      const a = sites + Couples.site(entry, weighted);
      const b = sites + Couples.site(entry + 4, weighted);
      const da = f64x2.sub(homeXY, v128.load(a));
      const db = f64x2.sub(homeXY, v128.load(b));
      const dz = f64x2.sub(homeZ, Lanes.firsts(v128.load(a, 16), v128.load(b, 16)));
      const couple = changetype<Couple>(at);
      couple.da = da;
      couple.db = db;
      couple.dz = dz;
      const rsq = Lanes.squaredLengths(da, db, dz);
      couple.rsq = rsq;
      least = f64x2.pmin(least, rsq);
      at += COUPLE;
    } while ((entry += 8) < end);
    return least;
  }

  @inline static push(forces: usize, home: u32, entry: usize, end: usize, at: usize, weighted: bool): void {
    let sumXY = f64x2.splat(0);
    let sumZ = f64x2.splat(0);
    do {
      const couple = changetype<Couple>(at);
      const force = couple.force;
      const onA = f64x2.mul(couple.da, Lanes.firsts(force, force));
      const onB = f64x2.mul(couple.db, Lanes.seconds(force, force));
      const onZ = f64x2.mul(couple.dz, force);
      const a = forces + Couples.site(entry, weighted);
      const b = forces + Couples.site(entry + 4, weighted);
      sumXY = f64x2.add(sumXY, f64x2.add(onA, onB));
      sumZ = f64x2.add(sumZ, onZ);
      Memory.take(a, onA, f64x2.extract_lane(onZ, 0));
      Memory.take(b, onB, f64x2.extract_lane(onZ, 1));
      at += COUPLE;
    } while ((entry += 8) < end);
    Memory.add(forces + home, sumXY);
    Memory.addReal(forces + home + 16, f64x2.extract_lane(sumZ, 0) + f64x2.extract_lane(sumZ, 1));
  }

  /** Adds to the sites' energies and virials. */
  static shareOut(tallies: usize, home: u32, entry: usize, end: usize, at: usize): void {
    const atHome = tallies + 2 * home;
    for (; entry < end; entry += 8, at += COUPLE) {
      const couple = changetype<Couple>(at);
      const atA = tallies + 2 * Couples.site(entry, true);
      const atB = tallies + 2 * Couples.site(entry + 4, true);
      const dx = Lanes.firsts(couple.da, couple.db);
      const dy = Lanes.seconds(couple.da, couple.db);
      const onY = f64x2.mul(dy, couple.force);
      const onZ = f64x2.mul(couple.dz, couple.force);
      halve(couple.energy, 0, atHome, atA, atB);
      halve(f64x2.mul(dx, f64x2.mul(dx, couple.force)), 1, atHome, atA, atB);
      halve(f64x2.mul(dy, onY), 2, atHome, atA, atB);
      halve(f64x2.mul(couple.dz, onZ), 3, atHome, atA, atB);
      halve(f64x2.mul(dx, onY), 4, atHome, atA, atB);
      halve(f64x2.mul(dx, onZ), 5, atHome, atA, atB);
      halve(f64x2.mul(dy, onZ), 6, atHome, atA, atB);
    }
  }
}
