import { ScriptError } from '../../../language/errors.ts';
import { number, typeRange } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const mass = defineCommand({
  name: 'mass',
  summary: 'Sets the mass of one or more atom types.',
  order: 'after box',
  args: { types: typeRange(), value: number('mass', { unit: 'mass', above: 0 }) },
  run({ types, value }, { atoms }) {
    if (!atoms.hasMassesByType) {
      throw new ScriptError('Each atom has a mass of its own here, so types have none.', {
        hint: 'Use the set command.',
      });
    }
    for (const type of types) atoms.massByType.array[type] = value;
  },
});
