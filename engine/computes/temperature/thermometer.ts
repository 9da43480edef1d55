import { ScriptError } from '../../../language/errors.ts';
import type { GroupContext } from '../../definitions.ts';
import { groupFields } from '../../system/job-fields.ts';
import type { Compute } from '../compute.ts';
import { Bias, type Flow } from './bias.ts';

/**
 * Fewer atoms take microseconds on one thread, where their sum rounds as in serial LAMMPS. A stiff thermostat amplifies
 * that rounding faster than any other.
 */
const FEWEST_SHARED = 10_000;

/** T = Σ m v² / (dof k). Nothing here is cached, so a thermostat may measure, rescale and measure again. */
export class Thermometer {
  /** Degrees of freedom to take off. By default the dimension, for the motion of the centre of mass. */
  extraDof?: number;
  /** Whether the atoms are counted at each use, and not once a run. */
  dynamic = false;
  readonly bias?: Bias;
  private counted?: number;
  /** Whether the group had no atoms when they were counted. */
  private beganEmpty = false;

  constructor(
    protected readonly context: GroupContext,
    flow?: Flow,
    /** How many degrees of freedom there are, if not `dimension × atoms - extra - constraints`. */
    private readonly freedom?: (extra: number, constraints: number) => number,
  ) {
    this.bias = flow && new Bias(context, flow);
  }

  get group(): GroupContext['group'] {
    return this.context.group;
  }

  get dof(): number {
    return this.dynamic || this.group.dynamic ? this.countDof() : (this.counted ?? this.countDof());
  }

  /** How many atoms are measured. */
  protected get population(): number {
    return this.beganEmpty && !this.dynamic && !this.group.dynamic ? 0 : this.group.count;
  }

  init(): void {
    this.counted = this.countDof();
    this.beganEmpty = this.group.count === 0;
  }

  kineticEnergy(): number {
    return 0.5 * this.sums()[6] * this.context.world.units.mvv2e;
  }

  temperature(): number {
    const trace = this.sums()[6];
    const { mvv2e, boltzmann } = this.context.world.units;
    const { dof } = this;
    if (dof < 0 && this.population > 0) {
      throw new ScriptError(`Group ${this.group.name} has ${dof} degrees of freedom, so it has no temperature.`);
    }
    return dof > 0 ? trace * (mvv2e / (dof * boltzmann)) : 0;
  }

  /** Σ m v v as energies, without the bias: xx, yy, zz, xy, xz, yz. */
  tensor(): number[] {
    return this.sums()
      .slice(0, 6)
      .map((sum) => sum * this.context.world.units.mvv2e);
  }

  /** Σ m v v, and then its trace. */
  protected sums(): number[] {
    const { atoms, group, kernels } = this.context;
    this.bias?.measure();
    const flow = this.bias ? kernels.scratch.assign(this.bias.at(group.indices())).pointer : 0;
    const parts = atoms.count < FEWEST_SHARED ? 1 : kernels.threads;
    return kernels.sum('kineticTensor', { v: atoms.pointer('v'), flow, ...groupFields(atoms, group) }, 7, parts);
  }

  protected countDof(): number {
    const { box, group, fixes } = this.context;
    const [extra, constraints] = [this.extraDof ?? box.dimension, fixes.constraints(group)];
    return this.freedom?.(extra, constraints) ?? box.dimension * group.count - extra - constraints;
  }
}

/** Of those members that the flow leaves any motion to. Its degrees of freedom are those at the last measurement. */
export class SubsetThermometer extends Thermometer {
  constructor(
    context: GroupContext,
    flow: Flow,
    private readonly size: () => number,
    freedom: (extra: number) => number,
  ) {
    super(context, flow, freedom);
  }

  override get dof(): number {
    return this.countDof();
  }

  protected override get population(): number {
    return this.size();
  }
}

export function temperatureCompute(thermometer: Thermometer): Compute {
  return {
    stateless: true,
    thermometer,
    init: () => thermometer.init(),
    scalar: { extensive: false, value: () => thermometer.temperature() },
    vector: { extensive: true, length: 6, values: () => thermometer.tensor() },
  };
}
