import { ScriptError } from '../../../language/errors.ts';
import type { Rest } from '../../../language/grammar/index.ts';
import type { Origin } from '../../script/origin.ts';
import { whileWrapped } from '../../system/boundaries.ts';
import type { Group } from '../../system/groups.ts';
import type { Output } from '../outputs.ts';
import { DumpFiles } from './files.ts';
import { Selection } from './selection.ts';
import type { DumpSettings } from './settings.ts';
import { Timetable } from './timetable.ts';
import type { DumpContext, DumpFrame, DumpWriter } from './writer.ts';

/** IDs are distinct and mostly dense, so that atoms can be dealt into place. */
function sortedById(indices: Int32Array, id: Int32Array): Int32Array {
  const largest = indices.reduce((most, i) => Math.max(most, id[i]), 0);
  if (largest <= 16 * indices.length) {
    const slots = new Int32Array(largest + 1).fill(-1);
    for (const i of indices) slots[id[i]] = i;
    let count = 0;
    for (const i of slots) if (i >= 0) slots[count++] = i;
    if (count === indices.length) return slots.subarray(0, count);
  }
  return indices.slice().sort((a, b) => id[a] - id[b]);
}

/** What all dump styles share: when to write, which atoms, in which order and to which file. */
export class Dump implements Output {
  readonly id: string;
  readonly group: Group;
  readonly origin: Origin;
  readonly settings: DumpSettings;
  readonly selection: Selection;
  readonly files: DumpFiles;
  /** The `dump_modify` that set the pace. */
  paceOrigin: Origin;
  private readonly timetable: Timetable;
  /** The step on which it was last due. */
  private last?: number;
  private values?: Float64Array;

  constructor(
    readonly style: string,
    readonly writer: DumpWriter,
    readonly context: DumpContext,
    /** Reads and applies the keywords of `dump_modify`. */
    readonly modify: (words: Rest) => void,
  ) {
    ({ id: this.id, group: this.group, settings: this.settings } = context);
    this.origin = this.paceOrigin = context.script.origin;
    this.selection = new Selection(context);
    this.files = new DumpFiles(context.fileName, this.settings, context.files, context.once);
    this.timetable = new Timetable(this.settings, context);
  }

  init(): void {
    const { files, settings, writer } = this;
    const { clock, computes, variables } = this.context;
    for (const column of writer.columns) column.check?.();
    this.selection.check();
    if (settings.skip !== undefined) variables.requireForm(settings.skip, 'number');
    if (settings.refresh !== undefined) computes.require(settings.refresh);
    if (typeof settings.sort === 'number' && Math.abs(settings.sort) > writer.columns.length)
      throw new ScriptError(`Dump ${this.id} has no column ${Math.abs(settings.sort)} to sort by.`);
    writer.init?.();
    if (!writer.ownsFile && !files.oneAFrame) files.open(files.nameAt(clock.step));
  }

  start(): void {
    if (this.timetable.isOnGrid || (this.settings.first && this.last === undefined)) this.writeUnlessDone();
    this.plan();
  }

  plan(): void {
    this.paceOrigin.guard(() => this.timetable.plan());
  }

  isDue(): boolean {
    return this.timetable.isDue;
  }

  write(): void {
    if (this.writeUnlessDone() || this.isDue()) this.plan();
  }

  finish(): void {
    this.writer.finish?.();
  }

  close(): void {
    try {
      this.selection.clearThresholds();
      this.writer.close?.();
    } finally {
      this.files.close();
    }
  }

  /** Writes the present state, unless `delay` or `skip` says not to. */
  snapshot(): void {
    const { files, settings, writer } = this;
    const { clock, computes, variables } = this.context;
    if (clock.step < settings.delay || (settings.skip !== undefined && variables.number(settings.skip) !== 0)) return;
    const { columns } = writer;
    const chosen = writer.rowCount ? new Int32Array(writer.rowCount()).map((_, i) => i) : this.selection.indices();
    const derived = columns.map((column) => (column.derived ? column.values() : undefined));
    this.wrappedIfAsked(() => {
      const data = columns.map((column, k) => derived[k] ?? column.values());
      const indices = this.sorted(chosen, data);
      const fileName = files.nameAt(clock.step);
      const frame: DumpFrame = {
        step: clock.step,
        time: clock.time,
        rowCount: indices.length,
        columnCount: columns.length,
        names: columns.map(({ name }, k) => settings.names.get(k) ?? name),
        fileName,
        firstInFile: files.begin(fileName),
        file: () => files.open(fileName),
      };
      writer.begin?.(frame);
      this.values = interleaved(data, indices, this.values);
      writer.write({ indices, values: this.values }, frame);
    });
    files.end();
    if (settings.refresh !== undefined) computes.require(settings.refresh).compute.refresh?.();
  }

  private writeUnlessDone(): boolean {
    const { step } = this.context.clock;
    if (this.last === step) return false;
    this.last = step;
    this.snapshot();
    return true;
  }

  private sorted(indices: Int32Array, data: readonly ArrayLike<number>[]): Int32Array {
    const { sort } = this.settings;
    if (sort === 'off') return indices;
    if (sort === 'id') return sortedById(indices, this.context.atoms.id);
    const key = data[Math.abs(sort) - 1];
    return indices.slice().sort((a, b) => Math.sign(sort) * (key[a] - key[b]) || a - b);
  }

  private wrappedIfAsked(work: () => void): void {
    if (this.settings.pbc) whileWrapped(this.context, work);
    else work();
  }
}

function interleaved(columns: readonly ArrayLike<number>[], indices: Int32Array, spare?: Float64Array): Float64Array {
  const size = indices.length * columns.length;
  const values = spare?.length === size ? spare : new Float64Array(size);
  for (let row = 0, at = 0; row < indices.length; row++) {
    const i = indices[row];
    for (let k = 0; k < columns.length; k++) values[at++] = columns[k][i];
  }
  return values;
}
