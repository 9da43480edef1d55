/** Regions with flat faces. */
import { ScriptError } from '../../../language/errors.ts';
import { argOf, triple } from '../../../language/grammar/index.ts';
import { AXES, type Bounds, norm, vector } from '../../math/vector.ts';
import { Box } from '../box.ts';
import { bound, defineShape, FAR, length, type Ruler } from './common.ts';

const RANGES = triple((axis) => argOf({ lo: bound(`lower ${axis} bound`), hi: bound(`upper ${axis} bound`) }));

function extent(ranges: ReturnType<typeof RANGES.read>, ruler: Ruler, edge: 'block' | 'cell'): Bounds {
  const ends = AXES.map((axis) => ruler.range(ranges[axis], axis, edge));
  return { lo: vector((axis) => ends[axis][0]), hi: vector((axis) => ends[axis][1]) };
}

export const block = defineShape({
  name: 'block',
  summary: 'An upright box between two bounds on each axis.',
  args: { range: RANGES },
  solid({ range }, ruler) {
    const bounds = extent(range, ruler, 'block');
    const [[x0, y0, z0], [x1, y1, z1]] = [bounds.lo, bounds.hi];
    return {
      geometry: { kind: 'block', ...bounds },
      bounds,
      inside: (x, y, z) => x >= x0 && x <= x1 && y >= y0 && y <= y1 && z >= z0 && z <= z1,
    };
  },
});

/** The axis along which each tilt shifts, and the axis whose upper face it shifts. */
const TILT_AXES = [
  [0, 1],
  [0, 2],
  [1, 2],
] as const;

export const prism = defineShape({
  name: 'prism',
  summary: 'A block that is sheared by three tilts. As the region of create_box, it makes a triclinic box.',
  args: {
    range: RANGES,
    xy: length('shift of the upper y face along x'),
    xz: length('shift of the upper z face along x'),
    yz: length('shift of the upper z face along y'),
  },
  solid({ range, xy, xz, yz }, ruler) {
    const { lo, hi } = extent(range, ruler, 'cell');
    const flat = AXES.find((axis) => lo[axis] === hi[axis]);
    if (flat !== undefined) throw new ScriptError(`The prism has no length along ${'xyz'[flat]}.`);
    const tilt = vector((k) => ruler.length([xy, xz, yz][k], TILT_AXES[k][0]));
    const endless = TILT_AXES.flatMap((axes, k) => (tilt[k] === 0 ? [] : axes)).find(
      (axis) => lo[axis] === -FAR && hi[axis] === FAR,
    );
    if (endless !== undefined)
      throw new ScriptError(`A prism that is endless along ${'xyz'[endless]} cannot be tilted there.`, { word: 'INF' });
    const cell = new Box();
    cell.define({ lo, hi }, tilt);
    const [[ax, ay, az], [, by, bz], [, , cz]] = cell.gradients;
    const [x0, y0, z0] = lo;
    return {
      geometry: { kind: 'prism', lo, hi, tilt },
      bounds: cell.bounds,
      cell: { lo, hi, tilt },
      inside(x, y, z) {
        const a = ax * (x - x0) + ay * (y - y0) + az * (z - z0);
        const b = by * (y - y0) + bz * (z - z0);
        const c = cz * (z - z0);
        return a >= 0 && a <= 1 && b >= 0 && b <= 1 && c >= 0 && c <= 1;
      },
    };
  },
});

export const plane = defineShape({
  name: 'plane',
  summary: 'The half of space on the side of a plane to which its normal points.',
  args: {
    through: triple((axis) => length(`${axis} coordinate of a point on the plane`)),
    toward: triple((axis) => length(`${axis} component of the normal`)),
  },
  solid({ through, toward }, ruler) {
    const point = ruler.point(through);
    const given = ruler.point(toward);
    if (norm(given) === 0) throw new ScriptError("The plane's normal has no length.");
    const normal = vector((axis) => given[axis] / norm(given));
    const [[px, py, pz], [nx, ny, nz]] = [point, normal];
    return {
      geometry: { kind: 'plane', point, normal },
      inside: (x, y, z) => (x - px) * nx + (y - py) * ny + (z - pz) * nz >= 0,
    };
  },
});
