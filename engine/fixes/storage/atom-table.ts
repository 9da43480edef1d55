import { AtomState } from '../../computes/per-atom.ts';
import type { GroupContext } from '../../definitions.ts';
import { resolveTableInput, type TableInput } from '../../inputs.ts';
import type { TableResult } from '../../results.ts';

/** Values that a fix keeps for each atom, with a column for each input. */
export class AtomTable extends AtomState {
  readonly result: TableResult;

  constructor(
    readonly inputs: readonly TableInput[],
    private readonly owner: GroupContext,
  ) {
    for (const input of inputs) resolveTableInput(input, 'perAtom', owner);
    super(owner, 'fix', inputs.length);
    const values = (): Float64Array => this.array.subarray(0, inputs.length * owner.atoms.count);
    this.result = { columns: inputs.length > 1 ? inputs.length : 0, values };
  }

  /** Sets a column to its input plus `offset`, or adds those to it, for the members of the group. */
  take(column: number, adds: boolean, offset = 0): void {
    const values = resolveTableInput(this.inputs[column], 'perAtom', this.owner)();
    const { array, stride } = this;
    const members = this.owner.group.indices();
    for (let member = 0; member < members.length; member++) {
      const i = members[member];
      array[stride * i + column] = (adds ? array[stride * i + column] : 0) + values[i] + offset;
    }
  }
}
