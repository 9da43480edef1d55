/** The spheres and rods of a frame, as the arrays that the GPU takes. Positions are from the frame's offset. */
import { Box3, Vector3 } from 'three';
import type { Frame, Species, Triple } from '../../main/protocol/viewer.ts';
import { rayThrough, type Camera } from './camera.ts';
import { boundsOf, cornersOf, minimumImage } from './geometry.ts';
import { BOX_COLOR, BOX_THICKNESS, bytesOf, COLOR_MAPS, colorOf, colorValue, diameterOf, rounded } from './look.ts';
import type { Look } from './look.ts';

/** Of an atom whose value is not a number. */
const NO_VALUE: Triple = [128, 128, 128];
const NO_SPECIES = { color: NO_VALUE, diameter: 1 };

export interface Shapes {
  readonly count: number;
  /** A sphere has its centre and radius. A rod has its start and radius, then its end and a spare number. */
  readonly numbers: Float32Array;
  /** Four bytes each. */
  readonly colors: Uint8Array;
}

export interface Scene {
  readonly frame: Frame;
  readonly look: Look;
  readonly spheres: Shapes;
  readonly rods: Shapes;
  /** For each sphere, its atom's index. */
  readonly atoms: Int32Array;
  readonly species: readonly (Species & { readonly color: Triple; readonly diameter: number })[];
  /** The ends of the colour map, if the atoms are coloured through one. */
  readonly range?: readonly [number, number];
  /** The coordinates between which atoms are drawn. */
  readonly slice?: { readonly axis: number; readonly lo: number; readonly hi: number };
  /** Present if bonds are drawn. */
  readonly bondWidth?: number;
  readonly boxWidth: number;
  /** Around everything that is drawn. */
  readonly extent: Box3;
}

const SPHERE_NUMBERS = 4;
const ROD_NUMBERS = 8;

/** An end that is at the box's face is open, so that atoms a little outside are kept. */
function sliceOf({ slice }: Look, { min, max }: Box3): Scene['slice'] {
  if (!slice) return undefined;
  const { axis, from, to } = slice;
  const at = (share: number): number =>
    rounded((1 - share) * min.getComponent(axis) + share * max.getComponent(axis), 6);
  return { axis, lo: from > 0 ? at(from) : -Infinity, hi: to < 1 ? at(to) : Infinity };
}

function chosenAtoms(frame: Frame, { group, hiddenTypes }: Look, slice: Scene['slice']): Int32Array {
  const { positions, offset, types, masks, groups } = frame;
  const bit = groups.find(({ name }) => name === group)?.bit;
  const { axis = 0, lo = -Infinity, hi = Infinity } = slice ?? {};
  const chosen = new Int32Array(types.length);
  let count = 0;
  for (let i = 0; i < types.length; i++) {
    if ((masks && bit && !(masks[i] & bit)) || hiddenTypes.includes(types[i])) continue;
    const x = positions[3 * i + axis] + offset[axis];
    const isFinite = Number.isFinite(positions[3 * i] + positions[3 * i + 1] + positions[3 * i + 2]);
    if (isFinite && x >= lo && x <= hi) chosen[count++] = i;
  }
  return chosen.subarray(0, count);
}

function rangeOf(values: Float32Array, atoms: Int32Array, { lo, hi }: Look): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const i of atoms) {
    if (!Number.isFinite(values[i])) continue;
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
  }
  if (least > most) [least, most] = [0, 0];
  const low = lo ?? Math.min(least, hi ?? Infinity);
  return [low, hi ?? Math.max(most, low)];
}

function paintByValue(colors: Uint8Array, values: Float32Array, atoms: Int32Array, look: Look): [number, number] {
  const [lo, hi] = rangeOf(values, atoms, look);
  const stops = COLOR_MAPS[look.map].stops.map(bytesOf);
  const last = stops.length - 1;
  atoms.forEach((i, row) => {
    if (Number.isNaN(values[i])) return colors.set(NO_VALUE, 4 * row);
    const place = hi > lo ? last * Math.min(1, Math.max(0, (values[i] - lo) / (hi - lo))) : 0;
    const below = Math.min(Math.floor(place), last - 1);
    for (let k = 0; k < 3; k++) {
      colors[4 * row + k] = Math.round(stops[below][k] + (place - below) * (stops[below + 1][k] - stops[below][k]));
    }
  });
  return [lo, hi];
}

