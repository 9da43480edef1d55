import { ScriptError } from '../../../language/errors.ts';
import { file, integer } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import { trajectory } from '../../formats/trajectory/trajectory.ts';
import { checkReading, dumpReading } from './dump-fields.ts';
import { checkFaces, loadFrame } from './dump-frame.ts';

/** What files have in place of the frame that was wanted. */
export function stepsHint(steps: readonly number[]): string {
  if (steps.length === 0) return 'There are no frames at all.';
  const listed = steps.length > 6 ? [...steps.slice(0, 3), '...', ...steps.slice(-2)] : steps;
  return `There are frames for the steps ${listed.join(', ')}.`;
}

export const readDump = defineCommand({
  name: 'read_dump',
  summary:
    'Sets positions, velocities or other values of the atoms, the box and the step from one frame of a dump file.',
  order: 'after box',
  args: { name: file('dump file', 'read'), step: integer('step of the frame', { min: 0 }), reading: dumpReading },
  run({ name, step, reading }, context) {
    const { atoms, box, clock, fixes, log } = context;
    checkReading(reading, context);
    if (reading.options.timestep) fixes.allowStepReset();
    const passed: number[] = [];
    for (const snapshot of trajectory([name], reading.options, context)) {
      passed.push(snapshot.step);
      if (snapshot.step !== step) continue;
      checkFaces(snapshot, context);
      const counts = { 'before read': atoms.count, 'in snapshot': snapshot.count };
      const changes = loadFrame(snapshot, reading, context);
      if (reading.options.timestep) clock.reset(step);
      const lines = Object.entries({ ...counts, ...changes, 'after read': atoms.count });
      log.write(`  ${box.description}\n`);
      log.write(lines.map(([label, count]) => `  ${count} atoms ${label}\n`).join(''));
      return;
    }
    throw new ScriptError(`${name} has no frame of step ${step}.`, { word: String(step), hint: stepsHint(passed) });
  },
});
