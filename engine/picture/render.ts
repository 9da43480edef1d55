/** Draws a scene: casts a ray a sample, shades what it meets, and lays the labels on top. */
import type { Block, HeapArray, HeapArrayType } from '../kernels/heap.ts';
import type { Jobs, Kernels } from '../kernels/kernels.ts';
import { type Bitmap, overlay } from './bitmap.ts';
import { Viewport } from './camera.ts';
import { occlusionSteps, occlusionTaps, palette, powerCurve, restraint } from './lighting.ts';
import { LAYERS, Surfaces } from './projection.ts';
import type { Label, Scene } from './scene.ts';

/** With fewer samples than this each, threads cost more to start than they save. */
const SAMPLES_PER_THREAD = 200_000;
/** Occlusion is averaged over a tile of this side. */
const TILE = 4;

/** The buffers of one picture, in the kernels' memory. */
class Canvas {
  private readonly blocks: Block<HeapArray>[] = [];
  private readonly samples: number;
  private readonly viewport: Viewport;
  private readonly parts: number;

  constructor(
    private readonly scene: Scene,
    private readonly kernels: Kernels,
  ) {
    this.samples = scene.look.antialias ? 2 : 1;
    this.viewport = new Viewport(scene.camera, scene.width * this.samples, scene.height * this.samples);
    this.parts = kernels.recruit(Math.floor((this.viewport.width * this.viewport.height) / SAMPLES_PER_THREAD));
  }

  /**
   * The picture with only what is opaque, then again as each less opaque layer is added. `weight` is its share of the
   * final picture: the fraction of pixels that would show it if transparency were made by leaving pixels out.
   */
  *layers(): Generator<{ bitmap: Bitmap; weight: number }> {
    const { scene, viewport, kernels, parts, samples } = this;
    const { width, height, eye, scale } = viewport;
    const { look } = scene;
    const surfaces = new Surfaces(this.allocate(Float64Array, 0), viewport);
    for (const solid of scene.solids) surfaces.add(solid);
    const start = surfaces.block.pointer;
    const end = start + surfaces.length * Float64Array.BYTES_PER_ELEMENT;

    const depth = this.allocate(Float32Array, width * height);
    const owner = this.allocate(Uint32Array, width * height);
    const pixels = this.allocate(Uint32Array, scene.width * scene.height);
    const buffers = { width, height, depth: depth.pointer, owner: owner.pointer };
    const occlusion =
      look.occlusion && Math.min(width, height) >= TILE
        ? {
            occlusion: this.allocate(Float32Array, width * height).pointer,
            taps: this.table(occlusionTaps(look.occlusion, scale)),
            steps: occlusionSteps(look.occlusion),
          }
        : undefined;
    const outlineWidth = (look.outline?.width ?? 0) * samples;
    const shading = {
      ...buffers,
      samples,
      occlusion: occlusion?.occlusion ?? 0,
      pixels: pixels.pointer,
      palette: this.table(palette(look)),
      ambient: look.lights.ambient,
      restraint: restraint(look),
      highlight: this.table(powerCurve(look.highlight.intensity * look.lights.key, look.highlight.exponent)),
      tone: look.gamma === 1 ? 0 : this.table(powerCurve(1, 1 / look.gamma)),
      outlineWidth,
      outlineStep: 3 * outlineWidth + height / 200,
    };

    const layers = [...surfaces.layers].sort((a, b) => a - b);
    for (const [k, layer] of layers.entries()) {
      kernels.run('castRays', { ...buffers, surfaces: start, end, layer, eye }, parts);
      if (occlusion) kernels.run('occlude', { ...buffers, ...occlusion }, parts);
      kernels.run('shade', { ...shading, ...this.fog(depth.array, owner.array) }, parts);
      const bytes = new Uint8ClampedArray(pixels.array.buffer, pixels.pointer, pixels.array.byteLength);
      const bitmap = { width: scene.width, height: scene.height, data: new Uint8ClampedArray(bytes) };
      this.addLabels(bitmap, depth.array);
      yield { bitmap, weight: ((layers.at(k + 1) ?? LAYERS) - layer) / LAYERS };
    }
  }

  release(): void {
    for (const block of this.blocks) block.release();
  }

  private allocate<A extends HeapArray>(type: HeapArrayType<A>, length: number): Block<A> {
    const block = this.kernels.heap.block(type, length);
    this.blocks.push(block);
    return block;
  }

  private table(values: readonly number[]): number {
    return this.allocate(Float32Array, values.length).assign(values).pointer;
  }

  private fog(depth: Float32Array, owner: Uint32Array): Pick<Jobs['shade'], 'fogStart' | 'fogRate' | 'fogColored'> {
    const { fog } = this.scene.look;
    if (!fog) return { fogStart: 0, fogRate: 0, fogColored: 0 };
    let [nearest, farthest] = [-Infinity, Infinity];
    for (let at = 0; at < depth.length; at++) {
      if (!owner[at]) continue;
      nearest = Math.max(nearest, depth[at]);
      farthest = Math.min(farthest, depth[at]);
    }
    const fogStart = fog.start ? this.viewport.place(fog.start)[2] : nearest;
    const fogRate = fogStart > farthest ? fog.strength / (fogStart - farthest) : 0;
    return { fogStart, fogRate, fogColored: fog.color ? 1 : 0 };
  }

  /** Those in the scene, from the farthest. Each pixel shows as much of one as its rays found nothing in front. */
  private addLabels(picture: Bitmap, depth: Float32Array): void {
    const { viewport, samples } = this;
    const placed = this.scene.labels
      .filter(({ space }) => space === 'scene')
      .map((label) => ({ ...label, center: viewport.place(label.center) }))
      .filter(({ center }) => center[2] <= viewport.eye);
    for (const { bitmap, center, opacity } of placed.reverse().sort((a, b) => a.center[2] - b.center[2])) {
      overlay(picture, bitmap, center[0] / samples, center[1] / samples, (column, row) => {
        const first = ((picture.height - 1 - row) * viewport.width + column) * samples;
        let seen = 0;
        for (let y = 0; y < samples; y++) {
          for (let x = 0; x < samples; x++) if (depth[first + y * viewport.width + x] < center[2]) seen++;
        }
        return (opacity * seen) / samples ** 2;
      });
    }
  }
}

function blend(layers: Iterable<{ bitmap: Bitmap; weight: number }>, { width, height }: Scene): Bitmap {
  let sum: Float32Array | undefined;
  for (const { bitmap, weight } of layers) {
    if (weight === 1) return bitmap;
    const { data } = bitmap;
    sum ??= new Float32Array(data.length);
    for (let at = 0; at < data.length; at++) sum[at] += weight * data[at];
  }
  return { width, height, data: new Uint8ClampedArray(sum ?? []) };
}

/** The same scene gives the same bytes with any number of threads. */
export function render(scene: Scene, kernels: Kernels): Bitmap {
  const canvas = new Canvas(scene, kernels);
  try {
    const picture = blend(canvas.layers(), scene);
    const onScreen = scene.labels.filter(({ space }: Label) => space === 'screen').reverse();
    for (const { bitmap, center, opacity } of onScreen) overlay(picture, bitmap, center[0], center[1], () => opacity);
    return picture;
  } finally {
    canvas.release();
  }
}
