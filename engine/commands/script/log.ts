import { choice, either, file, optional } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import type { EchoTarget } from '../../output/log.ts';

export const log = defineCommand({
  name: 'log',
  summary: 'Closes the log file and goes on in another.',
  args: {
    name: either(choice('file', { none: 'No log is written.' }), file('log file', 'write')),
    append: optional(choice('keyword', { append: 'Adds to the file if it exists.' })),
  },
  run: ({ name, append }, { log }) => log.switchTo(name === 'none' ? null : name, append !== undefined),
});

export const echo = defineCommand({
  name: 'echo',
  summary: 'Chooses where each command is repeated as it is read.',
  args: {
    target: choice<EchoTarget>('target', {
      none: 'Nowhere.',
      screen: 'On the screen.',
      log: 'In the log file, as by default.',
      both: 'On the screen and in the log file.',
    }),
  },
  run({ target }, { log }) {
    log.echoTarget = target;
  },
});
