/** Variables that hold one word or one number. */
import { id, number, text } from '../../../language/grammar/index.ts';
import { formatter } from '../../../language/printf.ts';
import { defineVariable } from '../../definitions.ts';
import { numberText } from './variables.ts';

export const string = defineVariable({
  name: 'string',
  summary: 'A text, which a later definition replaces.',
  args: { value: text('text, in quotes if it has spaces') },
  create({ value }, { variables }) {
    const definition = variables.substitute(value);
    return { style: 'string', definition, replaceable: true, text: () => definition };
  },
});

export const format = defineVariable({
  name: 'format',
  summary: 'The value of an equal-style variable, written in a format of your choice each time it is used.',
  args: { source: id('variable'), format: text('C format, such as %.3f', 'format') },
  create({ source, format }, { variables }) {
    variables.requireForm(source, 'number');
    const write = formatter(format, 'float');
    const definition = `${source} ${format}`;
    return { style: 'format', definition, replaceable: true, text: () => write(variables.number(source)) };
  },
});

export const getenv = defineVariable({
  name: 'getenv',
  summary: 'The value of an environment variable; empty if that is not set.',
  args: { key: text('name of the environment variable') },
  create: ({ key }, { session }) => ({
    style: 'getenv',
    definition: key,
    replaceable: true,
    text: () => session.environment[key] ?? '',
  }),
});

export const internal = defineVariable({
  name: 'internal',
  summary: 'A number that another command sets, as create_atoms does with its set keyword.',
  args: { value: number('value until then') },
  create: ({ value }) => ({
    style: 'internal',
    get definition() {
      return numberText(value);
    },
    replaceable: true,
    number: () => value,
    text: () => numberText(value),
    set: (next) => void (value = next),
  }),
});

export const timerVariable = defineVariable({
  name: 'timer',
  summary: 'The wall-clock time at its definition, in seconds. Subtract two of them to time a part of a script.',
  args: {},
  create() {
    const seconds = performance.now() / 1000;
    const definition = numberText(seconds);
    return { style: 'timer', definition, replaceable: true, number: () => seconds, text: () => definition };
  },
});

export const deleteVariable = defineVariable({
  name: 'delete',
  summary: 'Removes the variable, if there is one, so that it can be defined afresh.',
  args: {},
  create: () => undefined,
});
