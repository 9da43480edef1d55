/** Regions as solids. What has no end is cut off at the box. */
import type { ValueOf } from '../../../language/grammar/index.ts';
import { ParkMiller } from '../../math/park-miller.ts';
import { rotate, rotationAbout } from '../../math/rotation.ts';
import { type Bounds, commonBounds, difference, type ReadonlyVector, type Vector, vector } from '../../math/vector.ts';
import { boundaryMesh } from '../../picture/boundary-mesh.ts';
import { cellMesh, ellipsoidMesh, type Mesh, planeMesh, transformed, tubeMesh } from '../../picture/meshes.ts';
import { END, SIDE, type Solid, START } from '../../picture/scene.ts';
import { Box } from '../../system/box.ts';
import { FAR, moved } from '../../system/regions/common.ts';
import type { Region } from '../../system/regions/region.ts';
import type { Appearance } from './appearance.ts';
import type { REGION } from './options.ts';

/** A frame of wires from a finer grid than this would hide what is inside. */
const WIRE_PROBES = 3000;
const POINT_SEED = 12345;

/** Which points a region holds. To `contains`, one with an open face holds them all, and so does a union that has it. */
function solidTest(region: Region): Region['contains'] {
  const { geometry, interior, motion } = region;
  if (!('parts' in geometry) || motion) return (x, y, z) => region.encloses(x, y, z);
  const parts = geometry.parts.map(solidTest);
  const quantifier = geometry.kind === 'union' ? 'some' : 'every';
  return (x, y, z) => parts[quantifier]((holds) => holds(x, y, z)) === interior;
}

function restingMesh(region: Region, limits: Bounds, probes: number): Mesh {
  const { geometry, openFaces } = region;
  const ended = (value: number, axis: number): number =>
    value <= -FAR ? limits.lo[axis] : value >= FAR ? limits.hi[axis] : value;
  switch (geometry.kind) {
    case 'block':
    case 'prism': {
      const cell = new Box();
      const [lo, hi] = [geometry.lo, geometry.hi].map((corner) => vector((axis) => ended(corner[axis], axis)));
      cell.define({ lo, hi }, geometry.kind === 'prism' ? geometry.tilt : undefined);
      return cellMesh(cell.lo, cell.edges, openFaces);
    }
    case 'cylinder':
    case 'cone': {
      const { axis, center, radii } = geometry;
      const at = (end: number): Vector => center.toSpliced(axis, 0, ended(end, axis)) as Vector;
      const sides = [START, END, SIDE].reduce((sum, bit, k) => sum + (openFaces.includes(k + 1) ? 0 : bit), 0);
      return tubeMesh(at(geometry.lo), at(geometry.hi), axis, radii, sides);
    }
    case 'sphere':
    case 'ellipsoid':
      return ellipsoidMesh(geometry.center, geometry.radii);
    case 'plane':
      return planeMesh(geometry.point, geometry.normal, limits);
    default:
      return boundaryMesh(solidTest(region), commonBounds(region.bounds ?? limits, limits), probes);
  }
}

function meshOf(region: Region, limits: Bounds, probes: number): Mesh {
  const mesh = restingMesh(region, limits, probes);
  const { motion, geometry } = region;
  // A union or intersection has been probed where it is now.
  if (!motion || 'parts' in geometry) return mesh;
  const turn = rotationAbout(motion.axis, motion.angle);
  return transformed(
    mesh,
    (point: ReadonlyVector) => moved(motion, point),
    (normal: ReadonlyVector) => rotate(turn, normal),
  );
}

export function* regionSolids(given: ValueOf<typeof REGION>, { colors, context }: Appearance): Generator<Solid> {
  const { box, regions } = context;
  const { style, options } = given;
  const region = regions.require(given.id);
  const paint = { color: colors.require(given.color), opacity: style.kind === 'transparent' ? style.value : 1 };
  const { bounds } = box;
  if (style.kind === 'points') {
    // The same points in every image, so that a movie does not flicker.
    const random = new ParkMiller(POINT_SEED);
    const holds = solidTest(region);
    const lengths = difference(bounds.hi, bounds.lo);
    for (let k = 0; k < style.value.count; k++) {
      const center = vector((axis) => (axis < box.dimension ? bounds.lo[axis] + random.uniform() * lengths[axis] : 0));
      if (holds(...center)) yield { kind: 'sphere', center, radius: style.value.diameter / 2, paint };
    }
  } else if (style.kind === 'frame') {
    for (const [from, to] of meshOf(region, bounds, Math.min(options.hull_points, WIRE_PROBES)).wires) {
      yield { kind: 'cylinder', from, to, radius: style.value / 2, round: START | END, paint };
    }
  } else {
    for (const shape of meshOf(region, bounds, options.hull_points).faces) yield { ...shape, paint };
  }
}
