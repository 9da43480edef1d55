/** Variables that hold a list of words, through which `next` steps. */
import { choice, integer, many, optional, text } from '../../../language/grammar/index.ts';
import { ScriptError } from '../../../language/errors.ts';
import { type Definition, defineVariable } from '../../definitions.ts';
import type { Variable } from './variables.ts';

function listVariable(style: string, definition: string, length: number, at: (k: number) => string): Variable {
  let position = 0;
  return { style, definition, replaceable: false, text: () => at(position), advance: () => ++position < length };
}

export function indexVariable(values: readonly string[], style = 'index'): Variable {
  return listVariable(style, values.join(' '), values.length, (k) => values[k]);
}

function words(style: string, summary: string): Definition {
  return defineVariable({
    name: style,
    summary,
    args: { values: many(text('value')) },
    create: ({ values }) => indexVariable(values, style),
  });
}

export const index = words(
  'index',
  'A list of words, used one at a time. A definition that already exists, as from -var, is kept.',
);

export const universe = words(
  'universe',
  'A list of words that the partitions of a parallel run share out. With one partition it is like index.',
);

export const world = defineVariable({
  name: 'world',
  summary: 'A word for each partition of a parallel run. This engine has one partition.',
  args: { values: many(text('value')) },
  create({ values }) {
    if (values.length === 1) return { ...indexVariable(values, 'world'), advance: undefined };
    throw new ScriptError(`This gives ${values.length} values, but there is only one partition.`, {
      word: values[1],
      hint: 'To use them one after another, take the style index, with next and jump.',
    });
  },
});

function counter(style: string, first: number, last: number, pad?: 'pad'): Variable {
  if (last < first) throw new ScriptError(`A loop from ${first} to ${last} has no values.`, { word: String(last) });
  const width = pad ? String(last).length : 0;
  const definition = `${first} ${last}${pad ? ' pad' : ''}`;
  return listVariable(style, definition, last - first + 1, (k) => String(first + k).padStart(width, '0'));
}

const pad = optional(choice('keyword', { pad: 'Leading zeros make all values the same length.' }));

export const loop = defineVariable({
  name: 'loop',
  summary: 'Counts from 1 to a number, or from one number to another, as next advances it.',
  args: {
    first: integer('last value, or first value if a last one follows', { min: 0 }),
    last: optional(integer('last value')),
    pad,
  },
  create: ({ first, last, pad }, { name, variables }) =>
    variables.get(name) ?? (last === undefined ? counter('loop', 1, first, pad) : counter('loop', first, last, pad)),
});

export const uloop = defineVariable({
  name: 'uloop',
  summary: 'Counts from 1 to a number, shared out among partitions. With one partition it is like loop.',
  args: { last: integer('last value', { min: 1 }), pad },
  create: ({ last, pad }) => counter('uloop', 1, last, pad),
});
