import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  described,
  either,
  flag,
  integer,
  keywords,
  many,
  nestedCommand,
  nullWord,
  unsupported,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import { runDynamics } from '../../dynamics/verlet.ts';

const step = (description: string): Arg<number> => integer(description, { unit: 'steps', min: 0 });

export const run = defineCommand({
  name: 'run',
  summary: 'Advances the simulation by a number of time steps.',
  order: 'after box',
  args: {
    count: step('number of steps'),
    options: keywords({
      upto: flag('The number is the step to end on.'),
      start: step('step at which ramps begin, when they span several runs'),
      stop: step('step at which ramps end, when they span several runs'),
      pre: yesNo('the run is set up afresh; if not, nothing may have changed since the last').default(true),
      post: yesNo('the full summary of timings is printed').default(true),
      every: described('Cuts the run into pieces, and executes commands after each.', {
        steps: integer('length of a piece', { unit: 'steps', min: 1 }),
        commands: many(either(nullWord('No command.'), nestedCommand())),
      }),
    }),
  },
  *run({ count, options: { upto, start, stop, pre, post, every } }, { clock, script, session, timer, world }) {
    const [first, last] = [clock.step, upto ? count : clock.step + count];
    const refuse = (problem: string, value: number): never => {
      throw new ScriptError(problem, { word: String(value) });
    };
    if (last < first) refuse(`The run cannot end on step ${last}: the simulation is already at step ${first}.`, count);
    if (!Number.isSafeInteger(last)) refuse('Steps cannot be counted beyond 2^53.', count);
    if (start !== undefined && start > first) refuse(`start cannot be after the run's first step, ${first}.`, start);
    if (stop !== undefined && stop < last) refuse(`stop cannot be before the run's last step, ${last}.`, stop);

    const commands = every?.commands.filter((command) => command !== null) ?? [];
    let left = last - first;
    do {
      const steps = session.dryRun ? left : Math.min(left, every?.steps ?? left);
      // A run in pieces always has a set-up before the first and a summary after the last.
      const ends = every ? { pre: pre || left === last - first, post: post || left === steps } : { pre, post };
      const skipped = timer.expired || session.skipsRuns;
      left -= steps;
      yield* runDynamics(world, { steps, start, stop, ...ends });
      if (skipped) return;
      yield* script.executeNested(commands);
      if (session.world !== world) throw new ScriptError('A run cannot go on after clear.', { word: 'clear' });
    } while (left > 0 && !script.ended);
  },
});

export const runStyle = defineCommand({
  name: 'run_style',
  summary: 'Chooses how a time step is taken.',
  args: {
    style: variant('style', {
      verlet: described('The velocity Verlet method, as by default.', {}),
      'verlet/split': unsupported('Gives the long-range forces processes of their own.'),
      respa: unsupported('Takes several time steps at once, for forces of different range.'),
      'respa/omp': unsupported('The same as respa, with threads.'),
    }),
  },
  run() {},
});
