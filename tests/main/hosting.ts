import type { Reading, RunEvent } from '../../main/protocol/runs.ts';
import type { Steering } from '../../main/protocol/steering.ts';
import type { RunRequest } from '../../main/runs/backend.ts';
import { HostedRun } from '../../main/runs/embedded/hosted-run.ts';
import { scratchFolder } from './scratch.ts';

/** The engine's side of a run, in this process. Each method resolves when the run next pauses or ends. */
export class Hosted {
  readonly events: RunEvent[] = [];
  readonly directory = scratchFolder();
  private rested?: () => void;
  private readonly run = new HostedRun((batch) => {
    this.events.push(...batch);
    setImmediate(() => {
      this.run.receive({ kind: 'received' });
      if (batch.at(-1).kind === 'finished' || batch.findLast((event) => event.kind === 'paused')?.paused) this.rested();
    });
  });

  start(text: string, steering: Steering[] = [], more: Partial<RunRequest> = {}) {
    const request = { script: { name: 'in.a', text }, directory: this.directory, threads: 1, steering, ...more };
    return this.send({ kind: 'start', request });
  }

  steer(steering: Steering) {
    return this.send({ kind: 'steer', steering });
  }

  /** Resolves to the reply. */
  async command(text: string) {
    const order = { kind: 'command', text } as const;
    await (this.ending ? this.send({ kind: 'continue', steering: [order] }) : this.steer(order));
    return this.all('reply').at(-1);
  }

  send(message: Parameters<HostedRun['receive']>[0]) {
    return new Promise<void>((resolve) => {
      this.rested = resolve;
      this.run.receive(message);
    });
  }

  all<Kind extends RunEvent['kind']>(kind: Kind) {
    return this.events.filter((event): event is Extract<RunEvent, { kind: Kind }> => event.kind === kind);
  }

  get ending() {
    const last = this.events.at(-1);
    return last.kind === 'finished' ? last : undefined;
  }

  /** Every value of every row. */
  get values() {
    return this.all('rows').flatMap(({ values }) => [...values]);
  }

  get lastRow() {
    return this.values.slice(-this.all('header').at(-1).columns.length);
  }

  reading(name: string): Reading {
    return this.all('inspection')
      .at(-1)
      .readings.find((reading) => reading.name === name);
  }
}

/** A script run straight through. */
export async function undisturbed(text: string, more?: Partial<RunRequest>) {
  const run = new Hosted();
  await run.start(text, [], more);
  if (run.ending.error) throw new Error(run.ending.error.message);
  return run;
}
