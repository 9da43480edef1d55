import { flag, integer, leaf, settings } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

const limit = leaf({ role: 'text' }, 'time limit, as seconds, MM:SS or H:MM:SS, or off', (word, reader) => {
  if (word === 'off' || word === 'unlimited') return Infinity;
  if (!/^(\d+:){0,2}\d+(\.\d*)?$/.test(word))
    reader.fail(`The time limit must look like 90, 1:30 or 2:00:00, or be off, but it is ${word}.`);
  return word.split(':').reduce((seconds, part) => 60 * seconds + Number(part), 0);
});

export const timer = defineCommand({
  name: 'timer',
  summary: 'Sets a limit of wall-clock time, after which runs are skipped, and how much a summary says of timings.',
  args: {
    changes: settings(
      {
        off: flag('The summary has no breakdown of the time.'),
        loop: flag('The summary has no breakdown of the time.'),
        normal: flag('The summary says where the time went, as by default.'),
        full: flag('The same as normal here.'),
        sync: flag('Concerns parallel LAMMPS only.'),
        nosync: flag('Concerns parallel LAMMPS only.'),
        timeout: limit,
        every: integer('steps between looks at the clock; this engine looks on every step', { min: 1 }),
      },
      0,
    ),
  },
  run({ changes }, { timer }) {
    for (const change of changes) {
      if (change.kind === 'timeout') timer.limit(change.value);
      else if (change.kind === 'off' || change.kind === 'loop') timer.itemizes = false;
      else if (change.kind === 'normal' || change.kind === 'full') timer.itemizes = true;
    }
  },
});
