/** Answers the window's wishes for frames inside the engine's process, no more often than the run can afford. */
import type { Session } from '../../engine/session.ts';
import { explain } from '../explain.ts';
import type { RunEvent } from '../protocol/runs.ts';
import type { Sight, Wish } from '../protocol/viewer.ts';
import { toBytes } from '../protocol/wire.ts';
import type { Batch } from '../runs/batch.ts';
import { freeze } from './frozen-system.ts';
import { withLiveSystem } from './live-system.ts';
import { frameOf } from './system.ts';

/** Between frames the engine works at least so long, and so many times as long as the last one took. */
const FRAME_MILLISECONDS = 30;
const WORK_PER_FRAME = 100;
/** For so long after a frame, the engine looks for the next wish sooner than for other messages. */
const EXPECTANT_MILLISECONDS = 500;
const UNCHANGED_MILLISECONDS = 200;
/** History keeps no last frame of a larger system. */
const MOST_KEPT_ATOMS = 2_000_000;

export class LiveView {
  private waiting?: { readonly number: number; readonly wish: Wish };
  private timer?: NodeJS.Timeout;
  private sentAt = -Infinity;
  private dueAt = 0;
  private listenedAt = 0;

  constructor(
    private readonly session: () => Session | undefined,
    /** Whether the run stands still, so that a frame costs it nothing. */
    private readonly isIdle: () => boolean,
    private readonly send: (event: RunEvent) => void,
  ) {}

  /** It replaces a wish that still waits. One with nothing `known` comes from the user's hand, and does not wait. */
  ask(number: number, wish: Wish): void {
    this.waiting = { number, wish };
    clearTimeout(this.timer);
    this.poll();
  }

  /** Call at each checkpoint. It answers a wish that is due, and says whether to let messages in. */
  arrive(): boolean {
    if (!this.waiting && this.sentAt === -Infinity) return false;
    const now = performance.now();
    if (this.waiting) {
      if (now >= this.dueAt && this.hasValues(this.waiting.wish)) this.answer();
      return false;
    }
    if (now - this.sentAt > EXPECTANT_MILLISECONDS) this.sentAt = -Infinity;
    if (now < this.dueAt || now - this.listenedAt < FRAME_MILLISECONDS / 3) return false;
    this.listenedAt = now;
    return true;
  }

  /** Call when the run ends. It gives History the system as it is now. */
  leave(batch: Batch): void {
    const session = this.session();
    this.waiting = undefined;
    if (!session || session.world.atoms.count > MOST_KEPT_ATOMS) return;
    try {
      const bytes = withLiveSystem(session, (system) => toBytes(freeze(system)));
      if (bytes) batch.add({ kind: 'lastFrame', bytes });
    } catch {
      // There was no memory left for it. That must not change how the run ends.
    }
  }

  /** Timers fire only while the engine waits, which is at a checkpoint. */
  private poll(): void {
    if (!this.waiting) return;
    if (this.waiting.wish.known === undefined || this.isIdle()) this.answer();
    else this.timer = setTimeout(() => this.poll(), UNCHANGED_MILLISECONDS).unref();
  }

  /** A fix may have values only on some steps, for which it is worth waiting. */
  private hasValues({ value = '' }: Wish): boolean {
    const world = this.session()?.world;
    const every = world?.fixes.get(/^f_([^[]+)/.exec(value)?.[1] ?? '')?.fix.every ?? 1;
    return !world || world.clock.step % every === 0;
  }

  private answer(): void {
    if (!this.waiting) return;
    const { number, wish } = this.waiting;
    this.waiting = undefined;
    const start = performance.now();
    this.send({ kind: 'sight', number, sight: this.see(wish) });
    this.sentAt = performance.now();
    this.dueAt = this.sentAt + Math.max(FRAME_MILLISECONDS, WORK_PER_FRAME * (this.sentAt - start));
  }

  private see(wish: Wish): Sight {
    const session = this.session();
    const version = (): string => `${session?.world.clock.step} ${session?.world.clock.revision}`;
    if (wish.known === version()) return { version: wish.known, again: UNCHANGED_MILLISECONDS };
    try {
      const frame = session && withLiveSystem(session, (system) => frameOf(system, wish));
      if (frame) return { frame, version: version(), again: 0 };
      return { problem: 'The script has not made a box yet.', version: version(), again: UNCHANGED_MILLISECONDS };
    } catch (error) {
      return { problem: explain(error) };
    }
  }
}
