import { keywords, text, yesNo } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import { openDestination, PRINT_DESTINATIONS } from '../../output/destination.ts';

export const print = defineCommand({
  name: 'print',
  summary: 'Writes a text, with its variables replaced by their values, to the screen and the log or to a file.',
  args: {
    message: text('text, in quotes if it has spaces'),
    options: keywords({
      ...PRINT_DESTINATIONS,
      universe: yesNo('it also goes to the screen that all partitions share'),
    }),
  },
  run({ message, options }, { files, log, variables }) {
    const line = `${variables.substitute(message)}\n`;
    const output = openDestination(options, files);
    if (options.screen) log.write(line);
    output?.write(line);
    output?.close();
  },
});
