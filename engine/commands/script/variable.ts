import { ScriptError } from '../../../language/errors.ts';
import { id, many, newId, style } from '../../../language/grammar/index.ts';
import { type Context, defineCommand } from '../../definitions.ts';

export const variable = defineCommand({
  name: 'variable',
  summary: 'Gives a name to a value or a formula, for use as ${name} or v_name.',
  args: { name: newId('variable'), call: style('variable') },
  run({ name, call }, context) {
    const { catalog, variables } = context;
    // A copy of the context would cost a loop of commands a third of its time.
    const named = Object.assign(Object.create(context) as Context, { name });
    const made = catalog.create('variable', call, named);
    const earlier = variables.get(name);
    if (!made) return void variables.delete(name);
    if (earlier && !made.replaceable) return;
    if (earlier && earlier.style !== made.style) {
      const hint = `Remove it first: variable ${name} delete`;
      throw new ScriptError(`Variable ${name} already has style ${earlier.style}.`, { word: call.name, hint });
    }
    variables.set(name, made);
  },
});

export const next = defineCommand({
  name: 'next',
  summary: 'Gives variables their next values. One that has no more is removed, and the next jump is then passed over.',
  args: { names: many(id('variable')) },
  run({ names }, { script, variables }) {
    for (const name of names) variables.requireForm(name, 'advance', name);
    for (const name of names) if (!variables.advance(name)) script.skipsJump = true;
  },
});
