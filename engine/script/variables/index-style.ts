import { many, text } from '../../../language/grammar/index.ts';
import { defineVariable } from '../../definitions.ts';
import type { Variable } from './variables.ts';

export function indexVariable(values: readonly string[]): Variable {
  return { style: 'index', definition: values.join(' '), replaceable: false, text: () => values[0] };
}

export const index = defineVariable({
  name: 'index',
  summary: 'A list of words, used one at a time. A definition that already exists, as from -var, is kept.',
  args: { values: many(text('value')) },
  create: ({ values }) => indexVariable(values),
});
