/** How the window and the terminal put a run's state and figures into words. */
import type { Activity, Manner, Run } from './runs.ts';

const STATUS: Readonly<Record<Run['status'], string>> = {
  running: 'Running',
  finished: 'Finished',
  stopped: 'Stopped',
  failed: 'Failed',
  interrupted: 'Interrupted',
};

const grouped = new Intl.NumberFormat('en');
const rounded = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** Sorts `dump.2` before `dump.10`. */
export const inNumericOrder = new Intl.Collator('en', { numeric: true }).compare;

export function statusOf({ status, activity }: Run): string {
  if (activity?.stopping) return 'Stopping';
  if (activity?.queued) return 'Queued';
  return activity?.paused ? 'Paused' : STATUS[status];
}

export function formatCount(count: number): string {
  return grouped.format(count);
}

/** Such as `1 row` or `2,500 rows`. */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Such as `4 ranks, 2 threads`. Undefined if nothing was asked for. */
export function describeManner({ dry, ranks, threads }: Manner = {}): string | undefined {
  const phrases = [dry && 'dry run', ranks && counted(ranks, 'rank'), threads && counted(threads, 'thread')];
  return phrases.filter(Boolean).join(', ') || undefined;
}

/** Such as `0.4 s`, `12 s`, `3 min 20 s` or `2 h 5 min`. */
export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(whole / 60);
  return `${formatCount(Math.floor(minutes / 60))} h ${minutes % 60} min`;
}

export function durationOf({ startedAt, updatedAt, idle = 0 }: Run): string {
  return formatDuration((updatedAt - startedAt - idle) / 1000);
}

/** The user's name for a run or, without one, its values in its sweep or the name of its script. */
export function titleOf({ title, sweep, name }: Run): string {
  return title ?? sweep?.label ?? name;
}

/** `melt` for `in.melt` and `melt.lmp`. */
export function stemOf(scriptName: string): string {
  return scriptName.replace(/^in\.|\.(in|lmp)$/g, '');
}

/** Such as `melt-run-12`, for the files that are made from a run. */
export function fileStemOf({ name, id }: Run): string {
  return `${stemOf(name)}-run-${id}`;
}

/** Such as `0 B`, `12 kB` or `1.5 GB`. */
export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${rounded.format(bytes / 1000 ** power)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

export interface ProgressReport {
  /** From 0 to 1. */
  readonly fraction: number;
  /** The step and, once the pace is known, the steps a second and the time left. */
  readonly phrases: readonly string[];
}

export function describeProgress({ progress, stepsPerSecond }: Activity = {}): ProgressReport | undefined {
  if (!progress) return undefined;
  const { step, firstStep, lastStep } = progress;
  const phrases = [`Step ${formatCount(step)} of ${formatCount(lastStep)}`];
  if (stepsPerSecond) {
    phrases.push(`${rounded.format(stepsPerSecond)} steps/s`);
    phrases.push(`${formatDuration(Math.max(0, lastStep - step) / stepsPerSecond)} left`);
  }
  return { fraction: lastStep > firstStep ? Math.min(1, (step - firstStep) / (lastStep - firstStep)) : 1, phrases };
}
