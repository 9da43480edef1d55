import { newId, style } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const region = defineCommand({
  name: 'region',
  summary: 'Names a part of space, for making the box, filling it or choosing atoms.',
  args: { id: newId('region'), call: style('region') },
  run({ id, call }, context) {
    const { catalog, regions } = context;
    if (call.name === 'delete') {
      call.rest.read({});
      regions.require(id);
      regions.delete(id);
    } else {
      regions.refuseTaken(id, `remove it first: region ${id} delete`);
      regions.set(id, catalog.create('region', call, context));
    }
  },
});
