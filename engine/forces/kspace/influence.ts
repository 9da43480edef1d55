import { AXES, dot, vector } from '../../math/vector.ts';
import type { Cell } from './ewald-sum.ts';
import type { Mesh } from './mesh.ts';
import { aliasSum } from './spline.ts';

/** 4π to the digits that LAMMPS has in its influence function. */
const FOUR_PI = 12.5663706;
/** Aliases are summed as far as the screening leaves them above this. */
const ALIAS_ERROR = 1e-7;

/** For each point, its wave vector and Hockney and Eastwood's optimal influence function, times `constant` over V. */
export function influenceFunction(
  { points, order, size }: Mesh,
  cell: Cell,
  splitting: number,
  constant: number,
): Float64Array {
  const reach = vector((axis) => (splitting / (Math.PI * points[axis])) * (-Math.log(ALIAS_ERROR)) ** 0.25);
  const wholeSum = aliasSum(order);
  // For each axis and index: the periods of the wave and its aliases, each with its share of the squared spline.
  const [alongX, alongY, alongZ] = AXES.map((axis) => {
    const count = points[axis];
    const aliases = Math.max(0, Math.trunc(dot(cell.spans[axis], reach)));
    return Array.from({ length: count }, (_, index) => {
      const own = 2 * index < count ? index : index - count;
      const scale = wholeSum((Math.PI * own) / count) ** -2;
      const family = Array.from({ length: 2 * aliases + 1 }, (_, m) => {
        const periods = own + count * (m - aliases);
        const angle = (Math.PI * periods) / count;
        return { periods, share: scale * (angle === 0 ? 1 : (Math.sin(angle) / angle) ** (2 * order)) };
      });
      return { own, family };
    });
  });
  const [[ax, ay, az], [, by, bz], [, , cz]] = cell.gradients.map((gradient) =>
    gradient.map((part) => 2 * Math.PI * part),
  );
  const decay = -0.25 / (splitting * splitting);
  const waves = new Float64Array(4 * size);
  let at = 0;
  for (const z of alongZ) {
    for (const y of alongY) {
      for (const x of alongX) {
        const kx = (waves[at++] = ax * x.own);
        const ky = (waves[at++] = ay * x.own + by * y.own);
        const kz = (waves[at++] = az * x.own + bz * y.own + cz * z.own);
        let sum = 0;
        for (const a of x.family) {
          for (const b of y.family) {
            for (const c of z.family) {
              const qx = ax * a.periods;
              const qy = ay * a.periods + by * b.periods;
              const qz = az * a.periods + bz * b.periods + cz * c.periods;
              const squared = qx * qx + qy * qy + qz * qz;
              sum +=
                ((kx * qx + ky * qy + kz * qz) / squared) * Math.exp(decay * squared) * a.share * b.share * c.share;
            }
          }
        }
        const squared = kx * kx + ky * ky + kz * kz;
        waves[at++] = squared === 0 ? 0 : (constant * FOUR_PI * sum) / (squared * cell.volume);
      }
    }
  }
  return waves;
}
