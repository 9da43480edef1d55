/** Pointer, wheel and keys on the 3D view. */
import type { Size } from '../widgets/use-size.ts';
import { cameraOf, orbited, panned, zoomed, type Camera } from './camera.ts';
import { currentScene } from './easel.ts';
import { atomAt } from './scene.ts';
import { pickAtom, useViewer, type Pose } from './store.ts';

const DEGREES_A_PIXEL = 0.4;
/** A press that moves fewer pixels is a click. */
const CLICK_PIXELS = 4;
const KEY = { degrees: 10, pan: 0.05, zoom: 1.2 };
const ARROWS: Readonly<Record<string, readonly [number, number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Listens until the signal says otherwise. */
export function steerWith(canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const size = (): Size => ({ width: canvas.clientWidth, height: canvas.clientHeight });
  const move = (change: (pose: Pose, camera: Camera) => Pose): void => {
    const { focus, pose, look } = useViewer.getState();
    if (focus) useViewer.setState({ pose: change(pose, cameraOf(focus, pose, size(), look.perspective)) });
  };
  /** From the centre to the right and upwards, in heights. */
  const placeOf = ({ offsetX, offsetY }: MouseEvent): [number, number] => {
    const { width, height } = size();
    return [(offsetX - width / 2) / height, 0.5 - offsetY / height];
  };
  let press: { x: number; y: number; travelled: number } | undefined;

  const onPointerDown = (event: PointerEvent): void => {
    canvas.setPointerCapture(event.pointerId);
    press = { x: event.clientX, y: event.clientY, travelled: 0 };
  };
  const onPointerMove = ({ clientX, clientY, shiftKey, buttons }: PointerEvent): void => {
    if (!press) return;
    const [right, down] = [clientX - press.x, clientY - press.y];
    if (press.travelled === 0 && Math.hypot(right, down) < CLICK_PIXELS) return;
    press = { x: clientX, y: clientY, travelled: press.travelled + Math.hypot(right, down) };
    // A flat system is more often moved than turned.
    const pans = (shiftKey || buttons !== 1) !== (useViewer.getState().frame?.dimension === 2);
    if (pans) move((pose, camera) => panned(pose, camera, right / size().height, down / size().height));
    else move((pose) => orbited(pose, DEGREES_A_PIXEL * right, DEGREES_A_PIXEL * down));
  };
  const onPointerUp = (event: PointerEvent): void => {
    const { frame, focus, pose, look, usual } = useViewer.getState();
    const isClick = press?.travelled === 0 && event.button === 0;
    press = undefined;
    if (!isClick || !frame || !focus) return;
    const camera = cameraOf(focus, pose, size(), look.perspective);
    const atom = atomAt(currentScene(frame, look, usual), camera, ...placeOf(event));
    if (atom === undefined) useViewer.setState({ picks: [] });
    else pickAtom(frame.ids[atom]);
  };
  /** The point under the pointer stays there. */
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30);
    const [x, y] = placeOf(event);
    move((pose, camera) => {
      const next = zoomed(pose, Math.exp(-pixels / (event.ctrlKey ? 100 : 500)));
      const share = 1 - pose.zoom / next.zoom;
      return panned(next, camera, -share * x, share * y);
    });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const [right, down] = ARROWS[key] ?? [0, 0];
    if (ctrlKey || metaKey || altKey) return;
    if (ARROWS[key] && shiftKey) move((pose, camera) => panned(pose, camera, KEY.pan * right, KEY.pan * down));
    else if (ARROWS[key]) move((pose) => orbited(pose, KEY.degrees * right, KEY.degrees * down));
    else if (['+', '=', '-'].includes(key)) move((pose) => zoomed(pose, key === '-' ? 1 / KEY.zoom : KEY.zoom));
    else if (key === 'x' || key === 'y' || key === 'z') useViewer.getState().easel?.lookAlong(key);
    else if (key === 'Home') useViewer.getState().easel?.fit();
    else if (key === 'Escape') useViewer.setState({ picks: [] });
    else return;
    event.preventDefault();
  };

  canvas.addEventListener('pointerdown', onPointerDown, { signal });
  canvas.addEventListener('pointermove', onPointerMove, { signal });
  canvas.addEventListener('pointerup', onPointerUp, { signal });
  canvas.addEventListener('pointercancel', () => (press = undefined), { signal });
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  canvas.addEventListener('wheel', onWheel, { signal, passive: false });
  canvas.addEventListener('keydown', onKeyDown, { signal });
}
