import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import { AXES, type ReadonlyVector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { refuseHugeMesh } from './pppm-tuning.ts';
import { splinePieces } from './spline.ts';

/** Doubles of scratch a thread, for the kernels in mesh.ts, and for each point of a line in fft.ts. */
const STENCIL_SCRATCH = 48;
const LINE_SCRATCH = 64;

const BLOCKS = ['axes', 'pieces', 'roots', 'scratch', 'layers', 'spectrum', 'field', 'values'] as const;

/** A periodic mesh: charges go onto it and into Fourier space, and filtered fields come back to the atoms. x runs fastest. */
export class Mesh {
  readonly size: number;
  private readonly blocks: Readonly<Record<(typeof BLOCKS)[number], Block>>;

  constructor(
    readonly points: ReadonlyVector,
    readonly order: number,
    private readonly context: Pick<Context, 'atoms' | 'box' | 'kernels'>,
  ) {
    this.size = points[0] * points[1] * points[2];
    refuseHugeMesh(points);
    this.blocks = Object.fromEntries(
      BLOCKS.map((name) => [name, context.kernels.heap.block(Float64Array)]),
    ) as Mesh['blocks'];
    this.blocks.spectrum.reserve(2 * this.size);
    this.blocks.field.reserve(4 * this.size);
    const { array } = this.blocks.pieces.reserve(8 * order);
    splinePieces(order).forEach((piece, k) =>
      piece.forEach((coefficient, power) => (array[8 * (order - 1 - power) + k] = coefficient)),
    );
    const circle = (count: number): number[] =>
      Array.from({ length: count }, (_, k) => [
        Math.cos((2 * Math.PI * k) / count),
        Math.sin((2 * Math.PI * k) / count),
      ]).flat();
    this.blocks.roots.assign(points.flatMap(circle));
  }

  /** Spreads the charges and returns their transform, a complex number a point. `gradients` are the periodic cell's. */
  transformCharges(gradients: readonly ReadonlyVector[]): Float64Array {
    const { box, kernels } = this.context;
    const { axes, layers, scratch, spectrum } = this.blocks;
    axes.assign(
      AXES.flatMap((axis) => [
        box.lo[axis],
        ...gradients[axis].map((part) => part * this.points[axis]),
        this.points[axis],
      ]),
    );
    scratch.renew(kernels.threads * Math.max(STENCIL_SCRATCH, LINE_SCRATCH * Math.max(...this.points)));
    this.interpolate('spreadCharges', layers.renew(kernels.threads * this.size));
    kernels.run('mergeMeshes', {
      count: this.size,
      source: layers.pointer,
      layers: kernels.threads,
      target: spectrum.pointer,
    });
    this.transform(spectrum, 1, -1);
    return spectrum.array;
  }

  /**
   * Multiplies that transform by two complex factors a point and goes back. Returns four numbers an atom: its charge
   * times the real and imaginary parts of the two fields.
   */
  fieldsAtAtoms(factors: Block): Block {
    const { atoms, kernels } = this.context;
    const { field, spectrum, values } = this.blocks;
    kernels.run('filterSpectrum', {
      count: this.size,
      spectrum: spectrum.pointer,
      factors: factors.pointer,
      result: field.pointer,
    });
    this.transform(field, 2, 1);
    values.renew(STRIDE * atoms.count);
    this.interpolate('gatherField', field);
    return values;
  }

  release(): void {
    for (const block of Object.values(this.blocks)) block.release();
  }

  private interpolate(kernel: 'spreadCharges' | 'gatherField', mesh: Block): void {
    const { atoms, kernels } = this.context;
    const { axes, pieces, scratch, values } = this.blocks;
    kernels.run(kernel, {
      count: atoms.count,
      x: atoms.pointer('x'),
      charges: atoms.pointer('q'),
      axes: axes.pointer,
      order: this.order,
      pieces: pieces.pointer,
      scratch: scratch.pointer,
      mesh: mesh.pointer,
      values: values.pointer,
    });
  }

  private transform(data: Block, fields: number, sign: number): void {
    let inner = fields;
    let roots = this.blocks.roots.pointer;
    for (const length of this.points) {
      const outer = (fields * this.size) / (inner * length);
      this.context.kernels.run('fft', {
        data: data.pointer,
        outer,
        length,
        inner,
        sign,
        roots,
        scratch: this.blocks.scratch.pointer,
      });
      inner *= length;
      roots += 16 * length;
    }
  }
}
