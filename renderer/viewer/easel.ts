/** Keeps the canvas in step with the store, and makes the pictures and the command that can be taken from it. */
import type { Frame, Triple } from '../../main/protocol/viewer.ts';
import { blankCanvas } from '../playback/canvas.ts';
import { restPerWork } from '../runs/pacing.ts';
import { useRuns } from '../runs/store.ts';
import { call } from '../services/client.ts';
import type { Size } from '../widgets/use-size.ts';
import { cameraOf, closeUp, fit, VIEWS, type Camera } from './camera.ts';
import { dumpImageCommand } from './command.ts';
import { wishNow } from './feed.ts';
import { drawLegend } from './legend.ts';
import type { Look } from './look.ts';
import { sceneOf, type Scene } from './scene.ts';
import { currentSubject, isRunWorking } from './sources.ts';
import { Stage } from './stage.ts';
import { useViewer, type Easel } from './store.ts';

/** An exported picture has so many pixels for one of the screen's, each way. */
const EXPORT_SCALE = 2;
/** A view of fewer pixels in height is exported as if it had so many, up to three times as many in width. */
const LEAST_EXPORT_HEIGHT = 400;
/** Edges are smoothed by drawing so many samples for a pixel, each way. */
const SAMPLES = 2;
/** After a frame of a run, the window rests so many times as long as it worked on it. */
const REST_PER_FRAME = 30;
const LONGEST_REST_MILLISECONDS = 20_000;
/** Without a graphics card, edges are smoothed only once the picture has stood still for so long. */
const STILL_MILLISECONDS = 300;
/** Nor are they if the rough picture took longer than this, as the next move would have to wait. */
const SMOOTHABLE_MILLISECONDS = 150;

let built: { readonly scene: Scene; readonly usual: number; readonly milliseconds: number } | undefined;

/** That of the store's frame. It is built once for all who ask. */
export function currentScene(frame: Frame, look: Look, usual: number): Scene {
  if (built?.scene.frame !== frame || built.scene.look !== look || built.usual !== usual) {
    const start = performance.now();
    built = { scene: sceneOf(frame, look, usual), usual, milliseconds: performance.now() - start };
  }
  return built.scene;
}

const times = ({ width, height }: Size, factor: number): Size => ({
  width: Math.max(1, Math.round(factor * width)),
  height: Math.max(1, Math.round(factor * height)),
});

export class CanvasEasel implements Easel {
  private readonly stage: Stage;
  private readonly cancel: () => void;
  /** The last that the canvas had while it was on show. */
  private size: Size = { width: 512, height: 512 };
  private isShown = false;
  private drawing?: Promise<void>;
  /** The milliseconds of the processor that the last picture took, as it would be drawn during a run. */
  private cost = 0;
  private isStale = false;
  private compiled?: Promise<void>;
  private isWarm = false;
  private smoothing?: number;

  constructor(canvas: HTMLCanvasElement) {
    this.stage = new Stage(canvas);
    this.stage.surface.addEventListener('webglcontextrestored', () => this.invalidate());
    this.cancel = useViewer.subscribe((state, before) => {
      const keys = ['frame', 'look', 'usual', 'pose', 'focus'] as const;
      if (before.frame && !state.frame) this.stage.blank();
      if (keys.some((key) => state[key] !== before[key])) this.invalidate();
    });
  }

  /** A hidden canvas has no width. */
  resize(size: Size): void {
    this.isShown = size.width > 0 && size.height > 0;
    if (this.isShown) this.size = size;
    this.invalidate();
  }

  async rest(): Promise<number> {
    await this.drawing;
    const milliseconds = this.cost + (built?.milliseconds ?? 0);
    const factor = restPerWork(useRuns.getState().runs, REST_PER_FRAME);
    return Math.min(LONGEST_REST_MILLISECONDS, factor * milliseconds);
  }

  dispose(): void {
    this.isShown = false;
    clearTimeout(this.smoothing);
    this.cancel();
    this.stage.dispose();
  }

  /** To the box or, if some atoms are hidden, to the others. */
  fit(): void {
    const { frame, pose } = useViewer.getState();
    if (!frame) return;
    const whole = fit(frame, pose);
    const { count, numbers } = this.required().scene.spheres;
    const isPart = count > 0 && count < frame.ids.length;
    const camera = cameraOf(whole.focus, whole.pose, this.size, false);
    useViewer.setState({ ...whole, pose: isPart ? closeUp(camera, whole.pose, frame.offset, numbers) : whole.pose });
  }

  lookAlong(axis: keyof typeof VIEWS): void {
    const { frame } = useViewer.getState();
    if (frame) useViewer.setState(fit(frame, VIEWS[axis]));
  }

