import type { RunEvent } from '../protocol/runs.ts';

/** Gathers what a back end hears into few events: log text joined, rows packed, only the latest line. */
export class Batch {
  private events: RunEvent[] = [];
  private text = '';
  private values: number[] = [];
  private line?: RunEvent;

  log(text: string): void {
    this.text += text;
  }

  row(values: readonly number[]): void {
    for (const value of values) this.values.push(value);
  }

  add(event: RunEvent): void {
    if (event.kind === 'line') {
      this.line = event;
    } else {
      this.seal();
      this.events.push(event);
    }
  }

  /** Empties the batch. */
  take(): RunEvent[] {
    this.seal();
    const events = this.line ? [this.line, ...this.events] : this.events;
    this.events = [];
    this.line = undefined;
    return events;
  }

  private seal(): void {
    if (this.text) this.events.push({ kind: 'log', text: this.text });
    if (this.values.length > 0) this.events.push({ kind: 'rows', values: Float64Array.from(this.values) });
    this.text = '';
    this.values = [];
  }
}
