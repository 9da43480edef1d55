/** Commands that decide what is executed next. */
import { evaluateCondition } from '../../../language/formula/condition.ts';
import {
  choice,
  either,
  file,
  id,
  integer,
  many,
  nestedCommand,
  newId,
  optional,
  text,
} from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

const condition = text('condition, in quotes if it has spaces');
const commands = many(nestedCommand('elif', 'else'));

export const ifCommand = defineCommand({
  name: 'if',
  summary: 'Executes commands if a comparison of numbers or of words holds. Arithmetic in it must be inside $( ).',
  args: {
    condition,
    then: choice('keyword', { then: 'The commands that follow are executed if the condition holds.' }),
    commands,
    others: many(
      { elif: choice('keyword', { elif: 'Another condition, with its commands.' }), condition, commands },
      0,
    ),
    last: optional({ else: choice('keyword', { else: 'The commands for when no condition holds.' }), commands }),
  },
  *run({ others, last, ...first }, { script, variables }) {
    const holds = ({ condition }: { condition: string }): boolean =>
      evaluateCondition(variables.substitute(condition), condition);
    yield* script.executeNested(([first, ...others].find(holds) ?? last)?.commands ?? []);
  },
});

export const label = defineCommand({
  name: 'label',
  summary: 'Marks a line for jump to go to.',
  args: { name: newId('label') },
  run() {},
});

export const jump = defineCommand({
  name: 'jump',
  summary: 'Goes on at a label, or at the top, of this script or another. Unlike include, it does not come back.',
  args: {
    target: either(choice('script', { SELF: 'The script being read.' }), file('script', 'read')),
    label: optional(id('label', { late: true })),
  },
  run: ({ target, label }, { script }) => script.jump(target, label),
});

export const include = defineCommand({
  name: 'include',
  summary: 'Executes another script, and then goes on with this one.',
  args: { name: file('script', 'read') },
  run: ({ name }, { script, variables }) => script.execute(script.read(variables.substitute(name))),
});

export const quit = defineCommand({
  name: 'quit',
  summary: 'Ends the script here.',
  args: { status: integer('exit status', { min: 0, max: 255 }).default(0) },
  run({ status }, { session }) {
    session.exitCode = status;
  },
});

export const clear = defineCommand({
  name: 'clear',
  summary: 'Deletes all atoms and settings. Variables, the log file and the working folder stay.',
  args: {},
  run: (_, { session }) => session.clear(),
});
