/** The tables of a run in History: its thermo rows, and those among the files that it wrote. */
import { relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { readableText } from '../../engine/formats/text.ts';
import type { History } from '../history/history.ts';
import { ThermoTable } from '../protocol/thermo-table.ts';
import type { UnitFinder } from '../tables/file-table.ts';
import { outputUnits, type ReadFile } from '../tables/output-units.ts';
import { holdsTable } from '../tables/recognition.ts';

/** An input that is larger is taken for data, and not for a script. */
const MAX_SCRIPT_BYTES = 2 ** 18;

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

function* inputsOf(history: History, id: number): Generator<ReadFile> {
  for (let from = 0, page; (page = history.entriesAmong(id, ['input'], from)).length > 0;) {
    for (const [number, entry] of page) {
      from = number + 1;
      if (entry.kind !== 'input' || entry.size > MAX_SCRIPT_BYTES) continue;
      const text = (): string | undefined => {
        const bytes = history.copies.read(id, number);
        return bytes && readableText(bytes);
      };
      yield { path: entry.path, text };
    }
  }
}

/** The script is read when the file has its first row, by when History has what it has included so far. */
export function unitsOfOutput(history: History, id: number, name: string): UnitFinder {
  const found = new Map<string, string>();
  let unitOf: UnitFinder | undefined;
  return (column) => {
    unitOf ??= outputUnits(history.script(id), [...inputsOf(history, id)], name);
    const unit = found.get(column) ?? unitOf(column);
    found.set(column, unit);
    return unit;
  };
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
