import type { Progress } from '../protocol/runs.ts';

const WINDOW_MILLISECONDS = 3000;

/** Steps a second, over the last few seconds of the current `run`. */
export class Pace {
  private samples: { readonly time: number; readonly progress: Progress }[] = [];

  /** `time` is in milliseconds. There is no answer until the step has advanced. */
  measure(progress: Progress, time: number): number | undefined {
    const last = this.samples.at(-1)?.progress;
    if (last && (last.firstStep !== progress.firstStep || last.step > progress.step)) this.samples = [];
    this.samples.push({ time, progress });
    while (this.samples.length > 2 && time - this.samples[1].time >= WINDOW_MILLISECONDS) this.samples.shift();
    const [first] = this.samples;
    const steps = progress.step - first.progress.step;
    return steps > 0 && time > first.time ? (1000 * steps) / (time - first.time) : undefined;
  }
}
