// E = ½ Σ fc(r) (A exp(-λ1 r) - b B exp(-λ2 r)), with b = (1 + (β ζ)^n)^(-1/2n) and
// ζ = Σ fc(rik) g(θ) exp((λ3 (rij - rik))^m) over the other neighbours.
import { Lanes } from '../lanes';
import { shareStart } from '../layout';
import { PairJob } from '../pairs/job';
import { Bench, Near, NEAR } from './near';

/** The parameters of three elements. Those of a pair are under its second element twice. */
@unmanaged
class Tersoff {
  /** R + D */
  cutoff: f64;
  m: f64;
  gamma: f64;
  lambda3: f64;
  cSquared: f64;
  dSquared: f64;
  cosine: f64;
  n: f64;
  beta: f64;
  lambda2: f64;
  b: f64;
  middle: f64;
  halfWidth: f64;
  lambda1: f64;
  a: f64;
  /** Added to every distance. */
  shift: f64;

  /** fc and its slope. */
  @inline fade(r: f64): v128 {
    if (r < this.middle - this.halfWidth) return f64x2(1, 0);
    const scale = (0.5 * Math.PI) / this.halfWidth;
    return f64x2(0.5 - 0.5 * Math.sin(scale * (r - this.middle)), -0.5 * scale * Math.cos(scale * (r - this.middle)));
  }
}

/** One neighbour's term in ζ, as its derivatives by rij, rik and cos θ. They follow the neighbours, in the same order. */
@unmanaged
class Share {
  byJ: f64;
  byK: f64;
  byCosine: f64;
  cosine: f64;
  counts: bool;
}

/** ln 1e30, beyond which LAMMPS cuts the exponential off. */
const LARGEST_EXPONENT = 69.0776;

class Order {
  @inline static term(p: Tersoff, j: Near, k: Near, share: Share): f64 {
    const fade = p.fade(k.r + p.shift);
    const cosine = (j.dx * k.dx + j.dy * k.dy + j.dz * k.dz) * j.inverse * k.inverse;
    const delta = p.cosine - cosine;
    const inverse = 1 / (p.dSquared + delta * delta);
    const angular = p.gamma * (1 + p.cSquared / p.dSquared - p.cSquared * inverse);
    const x = p.lambda3 * (j.r - k.r);
    const exponent = p.m === 3 ? x * x * x : x;
    const radial = exponent === 0 ? 1 : exponent > LARGEST_EXPONENT ? 1e30 : Math.exp(exponent);
    const term = f64x2.extract_lane(fade, 0) * angular * radial;
    share.byJ = term * p.lambda3 * (p.m === 3 ? 3 * x * x : 1);
    share.byK = f64x2.extract_lane(fade, 1) * angular * radial - share.byJ;
    share.byCosine = -2 * p.gamma * p.cSquared * delta * inverse * inverse * f64x2.extract_lane(fade, 0) * radial;
    share.cosine = cosine;
    return term;
  }

  /** b and db/dζ. */
  @inline static of(p: Tersoff, zeta: f64): v128 {
    if (!(p.beta * zeta > 0)) return f64x2(1, 0);
    const logarithm = p.n * Math.log(p.beta * zeta);
    const power = Math.exp(min(logarithm, 40));
    const order = Math.exp((logarithm > 40 ? logarithm : Math.log(1 + power)) / (-2 * p.n));
    return f64x2(order, (-0.5 * order * power) / ((1 + power) * zeta));
  }
}

export function tersoff(job: PairJob, part: i32, parts: i32): void {
  const bench = Bench.of(job, part);
  const size = offsetof<Tersoff>();
  for (
    let index = shareStart(job.count, part, parts), last = shareStart(job.count, part + 1, parts);
    index < last;
    index++
  ) {
    bench.gather(index);
    const begin = bench.begin;
    const end = bench.end;
    for (let at = begin; at < end; at += NEAR) changetype<Near>(at).inverse = 1 / changetype<Near>(at).r;
    for (let first = begin; first < end; first += NEAR) {
      const j = changetype<Near>(first);
      const own = changetype<Tersoff>(bench.triplet(j.element, j.element, size));
      const r = j.r + own.shift;
      if (r >= own.cutoff) continue;
      let zeta = 0.0;
      for (let second = begin; second < end; second += NEAR) {
        const k = changetype<Near>(second);
        const share = changetype<Share>(second + end - begin);
        const both = changetype<Tersoff>(bench.triplet(j.element, k.element, size));
        share.counts = second !== first && k.r + both.shift < both.cutoff;
        if (share.counts) zeta += Order.term(both, j, k, share);
      }

      const fade = own.fade(r);
      const order = Order.of(own, zeta);
      const decays = f64x2.mul(f64x2(0.5 * own.a, 0.5 * own.b), Lanes.exp(f64x2(-own.lambda1 * r, -own.lambda2 * r)));
      const repulsion = f64x2.extract_lane(decays, 0);
      const attraction = f64x2.extract_lane(decays, 1) * f64x2.extract_lane(order, 0);
      const cut = f64x2.extract_lane(fade, 0);
      const slope =
        f64x2.extract_lane(fade, 1) * (repulsion - attraction) +
        cut * (own.lambda2 * attraction - own.lambda1 * repulsion);
      bench.addPair(j, cut * (repulsion - attraction), slope * j.inverse);

      // -dE/dζ
      const pull = cut * f64x2.extract_lane(decays, 1) * f64x2.extract_lane(order, 1);
      for (let second = begin; second < end; second += NEAR) {
        const k = changetype<Near>(second);
        const share = changetype<Share>(second + end - begin);
        if (!share.counts) continue;
        const bend = pull * share.byCosine;
        const jj = (pull * share.byJ - bend * share.cosine * j.inverse) * j.inverse;
        const kk = (pull * share.byK - bend * share.cosine * k.inverse) * k.inverse;
        bench.addTriple(j, k, 0, jj, bend * j.inverse * k.inverse, bend * j.inverse * k.inverse, kk);
      }
    }
  }
}
