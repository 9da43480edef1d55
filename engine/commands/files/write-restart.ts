import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  either,
  file,
  integer,
  keywords,
  optional,
  type ValueOf,
  variableReference,
} from '../../../language/grammar/index.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { restartBytes } from '../../formats/restart/restart-file.ts';
import type { Output } from '../../output/outputs.ts';
import { type Interval, nextStep } from '../../output/schedule.ts';
import type { Origin } from '../../script/origin.ts';
import { whileWrapped } from '../../system/boundaries.ts';
import { captureRestart } from './restart-capture.ts';
import { atStep, prepareToWrite } from './writing.ts';

/** The engine is one process, so any of these makes one piece, as it does in LAMMPS on one. */
const PIECES = keywords({
  fileper: integer('number of processes that share a piece', { min: 1 }),
  nfile: integer('number of pieces, at most one a process', { min: 1 }),
});

function checkNames(names: readonly string[], pieces: ValueOf<typeof PIECES>): void {
  const keyword = (['fileper', 'nfile'] as const).find((known) => pieces[known] !== undefined);
  const split = names.filter((name) => name.includes('%'));
  if (keyword && split.length === 0) throw new ScriptError(`${keyword} needs a % in the file name.`, { word: keyword });
  if (split.length > 0 && split.length < names.length)
    throw new ScriptError('Either both names have a %, or neither.', { word: split[0] });
}

function save(name: string, context: Context): void {
  const { files } = context;
  const split = name.includes('%');
  const { main, piece } = restartBytes(captureRestart(context), split);
  // The base comes last, since it is by the base that a set is found.
  if (split) files.writeWhole(name.replace('%', '0'), piece);
  files.writeWhole(name.replace('%', 'base'), main);
  for (const { fix } of context.fixes.values()) fix.besideRestart?.(name);
}

const saveWrapped = (name: string, context: Context): void => whileWrapped(context, () => save(name, context));

export const writeRestart = defineCommand({
  name: 'write_restart',
  summary: 'Saves the state of the system in a binary file, from which read_restart goes on, here or in LAMMPS.',
  order: 'after box',
  args: { name: file('restart file, in which * stands for the step and % for each piece', 'write'), pieces: PIECES },
  run({ name, pieces }, context) {
    checkNames([name], pieces);
    if (context.clock.running) return saveWrapped(atStep(name, context.clock.step), context);
    context.log.write('System init for write_restart ...\n');
    prepareToWrite(context);
    save(atStep(name, context.clock.step), context);
  },
});

interface Series {
  readonly origin: Origin;
  readonly interval: Interval;
  /** One name, which gets the step, or two that take turns. */
  readonly names: readonly string[];
  written: number;
  next: number;
  last?: number;
}

/** A series of numbered files and a pair of alternating ones can go on side by side. */
class PeriodicRestarts implements Output {
  /** By how many names it has. */
  readonly series = new Map<number, Series>();

  constructor(
    public origin: Origin,
    private readonly context: Context,
  ) {}

  start(): void {
    for (const series of this.series.values()) this.planNext(series);
  }

  plan(): void {
    for (const series of this.series.values()) if (series.next <= this.context.clock.step) this.planNext(series);
  }

  isDue(): boolean {
    for (const { next } of this.series.values()) if (next <= this.context.clock.step) return true;
    return false;
  }

  /** Called when nothing is due, as at the end of a minimisation, it writes a file of each series. */
  write(): void {
    const { step } = this.context.clock;
    const all = !this.isDue();
    for (const series of this.series.values()) {
      if (all ? series.last === step : series.next > step) continue;
      const { names } = series;
      const name = names[series.written++ % names.length];
      const numbered = name.includes('*') ? name : `${name}.*`;
      series.origin.guard(() => saveWrapped(names.length > 1 ? name : atStep(numbered, step), this.context));
      series.last = step;
      this.planNext(series);
    }
  }

  private planNext(series: Series): void {
    series.next = series.origin.guard(() => nextStep(series.interval, this.context));
  }
}

const interval: Arg<Interval> = either(
  integer('interval, or 0 to write no more', { unit: 'steps', min: 0 }),
  variableReference('variable that gives the next step to write on'),
);

export const restart = defineCommand({
  name: 'restart',
  summary: 'Writes restart files as a run goes: a numbered series, or two files that are overwritten in turn.',
  args: {
    interval,
    first: optional(file('file name, which gets the step in place of * or at its end', 'write')),
    second: optional(file('second file name, to write the two in turn', 'write')),
    pieces: PIECES,
  },
  run({ interval, first, second, pieces }, context) {
    const { outputs, script } = context;
    const names = [first, second].filter((name) => name !== undefined);
    if ((interval === 0) !== (names.length === 0))
      throw new ScriptError(interval === 0 ? 'restart 0 takes no file name.' : 'restart needs one or two file names.');
    checkNames(names, pieces);
    const { origin } = script;
    const output =
      outputs.restart instanceof PeriodicRestarts ? outputs.restart : new PeriodicRestarts(origin, context);
    output.series.set(names.length, { origin, interval, names, written: 0, next: Infinity });
    outputs.restart = interval === 0 ? undefined : output;
  },
});
