import { ScriptError } from '../../../language/errors.ts';
import { choice, file, integer, keywords, many, yesNo } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import { replay } from '../../dynamics/replay.ts';
import type { Snapshot } from '../../formats/trajectory/snapshot.ts';
import { trajectory } from '../../formats/trajectory/trajectory.ts';
import { checkReading, dumpReading } from './dump-fields.ts';
import { checkFaces, loadFrame } from './dump-frame.ts';
import { stepsHint } from './read-dump.ts';

interface Choice {
  readonly first: number;
  readonly last: number;
  readonly every: number;
  readonly skip: number;
}

/** The first frame from `first` on is always taken. One that does not advance the step is passed over. */
function* chosen(snapshots: Iterable<Snapshot>, { first, last, every, skip }: Choice): Generator<Snapshot, void> {
  const passed: number[] = [];
  let step: number | undefined;
  let since = 0;
  for (const snapshot of snapshots) {
    if (step === undefined) passed.push(snapshot.step);
    if (snapshot.step > last) break;
    if (step === undefined ? snapshot.step < first : snapshot.step <= step) continue;
    if (step !== undefined && (++since % skip !== 0 || (every > 0 && snapshot.step % every !== 0))) continue;
    [step, since] = [snapshot.step, 0];
    yield snapshot;
    if (step === last) break;
  }
  if (step === undefined) throw new ScriptError('There is no frame to rerun.', { hint: stepsHint(passed) });
}

export const rerun = defineCommand({
  name: 'rerun',
  summary: 'Goes through the frames of dump files, working out forces, computes and output for each as a run would.',
  order: 'after box',
  args: {
    names: many(file('dump file', 'read')),
    options: keywords({
      first: integer('earliest step to read', { min: 0 }).default(0),
      last: integer('latest step to read', { min: 0 }),
      every: integer('number of which steps must be multiples, or 0 for any', { min: 0 }).default(0),
      skip: integer('number of frames from one that is read to the next', { min: 1 }).default(1),
      start: integer('step at which settings that ramp begin', { min: 0 }),
      stop: integer('step at which settings that ramp end', { min: 0 }),
      post: yesNo('the full summary is printed').default(false),
    }),
    dump: choice('keyword', { dump: 'The fields and keywords of read_dump follow.' }),
    reading: dumpReading,
  },
  run({ names, options, reading }, context) {
    const { first, last = Number.MAX_SAFE_INTEGER, start = first, stop = last, post } = options;
    if (first > last) throw new ScriptError('The first step must not be after the last.', { word: 'first' });
    if (start > stop) throw new ScriptError('The start must not be after the stop.', { word: 'stop' });
    if (!reading.options.timestep)
      throw new ScriptError('A rerun always takes the steps of its frames.', { word: 'timestep' });
    checkReading(reading, context);
    function* steps(): Generator<number, void> {
      let checked = false;
      for (const snapshot of chosen(trajectory(names, reading.options, context), { ...options, last })) {
        if (snapshot.step > stop)
          throw new ScriptError(`${snapshot.file} has step ${snapshot.step}, which is after the stop.`, {
            word: 'stop',
          });
        if (!checked) checkFaces(snapshot, context);
        checked = true;
        loadFrame(snapshot, reading, context);
        yield snapshot.step;
      }
    }
    return replay(context.world, steps(), { start, stop, post });
  },
});
