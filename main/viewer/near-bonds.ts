/** Bonds by distance, for systems that list none. */
import { AXES, cross, dot, norm, scaled, type Vector, vector } from '../../engine/math/vector.ts';
import type { Cell, Structure } from '../protocol/viewer.ts';

/** More than this is no longer a picture of bonds, and would fill the memory. */
const MOST_BONDS_AN_ATOM = 20;
const FEWEST_REFUSED = 10_000;

function blockAround({ positions }: Structure, margin: number): Cell['edges'] {
  const [lo, hi] = [vector(() => 0), vector(() => 0)];
  positions.forEach((x, k) => {
    if (x < lo[k % 3]) lo[k % 3] = x;
    if (x > hi[k % 3]) hi[k % 3] = x;
  });
  const edge = (axis: number): Vector => vector((k) => (k === axis ? hi[k] - lo[k] + margin : 0));
  return [edge(0), edge(1), edge(2)];
}

/** Pairs of indices, by the nearest periodic image. As with `autobond` in `dump image`, two hydrogens are never joined. */
export function nearBonds(structure: Structure, cutoff: number): Int32Array {
  const { positions, types, species, cell } = structure;
  const count = types.length;
  const edges = cell?.edges ?? blockAround(structure, cutoff);
  const volume = dot(edges[0], cross(edges[1], edges[2]));
  const gradients = AXES.map((k) => scaled(cross(edges[(k + 1) % 3], edges[(k + 2) % 3]), 1 / volume));
  const mostBins = Math.ceil(2 * Math.cbrt(count));
  const bins = gradients.map((gradient) => Math.max(1, Math.min(mostBins, Math.floor(1 / (norm(gradient) * cutoff)))));
  const hydrogen = new Set(species.filter(({ element }) => element?.symbol === 'H').map(({ type }) => type));

  // The grid wraps around along every axis. Where the cell does not, that only brings up pairs that are too far apart.
  const fractions = positions.map((_, k) => {
    const [[gx, gy, gz], at] = [gradients[k % 3], k - (k % 3)];
    return gx * positions[at] + gy * positions[at + 1] + gz * positions[at + 2];
  });
  const binOf = (i: number, axis: number, shift: number): number =>
    (((Math.floor(fractions[3 * i + axis] * bins[axis]) + shift) % bins[axis]) + bins[axis]) % bins[axis] || 0;
  const shifts = bins.map((size) => [0, 1, -1].slice(0, size));
  const heads = new Int32Array(bins[0] * bins[1] * bins[2]).fill(-1);
  const next = new Int32Array(count);

  const isNear = (i: number, j: number): boolean => {
    let [dx, dy, dz] = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      let apart = fractions[3 * j + axis] - fractions[3 * i + axis];
      if (cell?.periodic[axis]) apart -= Math.round(apart);
      dx += apart * edges[axis][0];
      dy += apart * edges[axis][1];
      dz += apart * edges[axis][2];
    }
    return dx * dx + dy * dy + dz * dz < cutoff * cutoff && !(hydrogen.has(types[i]) && hydrogen.has(types[j]));
  };
  const pairs: number[] = [];
  for (let i = 0; i < count; i++) {
    const [alongA, alongB, alongC] = shifts.map((list, axis) => list.map((shift) => binOf(i, axis, shift)));
    for (const a of alongA) {
      for (const b of alongB) {
        for (const c of alongC) {
          for (let j = heads[(a * bins[1] + b) * bins[2] + c]; j >= 0; j = next[j]) if (isNear(i, j)) pairs.push(j, i);
        }
      }
    }
    if (pairs.length / 2 > Math.max(FEWEST_REFUSED, MOST_BONDS_AN_ATOM * count)) {
      throw new Error(`Bonds up to ${cutoff} long would be more than ${MOST_BONDS_AN_ATOM} an atom. Shorten them.`);
    }
    const own = (alongA[0] * bins[1] + alongB[0]) * bins[2] + alongC[0];
    next[i] = heads[own];
    heads[own] = i;
  }
  return Int32Array.from(pairs);
}
