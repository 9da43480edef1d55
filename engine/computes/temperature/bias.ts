import type { GroupContext } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';

/** The part of the velocities that is not heat, as a style defines it. */
export interface Flow {
  /** Takes whatever averages the flow rests on, from the atoms as they are now. */
  measure?(): void;
  /** Writes the flow at each of these atoms, `STRIDE` numbers an atom. They need not be in the compute's group. */
  fill(members: Int32Array, flow: Float64Array): void;
  /** Axes along which nothing counts as heat. */
  readonly frozen?: readonly number[];
}

/** Takes a flow out of the velocities and puts it back, so that a thermostat changes only the thermal part. */
export class Bias {
  private values = new Float64Array();
  private taken: Int32Array = new Int32Array();
  /** The atoms' order when the flow was last measured. */
  private order = -1;

  constructor(
    private readonly context: Pick<GroupContext, 'atoms' | 'group'>,
    readonly flow: Flow,
  ) {}

  measure(): void {
    this.flow.measure?.();
    this.order = this.context.atoms.order;
  }

  /** The flow as last measured. It is valid for these atoms, and until the next call. */
  at(members: Int32Array): Float64Array {
    const { atoms } = this.context;
    if (this.order !== atoms.order) this.measure();
    if (this.values.length < STRIDE * atoms.count) this.values = new Float64Array(atoms.v.length);
    this.flow.fill(members, this.values);
    return this.values;
  }

  /** Measures the flow and takes it out of the compute's own group. */
  remove(): void {
    this.measure();
    this.removeFrom(this.context.group.indices());
  }

  /** Takes out the flow as last measured. */
  removeFrom(members: Int32Array): void {
    this.at(members);
    this.taken = members;
    this.add(-1);
  }

  restore(): void {
    this.add(1);
  }

  /** After new velocities were drawn between `remove` and `restore`: zeroes again the components that hold no heat. */
  reapply(): void {
    const { v } = this.context.atoms;
    for (const axis of this.flow.frozen ?? []) for (const i of this.taken) v[STRIDE * i + axis] = 0;
  }

  private add(sign: number): void {
    const { taken, values } = this;
    const { v } = this.context.atoms;
    for (let member = 0; member < taken.length; member++) {
      const k = STRIDE * taken[member];
      v[k] += sign * values[k];
      v[k + 1] += sign * values[k + 1];
      v[k + 2] += sign * values[k + 2];
    }
  }
}
