import type { Diagnostic } from '../../language/errors.ts';
import type { RunUpdate } from '../../main/protocol/runs.ts';
import { ThermoTable } from '../../main/protocol/thermo-table.ts';
import { Log } from './log.ts';

/** What the panels show of one run, rebuilt from its entries, whether they are pushed live or read from History. */
export class RunRecord {
  readonly log = new Log();
  readonly table = new ThermoTable();
  readonly warnings: Diagnostic[] = [];
  entryCount = 0;

  constructor(readonly id: number) {}

  /** Takes the entries that come next. Ones it has, and ones after a gap, change nothing. */
  absorb({ from, entries }: Pick<RunUpdate, 'from' | 'entries'>): void {
    if (from > this.entryCount) return;
    for (const entry of entries.slice(this.entryCount - from)) {
      if (entry.kind === 'log') this.log.append(entry.text);
      else if (entry.kind === 'warning') this.warnings.push(entry.warning);
      else this.table.absorb(entry);
      this.entryCount++;
    }
  }
}
