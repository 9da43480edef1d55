/** Draws a scene with WebGL, when it is told to and never otherwise. The background is left transparent. */
import {
  BackSide,
  BoxGeometry,
  type BufferGeometry,
  Camera as NoCamera,
  GLSL3,
  Group,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Matrix3,
  Mesh,
  PlaneGeometry,
  RawShaderMaterial,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import type { Size } from '../widgets/use-size.ts';
import type { Camera } from './camera.ts';
import { ROD_NUMBERS, SPHERE_NUMBERS, type Scene, type Shapes } from './scene.ts';
import { ROD, SPHERE } from './shaders.ts';

const FENCE_MILLISECONDS = 4;

function instances(standIn: BufferGeometry, { count, numbers, colors }: Shapes, stride: number): BufferGeometry {
  const geometry = new InstancedBufferGeometry();
  const buffer = new InstancedInterleavedBuffer(numbers, stride);
  geometry.setIndex(standIn.index).setAttribute('position', standIn.attributes.position);
  geometry.setAttribute('start', new InterleavedBufferAttribute(buffer, 4, 0));
  if (stride === ROD_NUMBERS) geometry.setAttribute('end', new InterleavedBufferAttribute(buffer, 3, 4));
  geometry.setAttribute('color', new InstancedBufferAttribute(colors, 4, true));
  geometry.instanceCount = count;
  return geometry;
}

export class Stage {
  /** Whether the processor draws, for want of a graphics card. It then competes with the run. */
  readonly isSoftware: boolean;
  /** The most pixels along a side. */
  readonly largest: number;
  private readonly renderer: WebGLRenderer;
  private readonly uniforms = {
    turn: { value: new Matrix3() },
    center: { value: new Vector3() },
    depths: { value: new Vector2() },
    scale: { value: 1 },
    aspect: { value: 1 },
    eye: { value: 0 },
  };
  private readonly spheres = this.mesh(SPHERE);
  private readonly rods = this.mesh({ ...ROD, side: BackSide });
  private readonly all = new Group().add(this.spheres, this.rods);
  private scene?: Scene;

  /** Throws if the browser has no WebGL 2. */
  constructor(readonly canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, alpha: true });
    this.renderer.sortObjects = false;
    const gl = this.renderer.getContext();
    const name = gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER;
    this.isSoftware = /swiftshader|llvmpipe|software|basic render/i.test(String(gl.getParameter(name)));
    this.largest = Math.min(4096, this.renderer.capabilities.maxTextureSize);
  }

  /** The size is in the canvas's own pixels. */
  draw(scene: Scene, camera: Camera, { width, height }: Size): void {
    const { canvas, renderer, uniforms, spheres, rods } = this;
    if (scene !== this.scene) {
      for (const { geometry } of [spheres, rods]) geometry.dispose();
      spheres.geometry = instances(new PlaneGeometry(2, 2), scene.spheres, SPHERE_NUMBERS);
      rods.geometry = instances(new BoxGeometry(2, 2, 2), scene.rods, ROD_NUMBERS);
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
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);
    renderer.render(this.all, new NoCamera());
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
    for (const { geometry, material } of [this.spheres, this.rods])
      [geometry, material].forEach((part) => part.dispose());
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  private mesh(shaders: typeof SPHERE & { side?: typeof BackSide }): Mesh<BufferGeometry, RawShaderMaterial> {
    const material = new RawShaderMaterial({ ...shaders, uniforms: this.uniforms, glslVersion: GLSL3 });
    return Object.assign(new Mesh(new InstancedBufferGeometry(), material), { frustumCulled: false });
  }
}
