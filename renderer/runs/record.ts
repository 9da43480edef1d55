import type { Diagnostic } from '../../language/errors.ts';
import type { Reading, RunUpdate } from '../../main/protocol/runs.ts';
import { addToTranscript, type Exchange } from '../../main/protocol/transcript.ts';
import { Gallery } from '../images/gallery.ts';
import { call } from '../services/client.ts';
import { Log } from './log.ts';

/** What the panels show of one run, rebuilt from its entries, whether they are pushed live or read from History. */
export class RunRecord {
  readonly log = new Log((entry) => call('readLog', { id: this.id, entry }));
  readonly gallery = new Gallery();
  readonly warnings: Diagnostic[] = [];
  readonly transcript: Exchange[] = [];
  /** The latest inspection. */
  readings?: readonly Reading[];
  entryCount = 0;
  private readonly courses = new Map<string, number[]>();

  constructor(readonly id: number) {}

  /** Takes the entries that come next. Ones it has, and ones after a gap, change nothing. */
  absorb({ from, entries }: Pick<RunUpdate, 'from' | 'entries'>): void {
    if (from > this.entryCount) return;
    for (const entry of entries.slice(this.entryCount - from)) {
      if (entry.kind === 'log') this.log.append(this.entryCount, entry.text);
      else if (entry.kind === 'unread') this.log.reserve(this.entryCount, entry);
      else if (entry.kind === 'warning') this.warnings.push(entry.warning);
      else if (entry.kind === 'command' || entry.kind === 'reply') addToTranscript(this.transcript, entry);
      else if (entry.kind === 'inspection') this.note(entry.readings);
      else if (entry.kind === 'file') this.gallery.add(this.entryCount, entry);
      this.entryCount++;
    }
  }

  /** The numbers that a reading has had in the inspections so far. */
  courseOf({ section, name }: Reading): number[] {
    const course = this.courses.get(`${section} ${name}`) ?? [];
    this.courses.set(`${section} ${name}`, course);
    return course;
  }

  private note(readings: readonly Reading[]): void {
    this.readings = readings;
    for (const reading of readings) if (typeof reading.value === 'number') this.courseOf(reading).push(reading.value);
  }
}
