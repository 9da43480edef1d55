/** The camera of `dump image`, with z upwards, and the moves that the user makes with it. */
import { Box3, MathUtils, Matrix4, Ray, Vector3 } from 'three';
import type { Frame, Triple } from '../../main/protocol/viewer.ts';
import type { Size } from '../widgets/use-size.ts';
import { boundsOf, cornersOf } from './geometry.ts';
import type { Focus, Pose } from './store.ts';

/** In perspective, the eye is so many heights of the picture from its centre. */
const EYE = 2.2;
const MARGIN = 1.2;
const ZOOM = { least: 0.05, most: 500 };
/** The camera is fitted anew when the box has grown, shrunk or moved by this share of its size. */
const DRIFT = 0.25;
/** The same for the first frame of something else, which is mostly a run of the script that was on view. */
const FIRST_DRIFT = 0.04;

/** x is to the right and y upwards in the view from above. */
export const VIEWS = { x: { theta: 90, phi: 0 }, y: { theta: 90, phi: -90 }, z: { theta: 0, phi: -90 } };
const OBLIQUE = { theta: 60, phi: 30 };

export interface Camera {
  readonly center: Vector3;
  readonly right: Vector3;
  readonly up: Vector3;
  readonly toward: Vector3;
  /** The distance that the picture's height covers at the centre. */
  readonly span: number;
  readonly aspect: number;
  /** From the centre, in spans. 0 stands for an orthographic view. */
  readonly eye: number;
}

export function axesOf(pose: Pick<Pose, 'theta' | 'phi'>): Pick<Camera, 'right' | 'up' | 'toward'> {
  const [theta, phi] = [pose.theta, pose.phi].map(MathUtils.degToRad);
  const toward = new Vector3(Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta));
  const right = new Vector3(-Math.sin(phi), Math.cos(phi), 0);
  return { right, toward, up: toward.clone().cross(right) };
}

export function cameraOf(focus: Focus, pose: Pose, { width, height }: Size, perspective: boolean): Camera {
  const aspect = width / height;
  return {
    ...axesOf(pose),
    center: new Vector3(...focus.center).add(new Vector3(...pose.pan)),
    span: (MARGIN * Math.max(focus.height, focus.width / aspect)) / pose.zoom,
    aspect,
    eye: perspective ? EYE : 0,
  };
}

/** Fills the picture with the box, as it is seen from the pose's direction. */
export function fit(frame: Frame, { theta, phi }: Pick<Pose, 'theta' | 'phi'>): { focus: Focus; pose: Pose } {
  const bounds = boundsOf(frame);
  const [center, lengths] = [bounds.getCenter(new Vector3()), bounds.getSize(new Vector3())];
  const { right, up } = axesOf({ theta, phi });
  const across = (direction: Vector3): number =>
    frame.cell
      ? 2 * Math.max(...cornersOf(frame.cell).map((corner) => corner.sub(center).dot(direction)))
      : lengths.dot(new Vector3(...direction.toArray().map(Math.abs)));
  const { dimension } = frame;
  return {
    focus: { center: center.toArray(), size: lengths.length(), width: across(right), height: across(up), dimension },
    pose: { theta, phi, zoom: 1, pan: [0, 0, 0] },
  };
}

/** The pose that fills the picture with some of the atoms, which are spheres as a scene has them. */
export function closeUp(camera: Camera, pose: Pose, offset: Triple, spheres: Float32Array): Pose {
  const { center, right, up, toward, span, aspect } = camera;
  const turn = new Matrix4().makeBasis(right, up, toward);
  const [seen, point, unturn] = [new Box3(), new Vector3(), turn.clone().transpose()];
  let radius = 0;
  for (let at = 0; at < spheres.length; at += 4) {
    seen.expandByPoint(point.fromArray(spheres, at).applyMatrix4(unturn));
    radius = Math.max(radius, spheres[at + 3]);
  }
  const { x: width, y: height } = seen.expandByScalar(radius).getSize(new Vector3());
  const middle = seen
    .getCenter(point)
    .applyMatrix4(turn)
    .add(new Vector3(...offset));
  const pan = middle.sub(center).add(new Vector3(...pose.pan));
  return zoomed({ ...pose, pan: pan.toArray() }, span / (MARGIN * Math.max(height, width / aspect)));
}

/** The camera stays as it is unless the frame is of quite another box. */
export function refocus(
  frame: Frame,
  before: { frame?: Frame; focus?: Focus; pose: Pose },
): { focus?: Focus; pose?: Pose } {
  const { focus, pose } = before;
  if (focus?.dimension !== frame.dimension) return fit(frame, frame.dimension === 2 ? VIEWS.z : OBLIQUE);
  const fitted = fit(frame, pose);
  const moved = new Vector3(...fitted.focus.center).distanceTo(new Vector3(...focus.center));
  const drift = before.frame ? DRIFT : FIRST_DRIFT;
  return Math.max(moved, Math.abs(fitted.focus.size - focus.size)) > drift * focus.size ? fitted : {};
}

/** Turns the system by so many degrees to the right and downwards. */
export function orbited(pose: Pose, right: number, down: number): Pose {
  const phi = MathUtils.euclideanModulo(pose.phi - right + 180, 360) - 180;
  return { ...pose, phi, theta: MathUtils.clamp(pose.theta - down, 0, 180) };
}

/** Moves the system by shares of the picture's height. */
export function panned(pose: Pose, camera: Camera, right: number, down: number): Pose {
  const pan = new Vector3(...pose.pan)
    .addScaledVector(camera.right, -right * camera.span)
    .addScaledVector(camera.up, down * camera.span);
  return { ...pose, pan: pan.toArray() };
}

export function zoomed(pose: Pose, factor: number): Pose {
  return { ...pose, zoom: MathUtils.clamp(factor * pose.zoom, ZOOM.least, ZOOM.most) };
}

/** Where a point is in the picture: from its centre to the right and upwards, in heights. `scale` turns lengths there into heights. */
export function project(camera: Camera, point: Vector3): { x: number; y: number; scale: number } | undefined {
  const { center, right, up, toward, span, eye } = camera;
  const from = point.clone().sub(center);
  const shrinking = eye ? 1 - from.dot(toward) / (span * eye) : 1;
  const scale = 1 / (span * shrinking);
  return shrinking > 0 ? { x: scale * from.dot(right), y: scale * from.dot(up), scale } : undefined;
}

/** The line of sight through a point of the picture. In perspective it starts at the eye. */
export function rayThrough({ center, right, up, toward, span, eye }: Camera, x: number, y: number): Ray {
  const point = center
    .clone()
    .addScaledVector(right, x * span)
    .addScaledVector(up, y * span);
  if (!eye) return new Ray(point, toward.clone().negate());
  const origin = center.clone().addScaledVector(toward, eye * span);
  return new Ray(origin, point.sub(origin).normalize());
}
