/** A picture before it is drawn, as plain data. Lengths are in the simulation's units unless they say pixels. */
import type { ReadonlyVector } from '../math/vector.ts';
import type { Bitmap, Rgb } from './bitmap.ts';
import type { Camera } from './camera.ts';

export interface Paint {
  readonly color: Rgb;
  /** From 0, invisible, to 1. */
  readonly opacity: number;
}

interface Rod {
  readonly from: ReadonlyVector;
  readonly to: ReadonlyVector;
}

export type Corners = readonly [ReadonlyVector, ReadonlyVector, ReadonlyVector];

/** Bits that name the ends and the side of a cylinder or cone. */
export const START = 1;
export const END = 2;
export const SIDE = 4;

export type Shape =
  | { readonly kind: 'sphere'; readonly center: ReadonlyVector; readonly radius: number }
  /** The ends in `round` are hemispheres, and the others are flat. */
  | (Rod & { readonly kind: 'cylinder'; readonly radius: number; readonly round: number })
  /** Only the parts in `sides` are drawn. */
  | (Rod & { readonly kind: 'cone'; readonly radii: readonly [number, number]; readonly sides: number })
  /** `tip` is the head's share of the length. */
  | (Rod & { readonly kind: 'arrow'; readonly radius: number; readonly tip: number })
  /** With a normal at each corner it looks curved. */
  | { readonly kind: 'triangle'; readonly corners: Corners; readonly normals?: Corners };

export type Solid = Shape & { readonly paint: Paint };

/** A flat picture that faces the viewer, pixel for pixel. */
export interface Label {
  readonly bitmap: Bitmap;
  readonly center: ReadonlyVector;
  /** In the scene, solids can hide it. On the screen it is in front, and its centre is in pixels from the lower left. */
  readonly space: 'scene' | 'screen';
  readonly opacity: number;
}

export interface Lights {
  readonly ambient: number;
  readonly key: number;
  readonly fill: number;
  readonly back: number;
}

export interface Occlusion {
  /** How far around a point other things can shade it. */
  readonly radius: number;
  /** Turns the pattern of directions. */
  readonly seed: number;
  /** Looks at half as many points. */
  readonly fast: boolean;
}

export interface Fog {
  /** How far the farthest thing drawn fades, from 0 to 1. */
  readonly strength: number;
  /** The background's, if absent. */
  readonly color?: Rgb;
  /** A point at whose depth the fading starts; the nearest thing drawn, if absent. */
  readonly start?: ReadonlyVector;
}

export interface Look {
  readonly background: { readonly bottom: Rgb; readonly top: Rgb };
  readonly lights: Lights;
  readonly highlight: { readonly intensity: number; readonly exponent: number };
  readonly gamma: number;
  /** Whether each pixel is the mean of 2 by 2 rays. */
  readonly antialias: boolean;
  readonly occlusion?: Occlusion;
  readonly fog?: Fog;
  /** The width is in pixels. */
  readonly outline?: { readonly width: number; readonly color: Rgb };
}

export interface Scene {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  readonly camera: Camera;
  readonly look: Look;
  /** Read once. */
  readonly solids: Iterable<Solid>;
  /** Where labels overlap on the screen, the earlier is on top. */
  readonly labels: readonly Label[];
}
