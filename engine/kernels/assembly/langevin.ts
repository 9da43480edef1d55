// Friction and random forces, with the numbers of engine/math/marsaglia.ts in units of 2^-24.
import { Memory, shareStart, VECTOR } from './layout';
import { GroupJob } from './motion';

@unmanaged
class LaggedJob {
  /** The last 97 terms, oldest first, with room for `count` more and three to spare. */
  terms: usize;
  count: i32;
}

/** Serial. x[n] = x[n - 97] - x[n - 33], of which only the low 24 bits count. */
export function extendLagged(job: LaggedJob, _part: i32, _parts: i32): void {
  for (let at = job.terms, end = at + ((job.count as usize) << 2); at < end; at += 16) {
    v128.store(at, i32x4.sub(v128.load(at), v128.load(at, 4 * 64)), 4 * 97);
  }
}

@unmanaged
class LangevinJob extends GroupJob {
  /** The group's atoms, in the order in which they draw. */
  members: usize;
  memberCount: i32;
  v: usize;
  f: usize;
  /** Three terms a member, and the arithmetic sequence just before the first, its step and its modulus. */
  terms: usize;
  carry: i32;
  carryStep: i32;
  carryModulus: i32;
  /** Two doubles a type: the friction of unit mass, and its noise. */
  strengths: usize;
  /** Each is optional. By atom: a factor on the noise, a velocity that is not thermal, and the force that was added. */
  factors: usize;
  flow: usize;
  applied: usize;
  /** Eight doubles a part, the first three for the sum of the random forces. */
  sums: usize;
}

class Bath {
  /** For two components. Returns their random force. */
  @inline static act(job: LangevinJob, at: usize, friction: v128, noise: v128, numbers: v128): v128 {
    let kick = f64x2.mul(noise, f64x2.convert_low_i32x4_s(numbers));
    let thermal = v128.load(job.v + at);
    if (job.flow) {
      thermal = f64x2.sub(thermal, v128.load(job.flow + at));
      // A component that the temperature compute leaves out gets no noise.
      kick = v128.and(kick, f64x2.ne(thermal, f64x2.splat(0)));
    }
    const force = f64x2.add(f64x2.mul(friction, thermal), kick);
    Memory.add(job.f + at, force);
    if (job.applied) v128.store(job.applied + at, force);
    return kick;
  }
}

export function langevin(job: LangevinJob, part: i32, parts: i32): void {
  const first = shareStart(job.memberCount, part, parts);
  const modulus = i32x4.splat(job.carryModulus);
  const stride = i32x4.splat((3 * job.carryStep) % job.carryModulus);
  const sums = job.sums + 64 * part;
  for (let lane = 0; lane < 4; lane++) {
    const fallen = ((3 * (first as i64) + lane + 1) * job.carryStep) % job.carryModulus;
    Memory.setInt(sums, lane, (job.carry - (fallen as i32) + job.carryModulus) % job.carryModulus);
  }
  let carry = v128.load(sums);
  let netXY = f64x2.splat(0);
  let netZ = f64x2.splat(0);
  for (let member = first, end = shareStart(job.memberCount, part + 1, parts); member < end; member++) {
    const uniform = v128.and(i32x4.sub(v128.load(job.terms + 12 * member), carry), i32x4.splat(0xffffff));
    const centred = i32x4.sub(uniform, i32x4.splat(0x800000));
    carry = i32x4.sub(carry, stride);
    carry = i32x4.add(carry, v128.and(i32x4.shr_s(carry, 31), modulus));

    const i = Memory.int(job.members, member);
    const strengths = job.strengths + 16 * Memory.int(job.type, i);
    const mass = job.massOf(i);
    const friction = f64x2.splat(mass * load<f64>(strengths));
    const noise = f64x2.splat(sqrt(mass) * load<f64>(strengths, 8) * (job.factors ? Memory.real(job.factors, i) : 1));
    const third = v128.shuffle<i32>(centred, i32x4.splat(0), 2, 4, 4, 4);
    netXY = f64x2.add(netXY, Bath.act(job, VECTOR * i, friction, noise, centred));
    netZ = f64x2.add(netZ, Bath.act(job, VECTOR * i + 16, friction, noise, third));
  }
  v128.store(sums, netXY);
  v128.store(sums, netZ, 16);
}
