import { file, keywords, text, yesNo } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const print = defineCommand({
  name: 'print',
  summary: 'Writes a text, with its variables replaced by their values, to the screen and the log or to a file.',
  args: {
    message: text('text, in quotes if it has spaces'),
    options: keywords({
      file: file('file to write', 'write'),
      append: file('file to add to', 'write'),
      screen: yesNo('it also goes to the screen and the log').default(true),
      universe: yesNo('it also goes to the screen that all partitions share'),
    }),
  },
  run({ message, options }, { files, log, variables }) {
    const line = `${variables.substitute(message)}\n`;
    if (options.screen) log.write(line);
    const name = options.append ?? options.file;
    if (name === undefined) return;
    const output = files.open(name, options.append !== undefined);
    output.write(line);
    output.close();
  },
});
