import { ScriptError } from '../../../language/errors.ts';
import { id, newId, style } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const fix = defineCommand({
  name: 'fix',
  summary: 'Adds something that acts on a group during a run: an integrator, a thermostat, a force, an average.',
  order: 'after box',
  // These read sections of the data file.
  anyTimeWith: ['property/atom', 'property/atom/kk', 'cmap', 'rx', 'amoeba/pitorsion', 'amoeba/bitorsion'],
  args: { id: newId('fix'), groupId: id('group'), call: style('fix') },
  run({ id, groupId, call }, context) {
    const { catalog, fixes, groups, script } = context;
    const definition = catalog.require('fix', call.name);
    const earlier = fixes.get(id);
    if (earlier && earlier.style !== definition.name) {
      const hint = `Choose another ID, or remove it first: unfix ${id}`;
      throw new ScriptError(`Fix ${id} already exists with style ${earlier.style}.`, { word: id, hint });
    }
    const group = groups.require(groupId);
    // A slip in the arguments must not cost the fix that is there.
    if (earlier) call.rest.read(definition.grammars.args ?? {});
    // A fix that replaces another takes its place in the order, and may want its files and columns.
    earlier?.fix.dispose?.();
    try {
      const made = definition.create(call.rest, { ...context, id, group });
      context.savedStates.restore(id, [made.savedAs ?? definition.name], made);
      fixes.set(id, { id, style: definition.name, group, origin: script.origin, fix: made });
    } catch (error) {
      fixes.delete(id);
      if (earlier) context.warn(`The earlier fix ${id} has been removed, and nothing has taken its place.`);
      throw error;
    }
  },
});

export const unfix = defineCommand({
  name: 'unfix',
  summary: 'Removes a fix.',
  args: { id: id('fix', { deletes: true }) },
  run: ({ id }, { fixes }) => fixes.remove(id),
});
