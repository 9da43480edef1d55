import { ScriptError } from '../../../language/errors.ts';
import { newId, style } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const variable = defineCommand({
  name: 'variable',
  summary: 'Gives a name to a value or a formula, for use as ${name} or v_name.',
  args: { name: newId('variable'), call: style('variable') },
  run({ name, call }, context) {
    const { catalog, variables } = context;
    const made = catalog.create('variable', call, { ...context, name });
    const earlier = variables.get(name);
    if (earlier && !made.replaceable) return;
    if (earlier && earlier.style !== made.style) {
      const hint = `Remove it first: variable ${name} delete`;
      throw new ScriptError(`Variable ${name} already has style ${earlier.style}.`, { word: call.name, hint });
    }
    variables.set(name, made);
  },
});
