import { sprintf } from '../../../language/printf.ts';
import { definer } from '../../definitions.ts';
import { vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { blendVectors } from '../../system/vectors.ts';
import { LEVEL, type Level, type Tally, TALLY_STRIDE } from '../tally.ts';
import { ACCURACY, type Cell, EwaldSum, type Target, virialFactor } from './ewald-sum.ts';
import { influenceFunction } from './influence.ts';
import { Mesh } from './mesh.ts';
import { balanceSplitting, choosePoints, meshError, transformable } from './pppm-tuning.ts';

/** Particle-particle particle-mesh, with the field taken in Fourier space. Hockney and Eastwood (1988), chapter 8. */
class Pppm extends EwaldSum {
  readonly name: string = 'pppm';
  private mesh?: Mesh;
  /** For each point of the mesh: its wave vector and the influence function there. */
  private waves: Float64Array = new Float64Array();
  private readonly fieldFactors = this.context.kernels.heap.block(Float64Array);
  private readonly virialFactors = this.context.kernels.heap.block(Float64Array);

  override dispose(): void {
    for (const part of [this.mesh, this.fieldFactors, this.virialFactors]) part?.release();
  }

  protected tune(cell: Cell, target: Target): { error: number; report: string } {
    const { order, mesh, gewald } = this.options;
    const problem = { cell, target, order };
    const wanted = mesh ?? choosePoints(problem, this.splitting, this.context.box.triclinic);
    const points = vector((axis) => transformable(wanted[axis]));
    this.splitting = gewald ?? balanceSplitting(problem, this.splitting, points);
    this.mesh?.release();
    this.mesh = new Mesh(points, order, this.context);
    return {
      error: meshError(problem, this.splitting, points),
      report: sprintf('  grid = %d %d %d\n  stencil order = %d\n', ...points, order),
    };
  }

  protected prepare(cell: Cell): void {
    if (!this.mesh) return;
    const waves = (this.waves = influenceFunction(
      this.mesh,
      cell,
      this.splitting,
      this.context.forces.coulombConstant,
    ));
    // The first field is Ex + i Ey, and the second Ez + i times the potential.
    this.fillFactors(this.fieldFactors.renew(waves.length).array, (at, opposite, into) => {
      const odd = (axis: number): number =>
        0.5 * (waves[at + 3] * waves[at + axis] - waves[opposite + 3] * waves[opposite + axis]);
      into[at] = odd(1);
      into[at + 1] = -odd(0);
      into[at + 2] = 0;
      into[at + 3] = 0.5 * (waves[at + 3] + waves[opposite + 3]) - odd(2);
    });
  }

  protected sumWaves(cell: Cell, level: Level, tally: Tally, perAtom?: Float64Array): void {
    const { mesh, waves, splitting } = this;
    if (!mesh) return;
    const { atoms, groups, kernels } = this.context;
    const { count } = atoms;
    const spectrum = mesh.transformCharges(cell.gradients);
    const field = mesh.fieldsAtAtoms(this.fieldFactors);
    blendVectors({ atoms, kernels, group: groups.all }, 'f', 1, 1, field.pointer);
    if (level === LEVEL.forces) return;
    for (let point = 0; point < mesh.size; point++) {
      const energy = 0.5 * waves[4 * point + 3] * (spectrum[2 * point] ** 2 + spectrum[2 * point + 1] ** 2);
      tally.energy.kspace += energy;
      for (let k = 0; k < 6; k++) tally.virial.kspace[k] += energy * virialFactor(k, waves, splitting, 4 * point);
    }
    if (!perAtom) return;
    for (let i = 0; i < count; i++) perAtom[TALLY_STRIDE * i] = 0.5 * field.array[STRIDE * i + 3];
    for (const first of [0, 3]) {
      const weighted = (component: number, at: number): number =>
        waves[at + 3] * virialFactor(component, waves, splitting, at);
      this.fillFactors(this.virialFactors.renew(waves.length).array, (at, opposite, into) => {
        for (let k = 0; k < 3; k++) into[at + k] = 0.5 * (weighted(first + k, at) + weighted(first + k, opposite));
      });
      const shares = mesh.fieldsAtAtoms(this.virialFactors).array;
      for (let i = 0; i < count; i++)
        for (let k = 0; k < 3; k++) perAtom[TALLY_STRIDE * i + 1 + first + k] = 0.5 * shares[STRIDE * i + k];
    }
  }

  /**
   * Two real fields can share one complex transform only if each one's factors are symmetric between opposite points.
   * At the edge of an even mesh they are not, so `fill` gets both points, as offsets, and averages.
   */
  private fillFactors(into: Float64Array, fill: (at: number, opposite: number, into: Float64Array) => void): void {
    const [nx, ny, nz] = this.mesh?.points ?? [0, 0, 0];
    for (let k = 0, at = 0; k < nz; k++) {
      for (let j = 0; j < ny; j++) {
        const row = (((nz - k) % nz) * ny + ((ny - j) % ny)) * nx;
        for (let i = 0; i < nx; i++, at += 4) fill(at, 4 * (row + ((nx - i) % nx)), into);
      }
    }
  }
}

export const pppm = definer('kspace')({
  name: 'pppm',
  summary: 'Completes the Coulomb sum on a mesh, with fast Fourier transforms. It is the usual choice.',
  args: ACCURACY,
  create: ({ accuracy }, context) => new Pppm(accuracy, context),
});

class FourSitePppm extends Pppm {
  override readonly name = 'pppm/tip4p';
  override readonly movesCharges = true;
}

export const pppmTip4p = definer('kspace')({
  name: 'pppm/tip4p',
  summary: "PPPM for four-site water, with each oxygen's charge on the site that the tip4p pair style places.",
  args: ACCURACY,
  create: ({ accuracy }, context) => new FourSitePppm(accuracy, context),
});

class SparsePppm extends Pppm {
  override readonly name = 'pppm/cg';
}

export const pppmCg = definer('kspace')({
  name: 'pppm/cg',
  summary: 'The same as pppm. In LAMMPS it is faster where most atoms have no charge.',
  args: ACCURACY,
  create: ({ accuracy }, context) => new SparsePppm(accuracy, context),
});
