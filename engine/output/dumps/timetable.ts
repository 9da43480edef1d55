import { ScriptError } from '../../../language/errors.ts';
import { sprintf } from '../../../language/printf.ts';
import type { Context } from '../../definitions.ts';
import { nextStep } from '../schedule.ts';
import type { DumpSettings } from './settings.ts';

/** Times that differ by less than this fraction of a time step are the same. */
const SLACK = 1e-6;

/** When a dump is due. */
export class Timetable {
  /** A step or a time, as the pace has it. */
  private next = Infinity;

  constructor(
    private readonly settings: DumpSettings,
    private readonly context: Pick<Context, 'clock' | 'variables'>,
  ) {}

  /** Whether this step is on a regular interval's grid. */
  get isOnGrid(): boolean {
    const { pace } = this.settings;
    const { step, time, dt } = this.context.clock;
    if (typeof pace.every !== 'number') return false;
    if (pace.in === 'steps') return step % pace.every === 0;
    return Math.abs(time - Math.round(time / pace.every) * pace.every) < SLACK * dt;
  }

  get isDue(): boolean {
    const { step, time, dt } = this.context.clock;
    return this.settings.pace.in === 'steps' ? step >= this.next : time + SLACK * dt >= this.next;
  }

  /** Finds the first occasion after this step. */
  plan(): void {
    const { pace } = this.settings;
    this.next = pace.in === 'steps' ? nextStep(pace.every, this.context) : this.nextTime();
  }

  private nextTime(): number {
    const { every } = this.settings.pace;
    const { clock, variables } = this.context;
    const now = clock.time + SLACK * clock.dt;
    if (typeof every === 'number') return (Math.floor(now / every) + 1) * every;
    const next = variables.number(every.variable);
    if (next > clock.time) return next;
    throw new ScriptError(
      sprintf('Variable %s must give a time after %.10g, but it gives %.10g.', every.variable, clock.time, next),
      { word: `v_${every.variable}`, hint: 'It is the next time to write at, not an interval.' },
    );
  }
}
