/** Holds runs back until all of a sweep are known, and then gives them to their back end at once or in turn. */
import { explain } from '../explain.ts';
import type { RunEvent } from '../protocol/runs.ts';
import type { Steering } from '../protocol/steering.ts';
import type { Backend, Report, RunControl, RunRequest, SweepMember } from './backend.ts';
import { failure, stopped } from './endings.ts';

interface Ticket extends SweepMember {
  /** The standing orders that came while it waited. */
  readonly orders: Map<Steering['kind'], Steering>;
  control?: RunControl;
  cancelled?: boolean;
}

export class Queue {
  /** Stands in for the back end: what is started on it waits. */
  readonly entrance: Backend;
  private readonly waiting: Ticket[] = [];

  constructor(private readonly backend: Backend) {
    this.entrance = { ...backend, start: (request, report) => this.add(request, report) };
  }

  private add(request: RunRequest, report: Report): RunControl {
    const ticket: Ticket = { request, report, orders: new Map() };
    this.waiting.push(ticket);
    const steer = (steering: Steering): void => {
      if (ticket.control) ticket.control.steer?.(steering);
      else if (steering.kind === 'watch' || steering.kind === 'breakpoints') ticket.orders.set(steering.kind, steering);
    };
    return {
      stop: () => (ticket.control ? ticket.control.stop() : cancel(ticket)),
      kill: () => (ticket.control ? ticket.control.kill() : cancel(ticket)),
      detach: () => ticket.control?.detach?.(),
      answerShell: (allowed) => {
        // Each of the others would only ask again.
        if (!allowed) this.waiting.filter(({ control }) => !control).forEach(cancel);
        ticket.control?.answerShell(allowed);
      },
      look: (wish) => ticket.control?.look?.(wish),
      steer: this.backend.isOurEngine ? steer : undefined,
    };
  }

  /** Call it once every run has been added. */
  open(): void {
    const { backend, waiting } = this;
    if (!backend.startSweep) {
      for (const { report } of waiting.slice(1)) report([{ kind: 'queued', queued: true }]);
      return this.startNext();
    }
    try {
      backend.startSweep(waiting).forEach((control, i) => (waiting[i].control = control));
    } catch (error) {
      for (const { report } of waiting) report(refusal(error));
    }
  }

  private startNext(): void {
    for (let ticket; (ticket = this.waiting.shift());) {
      if (ticket.cancelled) continue;
      const { request, report, orders } = ticket;
      const steering = [...(request.steering ?? []), ...orders.values()];
      try {
        report([{ kind: 'queued', queued: false }]);
        ticket.control = this.backend.start({ ...request, steering }, (events) => {
          if (events.at(-1)?.kind !== 'finished') return report(events);
          // The next starts first, so that a listener never finds the sweep with nothing under way.
          this.startNext();
          report(events);
        });
        return;
      } catch (error) {
        report(refusal(error));
      }
    }
  }
}

function cancel(ticket: Ticket): void {
  if (ticket.cancelled) return;
  ticket.cancelled = true;
  queueMicrotask(() => ticket.report(stopped('The run was stopped before its turn came.')));
}

function refusal(error: unknown): RunEvent[] {
  return failure({ message: `The run could not start: ${explain(error)}` });
}
