import { id, newId, style } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import { COMPUTE_STORE } from '../../fixes/saved-state.ts';

export const compute = defineCommand({
  name: 'compute',
  summary: 'Defines a measurement on a group, for output, fixes and variables to use as c_ID.',
  order: 'after box',
  args: { id: newId('compute'), groupId: id('group'), call: style('compute') },
  run({ id, groupId, call }, context) {
    const { catalog, computes, groups, script } = context;
    computes.refuseTaken(id, `remove it first: uncompute ${id}`);
    const definition = catalog.require('compute', call.name);
    const group = groups.require(groupId);
    const made = definition.create(call.rest, { ...context, id, group });
    context.savedStates.restore(id + COMPUTE_STORE.suffix, COMPUTE_STORE.styles, made);
    computes.add({ id, style: definition.name, group, origin: script.origin, compute: made });
  },
});

export const uncompute = defineCommand({
  name: 'uncompute',
  summary: 'Removes a compute.',
  args: { id: id('compute', { deletes: true }) },
  run: ({ id }, { computes }) => computes.remove(id),
});
