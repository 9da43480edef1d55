import { id, newId, rest, style } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const dump = defineCommand({
  name: 'dump',
  summary: 'Writes snapshots of a group to a file, every so many steps.',
  order: 'after box',
  args: { id: newId('dump'), groupId: id('group'), call: style('dump') },
  run({ id, groupId, call }, context) {
    const { catalog, groups, outputs } = context;
    outputs.dumps.refuseTaken(id, `remove it first: undump ${id}`);
    const group = groups.require(groupId);
    outputs.dumps.set(id, catalog.create('dump', call, { ...context, id, group, once: false }));
  },
});

export const dumpModify = defineCommand({
  name: 'dump_modify',
  summary: 'Changes when a dump is written, which atoms it has, and how they are printed.',
  args: { id: id('dump'), words: rest('dump', 'modify') },
  run: ({ id, words }, { outputs }) => outputs.dumps.require(id).modify(words),
});

export const undump = defineCommand({
  name: 'undump',
  summary: 'Ends a dump and closes its file.',
  args: { id: id('dump', { deletes: true }) },
  run({ id }, { outputs: { dumps } }) {
    const ended = dumps.require(id);
    dumps.delete(id);
    ended.close();
  },
});

export const writeDump = defineCommand({
  name: 'write_dump',
  summary: 'Writes one snapshot of a group now, in any dump style.',
  order: 'after box',
  args: { groupId: id('group'), call: style('dump', 'once') },
  run({ groupId, call }, context) {
    const { catalog, clock, groups } = context;
    const made = catalog.create('dump', call, {
      ...context,
      id: 'WRITE_DUMP',
      group: groups.require(groupId),
      once: true,
    });
    try {
      clock.revision++;
      made.init();
      made.snapshot();
    } catch (error) {
      made.files.abandon();
      throw error;
    } finally {
      made.close();
    }
  },
});
