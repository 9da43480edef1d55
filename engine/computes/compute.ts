import { ScriptError } from '../../language/errors.ts';
import type { Clock } from '../dynamics/clock.ts';
import type { Persistent } from '../fixes/saved-state.ts';
import { Registry } from '../registry.ts';
import type { Results, TableResult } from '../results.ts';
import type { Origin } from '../script/origin.ts';
import type { Group } from '../system/groups.ts';
import type { Chunker } from './chunks/chunker.ts';
import type { Thermometer } from './temperature/thermometer.ts';

export interface Compute extends Results, Pick<Persistent, 'state' | 'atomState' | 'atomsAdded'> {
  /** Whether evaluating it leaves nothing behind that later values depend on, so that a host may look at any time. */
  readonly stateless?: boolean;
  /** Before each run. */
  init?(): void;
  /** After each frame of a dump that names it in `dump_modify refresh`. */
  refresh?(): void;
  /** At the start of each run, once the atoms are wrapped and there are forces. */
  setup?(): void;
  /** When it is deleted. */
  dispose?(): void;
  /** If its number of rows can change: keeps that as it is now up to a step, for as long as the fix that asks exists. */
  holdRows?(fixId: string, until: number): void;
  /** If it sorts atoms into chunks. */
  readonly chunker?: Chunker;
  /** If it gives the normalised components of a bond order: their number, which end each atom's row. */
  readonly orderComponents?: { readonly count: number; cutoff(): number };
  /** If it measures a temperature. */
  readonly thermometer?: Thermometer;
  /** If it measures a pressure: the compute that gives the kinetic part, if any. */
  readonly barometer?: { temperatureId?: string };
}

export interface ComputeEntry {
  readonly id: string;
  readonly style: string;
  readonly group: Group;
  readonly origin: Origin;
  readonly compute: Compute;
}

export class Computes extends Registry<ComputeEntry> {
  /** Set while a host only looks on. It throws for a compute whose evaluation might change the run. */
  veto?: (entry: ComputeEntry) => void;

  constructor(private readonly clock: Clock) {
    super('compute');
  }

  /** Each result is then worked out at most once for a state of the system, however many use it. */
  add(entry: ComputeEntry): void {
    const { scalar, vector, array, perAtom, local } = entry.compute;
    if (scalar) scalar.value = this.remembering(entry, scalar.value.bind(scalar));
    const tables: (Pick<TableResult, 'values'> | undefined)[] = [vector, array, perAtom, local];
    for (const table of tables) if (table) table.values = this.remembering(entry, table.values.bind(table));
    this.set(entry.id, entry);
  }

  remove(id: string): void {
    this.require(id).compute.dispose?.();
    this.delete(id);
  }

  init(): void {
    for (const { compute, origin } of this.values()) origin.guard(() => compute.init?.());
  }

  setup(): void {
    for (const { compute, origin } of this.values()) origin.guard(() => compute.setup?.());
  }

  thermometer(id: string): Thermometer {
    const { compute, style } = this.require(id);
    if (compute.thermometer) return compute.thermometer;
    throw new ScriptError(`Compute ${id} has style ${style}, which does not measure a temperature.`, { word: id });
  }

  barometer(id: string): NonNullable<Compute['barometer']> {
    const { compute, style } = this.require(id);
    if (compute.barometer) return compute.barometer;
    throw new ScriptError(`Compute ${id} has style ${style}, which does not measure a pressure.`, { word: id });
  }

  private remembering<T>(entry: ComputeEntry, calculate: () => T): () => T {
    let known: { revision: number; value: T } | undefined;
    return () => {
      const { revision } = this.clock;
      if (known?.revision !== revision) {
        this.veto?.(entry);
        known = { revision, value: entry.origin.guard(calculate) };
      }
      return known.value;
    };
  }
}