/** A bond is two halves, each in its atom's colour, which part if it crosses a periodic face. */
function rodsOf({ frame, look, atoms, spheres, bondWidth, boxWidth }: Omit<Scene, 'rods'>): Shapes {
  const { cell, positions, offset, types } = frame;
  const bonds = (bondWidth && frame.bonds) || [];
  const [numbers, colors] = [
    new Float32Array(ROD_NUMBERS * (bonds.length + 12)),
    new Uint8Array(4 * (bonds.length + 12)),
  ];
  let count = 0;
  const add = (from: Vector3, to: Vector3, width: number, paint: ArrayLike<number>, at = 0): void => {
    from.toArray(numbers, ROD_NUMBERS * count);
    numbers[ROD_NUMBERS * count + 3] = width / 2;
    to.toArray(numbers, ROD_NUMBERS * count + 4);
    for (let k = 0; k < 3; k++) colors[4 * count + k] = paint[at + k];
    count++;
  };
  if (bondWidth) {
    const rows = new Int32Array(types.length).fill(-1);
    atoms.forEach((i, row) => (rows[i] = row));
    const nearest = minimumImage(cell);
    const [from, to] = [new Vector3(), new Vector3()];
    for (let k = 0; k < bonds.length; k++) {
      const [i, j] = [bonds[k], bonds[k ^ 1]];
      if (rows[i] < 0 || rows[j] < 0) continue;
      from.fromArray(positions, 3 * i);
      nearest(to.fromArray(positions, 3 * j).sub(from));
      add(from, to.multiplyScalar(0.5).add(from), bondWidth, spheres.colors, 4 * rows[i]);
    }
  }
  const corners = cell && look.box ? cornersOf(cell).map((corner) => corner.sub(new Vector3(...offset))) : [];
  for (const [k, corner] of corners.entries()) {
    for (const bit of [1, 2, 4]) if (!(k & bit)) add(corner, corners[k | bit], boxWidth, bytesOf(BOX_COLOR));
  }
  return { count, numbers, colors };
}

/** `usual` is the diameter of atoms that are of no known size. */
export function sceneOf(frame: Frame, look: Look, usual: number): Scene {
  const { positions, types, radii, value } = frame;
  const bounds = boundsOf(frame);
  const slice = sliceOf(look, bounds);
  const atoms = chosenAtoms(frame, look, slice);
  const hasBonds = look.bonds && Boolean(frame.bonds?.length);
  const species = frame.species.map((one) => ({
    ...one,
    color: colorOf(one, look),
    diameter: diameterOf(one, look, usual, hasBonds),
  }));
  const byType = new Map(species.map((one) => [one.type, one]));

  const count = atoms.length;
  const spheres = { count, numbers: new Float32Array(SPHERE_NUMBERS * count), colors: new Uint8Array(4 * count) };
  const [extent, point] = [new Box3(), new Vector3()];
  let [smallest, largest] = [Infinity, 0];
  atoms.forEach((i, row) => {
    const { color, diameter } = byType.get(types[i]) ?? NO_SPECIES;
    const radius = radii ? look.size * radii[i] : diameter / 2;
    extent.expandByPoint(point.fromArray(positions, 3 * i));
    point.toArray(spheres.numbers, SPHERE_NUMBERS * row);
    spheres.numbers[SPHERE_NUMBERS * row + 3] = radius;
    for (let k = 0; k < 3; k++) spheres.colors[4 * row + k] = color[k];
    if (radius > 0 && radius < smallest) smallest = radius;
    if (radius > largest) largest = radius;
  });
  extent
    .translate(new Vector3(...frame.offset))
    .union(bounds)
    .expandByScalar(largest);

  const values = value?.name === colorValue(look) ? value?.values : undefined;
  const range = values && paintByValue(spheres.colors, values, atoms, look);
  const bondWidth = hasBonds && smallest < Infinity ? rounded(smallest, 2) : undefined;
  const boxWidth = BOX_THICKNESS * Math.max(...bounds.getSize(point));
  const scene = { frame, look, spheres, atoms, species, range, slice, bondWidth, boxWidth, extent };
  return { ...scene, rods: rodsOf(scene) };
}

/** The index of the atom that is seen at a point of the picture. */
export function atomAt({ spheres, atoms, frame }: Scene, camera: Camera, x: number, y: number): number | undefined {
  const { origin, direction } = rayThrough(camera, x, y);
  origin.sub(new Vector3(...frame.offset));
  const center = new Vector3();
  let [found, nearest] = [-1, Infinity];
  for (let row = 0; row < spheres.count; row++) {
    const along = center
      .fromArray(spheres.numbers, SPHERE_NUMBERS * row)
      .sub(origin)
      .dot(direction);
    const inside = spheres.numbers[SPHERE_NUMBERS * row + 3] ** 2 - center.lengthSq() + along ** 2;
    const distance = along - Math.sqrt(inside);
    if (distance < nearest && (distance > 0 || !camera.eye)) [found, nearest] = [row, distance];
  }
  return found < 0 ? undefined : atoms[found];
}