  command(): string {
    const [{ pose }, size] = [useViewer.getState(), times(this.size, EXPORT_SCALE * this.enlargement)];
    return dumpImageCommand({ ...this.required(), pose, size, background: this.background });
  }

  picture(): OffscreenCanvas {
    return this.photograph(this.required().scene, EXPORT_SCALE);
  }

  async pictureAt(index: number): Promise<OffscreenCanvas> {
    const source = currentSubject()?.source();
    const { frame, problem } = source ? await call('look', { source, wish: { ...wishNow(), index } }) : {};
    if (!frame) throw new Error(problem ?? `Frame ${index + 1} cannot be read.`);
    const { look, usual } = useViewer.getState();
    return this.photograph(sceneOf(frame, look, usual), devicePixelRatio);
  }

  private get enlargement(): number {
    const { width, height } = this.size;
    return Math.max(1, Math.min(LEAST_EXPORT_HEIGHT / height, (3 * LEAST_EXPORT_HEIGHT) / width));
  }

  private get background(): Triple {
    const [red, green, blue] = (getComputedStyle(this.stage.canvas).backgroundColor.match(/[\d.]+/g) ?? []).map(Number);
    return [red, green, blue];
  }

  private current(): { scene: Scene; camera: Camera } | undefined {
    const { frame, look, usual, focus, pose } = useViewer.getState();
    if (!frame || !focus) return undefined;
    return { scene: currentScene(frame, look, usual), camera: cameraOf(focus, pose, this.size, look.perspective) };
  }

  private required(): { scene: Scene; camera: Camera } {
    const current = this.current();
    if (!current) throw new Error('The 3D view shows nothing.');
    return current;
  }

  private pixels(factor: number): Size {
    const { width, height } = this.size;
    return times(this.size, Math.min(factor, this.stage.largest / Math.max(width, height)));
  }

  /** One drawing is under way at a time. What changes meanwhile is drawn after it. */
  private invalidate(smooths = false): void {
    this.isStale = true;
    clearTimeout(this.smoothing);
    if (this.drawing || !this.isShown) return;
    const isRough = this.stage.isSoftware && !smooths && devicePixelRatio < SAMPLES;
    this.drawing = this.draw(isRough ? 1 : SAMPLES)
      .then((milliseconds) => {
        if (!smooths) this.cost = milliseconds ?? this.cost;
      })
      .finally(() => {
        this.drawing = undefined;
        if (this.isStale) this.invalidate();
        else if (isRough && this.cost < SMOOTHABLE_MILLISECONDS)
          this.smoothing = setTimeout(() => isRunWorking() || this.invalidate(true), STILL_MILLISECONDS);
      });
  }

  /** Resolves to the milliseconds of the processor that it took, if there was anything to draw. */
  private async draw(samples: number): Promise<number | undefined> {
    const { stage } = this;
    await this.warmUp();
    await new Promise(requestAnimationFrame);
    this.isStale = false;
    const current = this.isShown ? this.current() : undefined;
    if (!current) return undefined;
    const start = performance.now();
    stage.draw(current.scene, current.camera, this.pixels(Math.max(devicePixelRatio, samples)));
    const issued = performance.now();
    if (!stage.isSoftware) stage.present();
    await stage.finished();
    if (stage.isSoftware && this.isShown && useViewer.getState().frame) stage.present();
    return (stage.isSoftware ? performance.now() : issued) - start;
  }

  /** A software renderer compiles the shaders again at their first drawing, which must not be taken for the cost of a frame. */
  private async warmUp(): Promise<void> {
    await (this.compiled ??= this.stage.compile());
    const current = this.isWarm || !this.isShown ? undefined : this.current();
    if (!current) return;
    this.isWarm = true;
    this.stage.draw(current.scene, current.camera, { width: 1, height: 1 });
    await this.stage.finished();
  }

  private photograph(scene: Scene, scale: number): OffscreenCanvas {
    const { stage } = this;
    const { width, height } = times(this.size, scale * this.enlargement);
    const context = blankCanvas(width, height);
    context.fillStyle = `rgb(${this.background.join()})`;
    context.fillRect(0, 0, width, height);
    stage.draw(scene, this.required().camera, this.pixels(SAMPLES * scale * this.enlargement));
    context.drawImage(stage.surface, 0, 0, width, height);
    context.scale(scale, scale);
    if (scene.look.legend) drawLegend(context, scene, getComputedStyle(stage.canvas).color);
    // A drawing that was under way has been replaced by this one.
    this.invalidate();
    return context.canvas;
  }
}
