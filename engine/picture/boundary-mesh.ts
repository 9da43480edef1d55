/** The surface of any body that can say which points it holds, by Gibson's surface nets. */
import { along, AXES, type Bounds, cross, difference, scaled, unit, type Vector, vector } from '../math/vector.ts';
import { fan, type Mesh, type Wire } from './meshes.ts';

const BISECTIONS = 12;

/** The mesh's vertex in one cell of the grid: the mean of the points at which the surface cuts that cell's edges. */
interface Vertex {
  sum: Vector;
  cuts: number;
  normal: Vector;
}

/** It probes a grid of about `probes` points. What lies outside `bounds` is cut off. */
export function boundaryMesh(
  holds: (x: number, y: number, z: number) => boolean,
  bounds: Bounds,
  probes: number,
): Mesh {
  const { lo, hi } = bounds;
  const lengths = difference(hi, lo);
  if (!lengths.every((length) => length > 0)) return { faces: [], wires: [] };
  const spacing = Math.cbrt((lengths[0] * lengths[1] * lengths[2]) / probes);
  // The grid has a layer of points outside the bounds on every side, which closes the surface.
  const inner = vector((axis) =>
    Math.min(Math.max(Math.round(lengths[axis] / spacing), 2), Math.ceil(Math.sqrt(probes))),
  );
  const strides = [1, inner[0] + 2, (inner[0] + 2) * (inner[1] + 2)];
  const indexAlong = (node: number, axis: number): number => Math.floor(node / strides[axis]) % (inner[axis] + 2);
  const place = (node: number): Vector =>
    vector((axis) => lo[axis] + ((indexAlong(node, axis) - 0.5) * lengths[axis]) / inner[axis]);
  const isIn = (point: Vector): boolean =>
    AXES.every((axis) => point[axis] >= lo[axis] && point[axis] <= hi[axis]) && holds(...point);
  const inside = new Uint8Array(strides[2] * (inner[2] + 2)).map((_, node) => (isIn(place(node)) ? 1 : 0));

  const vertices = new Map<number, Vertex>();
  const quads: Vertex[][] = [];
  for (let node = 0; node < inside.length; node++) {
    for (const axis of AXES) {
      const next = node + strides[axis];
      if (indexAlong(node, axis) > inner[axis] || inside[node] === inside[next]) continue;
      let [within, without] = inside[node] ? [place(node), place(next)] : [place(next), place(node)];
      for (let k = 0; k < BISECTIONS; k++) {
        const middle = scaled(along(within, without), 0.5);
        if (isIn(middle)) within = middle;
        else without = middle;
      }
      const [a, b] = [strides[(axis + 1) % 3], strides[(axis + 2) % 3]];
      const quad = [node, node - a, node - a - b, node - b].map((cell) => {
        const vertex = vertices.get(cell) ?? { sum: [0, 0, 0], cuts: 0, normal: [0, 0, 0] };
        vertices.set(cell, vertex);
        vertex.sum = along(vertex.sum, within);
        vertex.cuts++;
        return vertex;
      });
      quads.push(inside[node] ? quad : quad.reverse());
    }
  }

  const outlines = quads.map((quad) => quad.map(({ sum, cuts }) => scaled(sum, 1 / cuts)));
  outlines.forEach(([p, q, r, s], k) => {
    const area = cross(difference(r, p), difference(s, q));
    for (const vertex of quads[k]) vertex.normal = along(vertex.normal, area);
  });
  const normalsOf = (quad: readonly Vertex[]): Vector[] => quad.map(({ normal }) => unit(normal));
  return {
    faces: outlines.flatMap((points, k) => fan(points, normalsOf(quads[k]))),
    wires: outlines.flatMap((points) => points.map((point, k): Wire => [point, points[(k + 1) % 4]])),
  };
}
