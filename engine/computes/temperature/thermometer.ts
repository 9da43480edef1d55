import { ScriptError } from '../../../language/errors.ts';
import type { GroupContext } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Compute } from '../compute.ts';

/** The part of the velocities that is not heat, such as a flow. */
export interface Bias {
  /** Takes it out of the group's velocities. */
  remove(): void;
  /** Puts back what `remove` took. */
  restore(): void;
  /** After new velocities were drawn between the two: zeroes again the components that `remove` zeroed. */
  reapply?(): void;
}

/** T = Σ m v² / (dof k). Nothing here is cached, so a thermostat may measure, rescale and measure again. */
export class Thermometer {
  /** Degrees of freedom to take off. By default the dimension, for the motion of the centre of mass. */
  extraDof?: number;
  /** Whether the atoms are counted at each use, and not once a run. */
  dynamic = false;
  private counted?: number;

  constructor(
    protected readonly context: GroupContext,
    readonly bias?: Bias,
  ) {}

  get group(): GroupContext['group'] {
    return this.context.group;
  }

  get dof(): number {
    return this.dynamic || this.group.dynamic ? this.countDof() : (this.counted ?? this.countDof());
  }

  init(): void {
    this.counted = this.countDof();
  }

  temperature(): number {
    const [xx, yy, zz] = this.tensor();
    const { dof } = this;
    if (dof < 0 && this.group.count > 0) {
      throw new ScriptError(`Group ${this.group.name} has ${dof} degrees of freedom, so it has no temperature.`);
    }
    return dof > 0 ? (xx + yy + zz) / (dof * this.context.world.units.boltzmann) : 0;
  }

  /** Σ m v v as energies, without the bias: xx, yy, zz, xy, xz, yz. */
  tensor(): number[] {
    const { atoms, group, world } = this.context;
    const { v } = atoms;
    const mass = atoms.masses();
    const members = group.indices();
    let [xx, yy, zz, xy, xz, yz] = [0, 0, 0, 0, 0, 0];
    this.bias?.remove();
    for (let member = 0; member < members.length; member++) {
      const m = mass(members[member]);
      const k = STRIDE * members[member];
      xx += m * v[k] * v[k];
      yy += m * v[k + 1] * v[k + 1];
      zz += m * v[k + 2] * v[k + 2];
      xy += m * v[k] * v[k + 1];
      xz += m * v[k] * v[k + 2];
      yz += m * v[k + 1] * v[k + 2];
    }
    this.bias?.restore();
    return [xx, yy, zz, xy, xz, yz].map((sum) => sum * world.units.mvv2e);
  }

  protected countDof(): number {
    const { box, group, fixes } = this.context;
    return box.dimension * group.count - (this.extraDof ?? box.dimension) - fixes.constraints(group);
  }
}

export function temperatureCompute(thermometer: Thermometer): Compute {
  return {
    thermometer,
    init: () => thermometer.init(),
    scalar: { extensive: false, unit: 'temperature', value: () => thermometer.temperature() },
    vector: { extensive: true, unit: 'energy', length: 6, values: () => thermometer.tensor() },
  };
}
