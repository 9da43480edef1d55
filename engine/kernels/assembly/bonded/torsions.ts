import { Memory } from '../layout';
import { TermJob, TermLoop } from './loop';
import { LEAST_SINE, Term } from './term';

/** K (1 + cos(n φ - δ)). */
@unmanaged
class Wave {
  k: f64;
  n: f64;
  cosPhase: f64;
  sinPhase: f64;
}

/** The sum of the `count` waves that follow. */
@unmanaged
class Waves {
  count: f64;

  @inline evaluate(term: Term, _job: TermJob): f64 {
    let energy = 0.0;
    let slope = 0.0;
    term.measureTorsion();
    for (let left = this.count, at = changetype<usize>(this) + 8; left > 0; left--, at += offsetof<Wave>()) {
      const wave = changetype<Wave>(at);
      term.multiply(wave.n as i32);
      energy += wave.k * (1 + term.cosN * wave.cosPhase + term.sinN * wave.sinPhase);
      slope -= wave.k * wave.n * (term.sinN * wave.cosPhase - term.cosN * wave.sinPhase);
    }
    term.twist(slope);
    return energy;
  }
}

export function waveTorsion(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<Waves>(job, part, parts, 4);
}

/** A polynomial in cos φ. */
@unmanaged
class PolynomialTorsion {
  a0: f64;
  a1: f64;
  a2: f64;
  a3: f64;
  a4: f64;

  @inline evaluate(term: Term, _job: TermJob): f64 {
    term.measureTorsion();
    const c = term.cos;
    term.twist(-term.sin * (this.a1 + c * (2 * this.a2 + c * (3 * this.a3 + 4 * this.a4 * c))));
    return this.a0 + c * (this.a1 + c * (this.a2 + c * (this.a3 + this.a4 * c)));
  }
}

export function polynomialTorsion(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<PolynomialTorsion>(job, part, parts, 4);
}

/** E = K (|φ| - χ0)². */
@unmanaged
class HarmonicTorsion {
  k: f64;
  rest: f64;

  @inline evaluate(term: Term, _job: TermJob): f64 {
    term.measureTorsion();
    const excess = Math.atan2(abs(term.sin), term.cos) - this.rest;
    // The sign of φ, rounded off near the flat shape as LAMMPS does.
    term.twist((2 * this.k * excess * term.sin) / max(abs(term.sin), LEAST_SINE));
    return this.k * excess * excess;
  }
}

export function harmonicTorsion(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<HarmonicTorsion>(job, part, parts, 4);
}

/** Lennard-Jones and Coulomb forces between a dihedral's ends. `shared` has ε and σ for each two atom types. */
@unmanaged
class EndPair {
  weight: f64;
  coulombConstant: f64;
  typeCount: f64;

  @inline evaluate(term: Term, job: TermJob): f64 {
    const i = term.index(0);
    const j = term.index(3);
    const pair = (Memory.int(job.type, i) - 1) * (this.typeCount as i32) + Memory.int(job.type, j) - 1;
    const epsilon = this.weight * Memory.real(job.shared, 2 * pair);
    const sigma = Memory.real(job.shared, 2 * pair + 1);
    const inverse = 1 / term.squaredDistance(0, 3);
    const second = sigma * sigma * inverse;
    const sixth = second * second * second;
    const charges = Memory.real(job.charges, i) * Memory.real(job.charges, j);
    term.electric = this.weight * this.coulombConstant * charges * sqrt(inverse);
    term.pull(0, 3, -(24 * epsilon * sixth * (2 * sixth - 1) + term.electric) * inverse);
    return 4 * epsilon * sixth * (sixth - 1);
  }
}

export function endPair(job: TermJob, part: i32, parts: i32): void {
  TermLoop.run<EndPair>(job, part, parts, 4, 3);
}
