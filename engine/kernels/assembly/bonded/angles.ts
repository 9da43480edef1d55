import { TableBond } from './bonds';
import { TermJob, TermLoop } from './loop';
import { sineOf, Term } from './term';

/** E = K (θ - θ0)² + Kub (r - rub)², where r is the distance between the ends. */
@unmanaged
class HarmonicAngle {
  k: f64;
  rest: f64;
  endStiffness: f64;
  endRest: f64;

  @inline evaluate(term: Term, _job: TermJob): f64 {
    const cosine = term.cosine(0, 1, 2);
    const bend = Math.acos(cosine) - this.rest;
    term.bendByCosine(0, 1, 2, cosine, (-2 * this.k * bend) / sineOf(cosine));
    if (this.endStiffness === 0) return this.k * bend * bend;
    const r = term.distance(0, 2);
    const stretch = r - this.endRest;
    term.stretch(0, 2, r, 2 * this.endStiffness * stretch);
    return this.k * bend * bend + this.endStiffness * stretch * stretch;
  }
}

export function harmonicAngle(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<HarmonicAngle>(job, part, parts, 3);
}

/** E = K1 x + K2 x², where x = cos θ - cos θ0. */
@unmanaged
class CosineAngle {
  rest: f64;
  k1: f64;
  k2: f64;

  @inline evaluate(term: Term, _job: TermJob): f64 {
    const cosine = term.cosine(0, 1, 2);
    const x = cosine - this.rest;
    term.bendByCosine(0, 1, 2, cosine, this.k1 + 2 * this.k2 * x);
    return x * (this.k1 + this.k2 * x);
  }
}

export function cosineAngle(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<CosineAngle>(job, part, parts, 3);
}

/** A bond's table, over the angle in degrees. */
@unmanaged
class TableAngle {
  @inline evaluate(term: Term, _job: TermJob): f64 {
    const table = changetype<TableBond>(this);
    const cosine = term.cosine(0, 1, 2);
    const degrees = (180 / Math.PI) * Math.acos(cosine);
    term.bend(0, 1, 2, cosine, (-180 / Math.PI) * table.at(degrees, 32));
    return table.at(degrees, 0);
  }
}

export function tableAngle(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<TableAngle>(job, part, parts, 3);
}
