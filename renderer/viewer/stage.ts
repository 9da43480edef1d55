/**
 * Draws a scene with WebGL, when it is told to and never otherwise. The background is left transparent. It draws off the
 * screen, since without a graphics card the window's own thread would wait for a canvas on the page to be finished.
 */
import {
  BufferGeometry,
  Camera as NoCamera,
  DataTexture,
  DoubleSide,
  FloatType,
  GLSL3,
  Group,
  type IUniform,
  Matrix3,
  Mesh,
  RawShaderMaterial,
  RGBAFormat,
  UnsignedByteType,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import type { Size } from '../widgets/use-size.ts';
import type { Camera } from './camera.ts';
import type { Scene, Shapes } from './scene.ts';
import { ROD, SPHERE, TABLE_WIDTH } from './shaders.ts';

const FENCE_MILLISECONDS = 4;

/** Four numbers a texel, in rows of `TABLE_WIDTH`. */
function tableOf(values: Float32Array | Uint8Array): DataTexture {
  const rows = Math.max(1, Math.ceil(values.length / (4 * TABLE_WIDTH)));
  const isFloat = values instanceof Float32Array;
  const padded = new (isFloat ? Float32Array : Uint8Array)(4 * TABLE_WIDTH * rows);
  padded.set(values);
  const table = new DataTexture(padded, TABLE_WIDTH, rows, RGBAFormat, isFloat ? FloatType : UnsignedByteType);
  return Object.assign(table, { needsUpdate: true });
}

/** All the shapes of one kind. They are read from tables, since instancing is several times slower in software. */
class Batch {
  readonly mesh: Mesh<BufferGeometry, RawShaderMaterial>;
  private readonly tables: Record<'numbers' | 'colors', { value?: DataTexture }> = { numbers: {}, colors: {} };
  private readonly vertices: number;

  constructor({ vertices, ...shaders }: typeof SPHERE, camera: Record<string, IUniform>) {
    const uniforms = { ...camera, ...this.tables } as Record<string, IUniform>;
    const material = new RawShaderMaterial({ ...shaders, uniforms, glslVersion: GLSL3, side: DoubleSide });
    this.mesh = Object.assign(new Mesh(new BufferGeometry(), material), { frustumCulled: false });
    this.vertices = vertices;
  }

  fill({ count, numbers, colors }: Shapes): void {
    const { tables } = this;
    for (const { value } of Object.values(tables)) value?.dispose();
    [tables.numbers.value, tables.colors.value] = [tableOf(numbers), tableOf(colors)];
    this.mesh.geometry.setDrawRange(0, this.vertices * count);
  }

  dispose(): void {
    for (const { value } of Object.values(this.tables)) value?.dispose();
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }
}

export class Stage {
  /** Whether the processor draws, for want of a graphics card. It then competes with the run. */
  readonly isSoftware: boolean;
  /** The most pixels along a side. */
  readonly largest: number;
  /** Has the last drawing until that is presented. */
  readonly surface = new OffscreenCanvas(1, 1);
  private readonly screen: ImageBitmapRenderingContext | null;
  private readonly renderer: WebGLRenderer;
  private readonly uniforms = {
    turn: { value: new Matrix3() },
    center: { value: new Vector3() },
    depths: { value: new Vector2() },
    scale: { value: 1 },
    aspect: { value: 1 },
    eye: { value: 0 },
  };
  private readonly spheres = new Batch(SPHERE, this.uniforms);
  private readonly rods = new Batch(ROD, this.uniforms);
  private readonly all = new Group().add(this.spheres.mesh, this.rods.mesh);
  private scene?: Scene;

  /** Throws if the browser has no WebGL 2. */
  constructor(readonly canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas: this.surface, alpha: true });
    this.screen = canvas.getContext('bitmaprenderer');
    this.renderer.sortObjects = false;
    const gl = this.renderer.getContext();
    const name = gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER;
    this.isSoftware = /swiftshader|llvmpipe|software|basic render/i.test(String(gl.getParameter(name)));
    this.largest = Math.min(4096, this.renderer.capabilities.maxTextureSize);
  }

  /** The size is in the canvas's own pixels. */
  draw(scene: Scene, camera: Camera, { width, height }: Size): void {
    const { surface, renderer, uniforms, spheres, rods } = this;
    if (scene !== this.scene) {
      spheres.fill(scene.spheres);
      rods.fill(scene.rods);
      this.scene = scene;
    }
    const { center, right, up, toward, span } = camera;
    const middle = scene.extent.getCenter(new Vector3()).sub(center).dot(toward);
    const reach = 0.6 * scene.extent.getSize(new Vector3()).length();
    uniforms.turn.value.fromArray([...right, ...up, ...toward]).transpose();
    uniforms.center.value.copy(center).sub(new Vector3(...scene.frame.offset));
    uniforms.depths.value.set(middle + reach, middle - reach).divideScalar(span);
    uniforms.scale.value = 1 / span;
    uniforms.aspect.value = camera.aspect;
    uniforms.eye.value = camera.eye;
    if (surface.width !== width || surface.height !== height) renderer.setSize(width, height, false);
    renderer.render(this.all, new NoCamera());
  }

  /** Compiles the shaders, without holding up the window. */
  async compile(): Promise<void> {
    const compiled = this.renderer.compileAsync(this.all, new NoCamera());
    await Promise.all([compiled, this.finished()]);
  }

  /** Moves the last drawing to the canvas. */
  present(): void {
    if (!this.renderer.getContext().isContextLost())
      this.screen?.transferFromImageBitmap(this.surface.transferToImageBitmap());
  }

  blank(): void {
    this.screen?.transferFromImageBitmap(null);
  }

  /** Resolves once all that has been drawn is done, without holding up the window. */
  async finished(): Promise<void> {
    const gl = this.renderer.getContext() as WebGL2RenderingContext;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) {
      await new Promise((resume) => setTimeout(resume, FENCE_MILLISECONDS));
    }
    gl.deleteSync(fence);
  }

  dispose(): void {
    this.spheres.dispose();
    this.rods.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }
}
