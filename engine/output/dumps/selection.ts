import { BINARY } from '../../../language/formula/operators.ts';
import type { GroupContext } from '../../definitions.ts';
import type { Origin } from '../../script/origin.ts';
import { inRegion } from '../../system/selections.ts';
import type { DumpColumn } from './writer.ts';

export const COMPARISONS = ['<', '<=', '>', '>=', '==', '!=', '|^'] as const;

export interface Threshold {
  readonly column: DumpColumn;
  readonly comparison: (typeof COMPARISONS)[number];
  /** LAST is the atom's own value at the frame before. */
  readonly limit: number | 'LAST';
  readonly origin: Origin;
}

/** Which atoms a dump writes: those of its group that are in its region and meet all its thresholds. */
export class Selection {
  region?: string;
  private thresholds: Threshold[] = [];

  constructor(private readonly context: GroupContext) {}

  addThreshold(threshold: Threshold): void {
    this.thresholds.push(threshold);
  }

  clearThresholds(): void {
    this.thresholds.forEach((_, k) => this.context.atoms.removeColumn(this.memoryName(k)));
    this.thresholds = [];
  }

  check(): void {
    if (this.region !== undefined) this.context.regions.require(this.region);
    for (const { column, origin } of this.thresholds) origin.guard(() => column.check?.());
  }

  /** In storage order. Call it once a frame: it moves LAST on. */
  indices(): Int32Array {
    const { atoms, group, regions } = this.context;
    let chosen = group.indices();
    if (this.region !== undefined) chosen = chosen.filter(inRegion(atoms, regions.require(this.region)));
    for (const [k, { column, comparison, limit, origin }] of this.thresholds.entries()) {
      const values = origin.guard(() => column.values());
      const holds = BINARY[comparison];
      const before = limit === 'LAST' ? this.exchange(this.memoryName(k), values) : undefined;
      chosen = chosen.filter((i) => holds(values[i], before ? before[i] : Number(limit)) === 1);
    }
    return chosen;
  }

  private memoryName(threshold: number): string {
    return `dump ${this.context.id} threshold ${threshold}`;
  }

  /** Keeps the values with their atoms, and returns those kept before; at first, the same ones. */
  private exchange(name: string, values: ArrayLike<number>): ArrayLike<number> {
    const { atoms } = this.context;
    const known = atoms.columns.get(name);
    const before = known?.array.slice(0, atoms.count) ?? values;
    const { array } = known ?? atoms.addColumn(name, Float64Array);
    for (let i = 0; i < atoms.count; i++) array[i] = values[i];
    return before;
  }
}
