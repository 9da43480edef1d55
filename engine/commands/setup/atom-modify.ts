import { ScriptError, UnsupportedError } from '../../../language/errors.ts';
import { choice, described, id, integer, number, settings, yesNo } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const atomModify = defineCommand({
  name: 'atom_modify',
  summary: 'Says in which order atoms are stored, which affects speed and which atom gets which random number.',
  args: {
    changes: settings({
      id: yesNo('atoms have IDs; here they always do'),
      map: described(
        'How LAMMPS finds an atom by its ID. Here that is always possible.',
        choice('kind of map', ['yes', 'array', 'hash']),
      ),
      first: id('group', { description: 'group whose atoms are stored first, in place of sorting', late: true }),
      sort: described('Sorts the atoms by place at the start of each run, and then at an interval.', {
        every: integer('interval, or 0 for never', { unit: 'steps', min: 0 }),
        binSize: number('size of the bins, or 0 for half the neighbour cutoff', { unit: 'distance', min: 0 }),
      }),
    }),
  },
  run({ changes }, { neighbors }) {
    for (const change of changes) {
      if (change.kind === 'id' && !change.value) throw new UnsupportedError('atoms without IDs', { word: 'id' });
      if (change.kind === 'first') {
        neighbors.firstGroup = change.value === 'all' ? undefined : change.value;
        if (change.value !== 'all') neighbors.sortEvery = 0;
      } else if (change.kind === 'sort') {
        if (change.value.every > 0 && neighbors.firstGroup !== undefined)
          throw new ScriptError('Atoms cannot be sorted while a group is stored first.', {
            word: 'sort',
            hint: 'Undo that with: atom_modify first all',
          });
        neighbors.sortEvery = change.value.every;
        neighbors.sortBinSize = change.value.binSize;
      }
    }
  },
});
