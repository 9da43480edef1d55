/** Regions with curved faces. */
import { ScriptError } from '../../../language/errors.ts';
import { axis, triple, type ValueOf } from '../../../language/grammar/index.ts';
import { type Bounds, type ReadonlyVector, type Vector, vector } from '../../math/vector.ts';
import { type Bound, bound, defineShape, type Length, length, type Ruler, type Solid } from './common.ts';

const CENTER = triple((name) => length(`${name} coordinate of the centre`));

function around(center: ReadonlyVector, radii: ReadonlyVector): Bounds {
  return { lo: vector((k) => center[k] - radii[k]), hi: vector((k) => center[k] + radii[k]) };
}

export const sphere = defineShape({
  name: 'sphere',
  summary: 'A ball around a centre. In lattice units, its radius is in spacings along x.',
  args: { at: CENTER, radius: length('radius') },
  solid(args, ruler) {
    const center = ruler.point(args.at);
    const radius = ruler.radius(args.radius, 0);
    const radii = vector(() => radius);
    const [cx, cy, cz] = center;
    return {
      geometry: { kind: 'sphere', center, radii },
      bounds: around(center, radii),
      inside: (x, y, z) => Math.sqrt((x - cx) * (x - cx) + (y - cy) * (y - cy) + (z - cz) * (z - cz)) <= radius,
    };
  },
});

export const ellipsoid = defineShape({
  name: 'ellipsoid',
  summary: 'An ellipsoid whose axes lie along x, y and z.',
  args: { at: CENTER, semiAxes: triple((name) => length(`half of its length along ${name}`)) },
  solid({ at, semiAxes }, ruler) {
    const center = ruler.point(at);
    const radii = vector((k) => ruler.radius(semiAxes[k], k));
    const flat = ruler.context.box.dimension === 2;
    const [[cx, cy, cz], [a, b, c]] = [center, flat ? [radii[0], radii[1], 1] : radii];
    return {
      geometry: { kind: 'ellipsoid', center, radii },
      bounds: around(center, radii),
      // (x/a)² + (y/b)² + (z/c)² ≤ 1, multiplied out so that points on the surface stay on it.
      inside(x, y, z) {
        const u = b * c * (x - cx);
        const v = a * c * (y - cy);
        const w = flat ? 0 : a * b * (z - cz);
        return u * u + v * v + w * w <= a * a * b * b * c * c;
      },
    };
  },
});

const LINE = {
  along: axis(),
  c1: length('first of the two other coordinates of the axis'),
  c2: length('second of the two other coordinates of the axis'),
};

const ENDS = { lo: bound('lower end along the axis'), hi: bound('upper end along the axis') };

type TubeArguments = ValueOf<typeof LINE> & Record<'lo' | 'hi', Bound>;

function tube(kind: 'cylinder' | 'cone', args: TubeArguments, ends: readonly Length[], ruler: Ruler): Solid {
  const { along } = args;
  const [first, second] = [along === 0 ? 1 : 0, along === 2 ? 1 : 2];
  const [c1, c2] = [ruler.length(args.c1, first), ruler.length(args.c2, second)];
  const [r1, r2 = r1] = ends.map((radius) => ruler.radius(radius, first));
  const [lo, hi] = ruler.range(args, along);
  if (kind === 'cone' && (lo === hi || r1 + r2 === 0)) throw new ScriptError('This cone has no volume.');
  const widest = Math.max(r1, r2);
  const corner = (end: number, reach: number): Vector =>
    vector((k) => (k === along ? end : (k === first ? c1 : c2) + reach));
  const holds = (h: number, u: number, v: number): boolean =>
    h >= lo &&
    h <= hi &&
    Math.sqrt((u - c1) * (u - c1) + (v - c2) * (v - c2)) <= (r1 === r2 ? r1 : r1 + ((h - lo) * (r2 - r1)) / (hi - lo));
  return {
    geometry: { kind, axis: along, center: [c1, c2], radii: [r1, r2], lo, hi },
    bounds: { lo: corner(lo, -widest), hi: corner(hi, widest) },
    inside: along === 0 ? holds : along === 1 ? (x, y, z) => holds(y, x, z) : (x, y, z) => holds(z, x, y),
  };
}

export const cylinder = defineShape({
  name: 'cylinder',
  summary: 'A cylinder along x, y or z.',
  args: { ...LINE, radius: length('radius'), ...ENDS },
  solid: (args, ruler) => tube('cylinder', args, [args.radius], ruler),
});

export const cone = defineShape({
  name: 'cone',
  summary: 'A cone along x, y or z, with a radius of its own at each end.',
  args: { ...LINE, radiusLo: length('radius at the lower end'), radiusHi: length('radius at the upper end'), ...ENDS },
  solid: (args, ruler) => tube('cone', args, [args.radiusLo, args.radiusHi], ruler),
});
