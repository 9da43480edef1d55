/** How often the panels follow a run. The window and the engine share the processor. */
import type { Run, RunUpdate } from '../../main/protocol/runs.ts';

/** From so many on, the engine has work for every core, and whatever the window does slows the run. */
const ATOMS_PER_CORE = 750;
const [LIGHT_MILLISECONDS, HEAVY_MILLISECONDS] = [250, 900];

export function isHeavy({ activity }: Run): boolean {
  if (!activity?.progress || activity.paused || activity.lasting) return false;
  return activity.progress.atoms >= ATOMS_PER_CORE * navigator.hardwareConcurrency;
}

/** The share of all cores that the charts, or the 3D view, may take from a heavy run. */
const SHARE_OF_PANEL = 0.005;

/** How many times as long as it has worked a panel rests: as `usual`, or longer beside a heavy run on few cores. */
export function restPerWork(runs: readonly Run[], usual: number): number {
  return runs.some(isHeavy) ? Math.max(usual, 1 / (SHARE_OF_PANEL * navigator.hardwareConcurrency)) : usual;
}

function stateOf({ status, activity, title, notes, pinned }: Run): string {
  const { paused, stopping, queued, waiting, asksForShell } = activity ?? {};
  return JSON.stringify([status, title, notes, pinned, paused, stopping, queued, waiting, asksForShell]);
}

/** Gathers the updates in which a run only goes on, so that they are drawn together. All others pass at once. */
export class UpdatePacer {
  private held: RunUpdate[] = [];
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly show: (updates: readonly RunUpdate[]) => void) {}

  /** `before` is the run as the panels have it. */
  add(update: RunUpdate, before?: Run): void {
    const { run, entries } = update;
    this.held.push(update);
    const goesOn = before && run.activity && !run.activity.paused && stateOf(run) === stateOf(before);
    if (!goesOn || entries.some(({ kind }) => kind === 'reply')) return this.flush();
    const holdsHeavy = (): boolean => this.held.some((other) => isHeavy(other.run));
    this.timer ??= setTimeout(() => {
      if (holdsHeavy()) this.timer = setTimeout(() => this.flush(), HEAVY_MILLISECONDS - LIGHT_MILLISECONDS);
      else this.flush();
    }, LIGHT_MILLISECONDS);
  }

  flush(): void {
    const { held } = this;
    clearTimeout(this.timer);
    [this.held, this.timer] = [[], undefined];
    if (held.length > 0) this.show(held);
  }
}
