/** LAMMPS's orthographic camera. */
import { ScriptError } from '../../language/errors.ts';
import { cross, dot, norm, type ReadonlyVector, scaled, unit, type Vector } from '../math/vector.ts';

export interface Camera {
  /** The point in the middle of the picture. */
  readonly center: ReadonlyVector;
  /** Unit vectors: to the right, upwards and towards the viewer. */
  readonly right: ReadonlyVector;
  readonly up: ReadonlyVector;
  readonly toward: ReadonlyVector;
  /** The distance that the picture's height covers. */
  readonly span: number;
  /** From the centre to the camera. What is nearer the viewer than this is not seen. */
  readonly distance: number;
}

export interface View {
  /** Degrees from +z, and about z from +x. */
  readonly theta: number;
  readonly phi: number;
  readonly up: ReadonlyVector;
  readonly zoom: number;
  readonly center: ReadonlyVector;
}

/** Radians by which a view along `up` is turned, so that the picture still has a top. */
const NUDGE = 1e-6;

function direction(theta: number, phi: number): Vector {
  return [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
}

/** At zoom 1 the picture is twice as high as the longest of the box's `lengths`. */
export function aimCamera(view: View, lengths: ReadonlyVector): Camera {
  if (norm(view.up) === 0) throw new ScriptError('The up direction of an image cannot be 0 0 0.', { word: 'up' });
  const [theta, phi] = [view.theta, view.phi].map((degrees) => (degrees * Math.PI) / 180);
  const upwards = unit(view.up);
  let toward = direction(theta, phi);
  if (Math.abs(dot(upwards, toward)) > 1 - NUDGE)
    toward = direction(theta + (view.theta === 180 ? -NUDGE : NUDGE), phi);
  const right = unit(cross(upwards, toward));
  const size = 2 * Math.max(...lengths);
  return {
    center: view.center,
    right,
    up: cross(toward, right),
    toward,
    span: size / view.zoom,
    distance: (size / Math.tan(Math.PI / 6) + dot(lengths, toward)) / view.zoom,
  };
}

/** Takes the simulation's coordinates to those of a grid of rays: x to the right, y up, z towards the viewer. */
export class Viewport {
  /** Rays a unit of length. */
  readonly scale: number;

  constructor(
    private readonly camera: Camera,
    readonly width: number,
    readonly height: number,
  ) {
    this.scale = height / camera.span;
  }

  /** The z of the camera. */
  get eye(): number {
    return this.camera.distance * this.scale;
  }

  turn(direction: ReadonlyVector): Vector {
    const { right, up, toward } = this.camera;
    return [dot(right, direction), dot(up, direction), dot(toward, direction)];
  }

  place([x, y, z]: ReadonlyVector): Vector {
    const { center } = this.camera;
    const placed = scaled(this.turn([x - center[0], y - center[1], z - center[2]]), this.scale);
    placed[0] += this.width >> 1;
    placed[1] += this.height >> 1;
    return placed;
  }
}
