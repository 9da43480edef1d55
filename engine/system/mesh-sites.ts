/** Ways to cover a triangle with balls. */
import type { Triangle } from '../formats/stl.ts';
import { cross, difference, norm, type ReadonlyVector, type Vector, vector } from '../math/vector.ts';

export type BallVisitor = (center: ReadonlyVector, radius: number) => void;

/** One ball at the centre, as large as the mean distance to the corners; if too large, halves the longest side. */
export function bisect(corners: Triangle, largest: number, visit: BallVisitor): void {
  const center = vector((axis) => (corners[0][axis] + corners[1][axis] + corners[2][axis]) * (1 / 3));
  const radius = corners.reduce((sum, corner) => sum + norm(difference(center, corner)), 0) * (1 / 3);
  if (!(radius > largest)) return visit(center, radius);
  const sides = corners.map((corner, k) => difference(corner, corners[(k + 1) % 3]));
  const lengths = sides.map(norm);
  const longest = lengths.indexOf(Math.max(...lengths));
  const middle = vector((axis) => corners[longest][axis] - 0.5 * sides[longest][axis]);
  for (const replaced of [longest, (longest + 1) % 3]) {
    const corner = (k: number): Vector => (k === replaced ? middle : corners[k]);
    bisect([corner(0), corner(1), corner(2)], largest, visit);
  }
}

/** The steps of Roberts's R2 sequence, 1/ρ and 1/ρ² for the plastic number ρ, to the digits that LAMMPS uses. */
const STEPS = [0.7548777, 0.5698403];

/** Equal balls at quasi-random places, `density` to a unit of area. */
export function scatter([a, b, c]: Triangle, density: number, visit: BallVisitor): void {
  const [ab, ac, bc] = [difference(b, a), difference(c, a), difference(c, b)].map(norm);
  // The parallelogram is spanned from the corner with the widest angle.
  const [origin, first, second] = ac > ab && ac > bc ? [b, c, a] : ab > ac && ab > bc ? [c, a, b] : [a, c, b];
  const [u, v] = [difference(first, origin), difference(second, origin)];
  const area = 0.5 * norm(cross(u, v));
  const count = Math.ceil(density * area);
  for (let n = 1; n <= count; n++) {
    const square = STEPS.map((step) => (n * step + 0.5) % 1);
    const [s, t] = square[0] + square[1] < 1 ? square : square.map((share) => 1 - share);
    visit(
      vector((axis) => s * u[axis] + t * v[axis] + origin[axis]),
      Math.sqrt(area / Math.PI / count),
    );
  }
}

/** How many balls there will be at least, inside the box or not. `value` is the largest radius, or the density. */
export function leastBalls(triangles: readonly Triangle[], way: 'bisect' | 'qrand', value: number): number {
  return triangles.reduce((sum, [a, b, c]) => {
    const area = 0.5 * norm(cross(difference(b, a), difference(c, a)));
    if (way === 'qrand') return sum + value * area;
    // Halving keeps a triangle about as thin as it was, so it is the square of its length that counts.
    const longest = Math.max(...[difference(b, a), difference(c, a), difference(c, b)].map(norm));
    return sum + (longest / (16 * value)) ** 2;
  }, 0);
}
