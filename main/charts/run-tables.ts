/** The tables of a run in History: its thermo rows, and those among the files that it wrote. */
import { relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { History } from '../history/history.ts';
import { ThermoTable } from '../protocol/thermo-table.ts';
import { holdsTable } from '../tables/recognition.ts';

/** Reads on from where it left off, so it follows a live run. */
export class RunThermo {
  readonly table = new ThermoTable();
  private next = 0;

  constructor(
    private readonly history: History,
    private readonly id: number,
  ) {}

  /** Whether there was anything to read. */
  readPage(): boolean {
    this.table.reserve(this.history.run(this.id).rowCount);
    const page = this.history.entriesAmong(this.id, ['header', 'rows'], this.next);
    for (const [number, entry] of page) {
      this.table.absorb(entry);
      this.next = number + 1;
    }
    return page.length > 0;
  }

  /** Up to the rows that there are now, as a fast run may never be caught up with. */
  async refresh(): Promise<void> {
    const { rowCount } = this.history.run(this.id);
    while (this.table.rowCount < rowCount && this.readPage()) await setImmediate();
  }
}

export function thermoTableOf(history: History, id: number): ThermoTable {
  const thermo = new RunThermo(history, id);
  while (thermo.readPage());
  return thermo.table;
}

export interface OutputTable {
  readonly path: string;
  /** The last entry that names it, under which History keeps its copy. */
  readonly entry: number;
}

export class RunOutputs {
  private readonly files = new Map<string, OutputTable & { isTable?: boolean }>();
  private next = 0;

  constructor(
    private readonly history: History,
    private readonly id: number,
  ) {}

  /** By their paths from the run's folder, with `/` between the parts. */
  tables(): Map<string, OutputTable> {
    const { history, id, files } = this;
    const { directory, status } = history.run(id);
    for (const [entry, path] of history.filesOf(id, this.next)) {
      const name = relative(directory, path).replaceAll('\\', '/');
      files.set(name, { path, entry, isTable: files.get(name)?.isTable });
      this.next = entry + 1;
    }
    for (const file of files.values()) {
      const isKept = status !== 'running' && !file.isTable && history.copies.has(id, file.entry);
      file.isTable = isKept || (file.isTable ?? holdsTable(file.path));
    }
    return new Map([...files].filter(([, { isTable }]) => isTable));
  }
}
