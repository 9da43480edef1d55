/** Keeps the tables that the charts show up to date, and forgets the others. */
import { basename } from 'node:path';
import { explain } from '../explain.ts';
import type { History } from '../history/history.ts';
import type { Source } from '../protocol/charts/request.ts';
import { ThermoTable } from '../protocol/thermo-table.ts';
import { titleOf } from '../protocol/wording.ts';
import type { FollowedFile } from '../tables/file-table.ts';
import type { LabelledTable } from './datasets.ts';
import { RunOutputs, RunThermo, unitsOfOutput } from './run-tables.ts';

/** A file that no run of ours writes counts as finished once it has not changed for so long. */
const QUIET_MILLISECONDS = 3000;
/** Tables that are not shown stay while all together have no more values than this. */
const MAX_SPARE_VALUES = 2_000_000;
const MAX_TABLES = 200;

export interface Loaded extends LabelledTable {
  /** Changes whenever the table does. */
  readonly version: string;
}

type Load = () => Promise<Omit<Loaded, 'label' | 'id'>>;

/** The readers of files take longer to load than a run's own rows do to draw. */
const readers = (): Promise<typeof import('../tables/file-table.ts')> => import('../tables/file-table.ts');

export class Sources {
  /** The least recently used first. */
  private readonly held = new Map<string, { load: Load; turn: Promise<unknown>; values: number }>();
  private outputs = new Map<number, RunOutputs>();

  /** `confine` gives the real path of a file that the user has opened, and throws for any other. */
  constructor(
    private readonly history: History,
    private readonly confine: (path: string) => string,
  ) {}

  outputsOf(id: number): ReturnType<RunOutputs['tables']> {
    if (this.outputs.size > MAX_TABLES) this.outputs = new Map();
    const outputs = this.outputs.get(id) ?? new RunOutputs(this.history, id);
    this.outputs.set(id, outputs);
    return outputs.tables();
  }

  /** A source that cannot be read has no rows, and a remark that says why. */
  async load(sources: readonly Source[]): Promise<Loaded[]> {
    const loaded: Loaded[] = [];
    for (const { label, ...source } of sources) {
      const key = JSON.stringify(source);
      const held = this.held.get(key) ?? { load: this.loaderOf(source), turn: Promise.resolve(), values: 0 };
      this.held.delete(key);
      this.held.set(key, held);
      // One reading at a time, as each goes on where the last ended.
      const reading = held.turn.then(held.load).then((result) => ({ ...result, label: label ?? this.labelOf(source) }));
      const settled = reading.catch((error: unknown): Loaded => {
        const remark = explain(error);
        return { label: '', table: new ThermoTable(), version: remark, remark };
      });
      held.turn = settled;
      const result = await settled;
      held.values = result.table.rowCount * result.table.columns.length;
      loaded.push({ ...result, id: source.kind === 'file' ? undefined : source.id });
    }
    const spare = [...this.held].slice(0, -sources.length);
    let values = spare.reduce((sum, [, held]) => sum + held.values, 0);
    for (const [key, held] of spare) {
      if (values > MAX_SPARE_VALUES || this.held.size > MAX_TABLES) this.held.delete(key);
      values -= held.values;
    }
    return loaded;
  }

  private labelOf(source: Source): string {
    if (source.kind === 'file') return basename(source.path);
    return `${source.id} · ${titleOf(this.history.run(source.id))}`;
  }

  private loaderOf(source: Source): Load {
    if (source.kind === 'output') return this.outputLoader(source.id, source.name);
    if (source.kind === 'file') {
      const path = this.confine(source.path);
      let file: FollowedFile | undefined;
      let isFirst = true;
      return async () => {
        file ??= new (await readers()).FollowedFile(path, basename(source.path));
        await file.refresh((modified) => !isFirst && Date.now() - modified < QUIET_MILLISECONDS);
        isFirst = false;
        return { table: file.result.table, version: file.version, remark: file.result.caveat };
      };
    }
    const thermo = new RunThermo(this.history, source.id);
    return async () => {
      await thermo.refresh();
      return { table: thermo.table, version: String(thermo.table.rowCount) };
    };
  }

  /** While the run goes, the file itself. After that History's copy, or failing that the file again. */
  private outputLoader(id: number, name: string): Load {
    let file: FollowedFile | undefined;
    let copy: Awaited<ReturnType<Load>> | undefined;
    return async () => {
      const { status, updatedAt } = this.history.run(id);
      const isLive = status === 'running';
      const version = `copy ${updatedAt}`;
      if (!isLive && copy?.version === version) return copy;
      const output = this.outputsOf(id).get(name);
      if (!output) {
        const remark = isLive ? undefined : `Run ${id} wrote no table ${name}, or it is gone.`;
        return { table: new ThermoTable(), version: status, remark };
      }
      const { FollowedFile, readTable } = await readers();
      const bytes = isLive ? undefined : this.history.copies.read(id, output.entry);
      if (bytes) {
        const { table, caveat } = await readTable(name, bytes, unitsOfOutput(this.history, id, name));
        file = undefined;
        return (copy = { table, version, remark: caveat });
      }
      file ??= new FollowedFile(output.path, name, unitsOfOutput(this.history, id, name));
      await file.refresh(() => isLive);
      const isRewritten = !isLive && file.modified > updatedAt + 1;
      const remark = isRewritten
        ? `${name} has changed since run ${id}, and History has no copy of it.`
        : file.result.caveat;
      return { table: file.result.table, version: file.version, remark };
    };
  }
}
