/** What styles with a value or some state for each atom have in common. */
import type { GroupContext } from '../definitions.ts';
import type { SavedColumn } from '../fixes/saved-state.ts';
import type { TableResult } from '../results.ts';
import { type Column, STRIDE } from '../system/atoms.ts';

/** A per-atom result. `fill` is given zeros, which atoms outside the group keep. */
export function perAtomTable(
  { atoms }: Pick<GroupContext, 'atoms'>,
  columns: number,
  fill: (values: Float64Array) => void,
): TableResult {
  return {
    columns,
    values() {
      const values = new Float64Array(Math.max(columns, 1) * atoms.count);
      fill(values);
      return values;
    },
  };
}

/** Numbers that a fix or compute keeps for each atom. They follow the atoms through sorting; a new atom gets zeros. */
export class AtomState {
  private readonly name: string;
  private readonly column: Column<Float64Array>;

  constructor(
    private readonly context: Pick<GroupContext, 'atoms' | 'id'>,
    owner: 'fix' | 'compute',
    readonly stride = STRIDE,
  ) {
    this.name = `${owner} ${context.id}`;
    this.column = context.atoms.addColumn(this.name, Float64Array, stride);
  }

  /** Replaced when atoms are added, so do not keep it. */
  get array(): Float64Array {
    return this.column.array;
  }

  /** Copies the rows of the atoms from index `first` on. */
  takeFrom(first: number, values: Float64Array): void {
    this.array.set(values.subarray(this.stride * first, this.stride * this.context.atoms.count), this.stride * first);
  }

  /** For restart files. */
  saved(width = this.stride): SavedColumn[] {
    return [{ column: this.column, width }];
  }

  readonly dispose = (): void => this.context.atoms.removeColumn(this.name);
}
