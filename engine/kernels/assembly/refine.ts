// The exact, scalar second look at a row: cutoffs by type, exclusions and special bonds.
import { Memory, Site } from './layout';
import { Bonded, Exclusion, ListJob } from './list-job';

function excluded(job: ListJob, i: i32, j: i32): bool {
  const maskI = Memory.int(job.mask, i);
  const maskJ = Memory.int(job.mask, j);
  for (let rule = 0; rule < 3 * job.exclusionCount; rule += 3) {
    const kind = Memory.int(job.exclusions, rule);
    const a = Memory.int(job.exclusions, rule + 1);
    const b = Memory.int(job.exclusions, rule + 2);
    if (kind === Exclusion.Outside && !(maskI & maskJ & a)) return true;
    if (!((maskI & a && maskJ & b) || (maskI & b && maskJ & a))) continue;
    if (kind === Exclusion.Groups) return true;
    const same = Memory.int(job.molecule, i) === Memory.int(job.molecule, j);
    if (same === (kind === Exclusion.SameMolecule)) return true;
  }
  return false;
}

/** How many bonds apart two atoms are, or 0 if more than three. */
function bondLevel(job: ListJob, i: i32, j: i32): i32 {
  const partners = job.special + (((i * job.specialStride) as usize) << 2);
  const id = Memory.int(job.id, j);
  for (let k = 0, count = Memory.int(partners, 2); k < count; k++) {
    if (Memory.int(partners, 3 + k) !== id) continue;
    return k < Memory.int(partners, 0) ? 1 : k < Memory.int(partners, 1) ? 2 : 3;
  }
  return 0;
}

/**
 * Keeps the ordinary neighbours among [begin, end) at `begin`, and puts the weighted ones at `aside`.
 * Returns the two lengths in bytes: ordinary in the low word, weighted in the high word. With `bondsOnly`, nothing but a
 * bond can remove a pair, so an atom whose ID is outside the range of the partners' needs no closer look.
 */
export function refine(job: ListJob, home: Site, begin: usize, end: usize, aside: usize, bondsOnly: bool): u64 {
  const sites = job.sites;
  const ids = job.id;
  let lowest = bondsOnly ? i32.MAX_VALUE : 0;
  let highest = bondsOnly ? 0 : i32.MAX_VALUE;
  if (bondsOnly) {
    const partners = job.special + (((home.atom * job.specialStride) as usize) << 2);
    for (let k = Memory.int(partners, 2); k > 0; k--) {
      lowest = min(lowest, Memory.int(partners, 2 + k));
      highest = max(highest, Memory.int(partners, 2 + k));
    }
    if (highest === 0) return (end - begin) as u64;
  }
  const limits = job.limits + (((home.type * job.typeStride) as usize) << 3);
  let ordinary: usize = 0;
  let weighted: usize = 0;
  for (let entry = begin; entry < end; entry += 4) {
    const offset = load<u32>(entry);
    const other = changetype<Site>(sites + offset);
    if (((Memory.int(ids, other.atom) - lowest) as u32) > ((highest - lowest) as u32)) {
      store<u32>(begin + ordinary, offset);
      ordinary += 4;
      continue;
    }
    const dx = home.x - other.x;
    const dy = home.y - other.y;
    const dz = home.z - other.z;
    if (dx * dx + dy * dy + dz * dz > Memory.real(limits, other.type)) continue;
    if (job.exclusionCount && excluded(job, home.atom, other.atom)) continue;
    let level = job.special ? bondLevel(job, home.atom, other.atom) : 0;
    // Only the nearest image of a partner is bonded.
    if (level && (abs(dx) > job.halfX || abs(dy) > job.halfY || abs(dz) > job.halfZ)) level = 0;
    const treatment = level ? (job.treatment >> (2 * level)) & 3 : Bonded.Ordinary;
    if (treatment === Bonded.Ordinary) {
      store<u32>(begin + ordinary, offset);
      ordinary += 4;
    } else if (treatment === Bonded.Weighted) {
      store<u32>(aside + weighted, offset | level);
      weighted += 4;
    }
  }
  return ((weighted as u64) << 32) | (ordinary as u64);
}
