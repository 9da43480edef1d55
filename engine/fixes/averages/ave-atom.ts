import { many } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { expandTableInputs, tableInput } from '../../inputs.ts';
import { AtomTable } from '../storage/atom-table.ts';
import { sampled, SAMPLING } from './sampling.ts';

export const aveAtom = defineFix({
  name: 'ave/atom',
  summary: 'Averages per-atom values over time, for each atom by itself.',
  args: { sampling: SAMPLING, given: many(tableInput) },
  create({ sampling, given }, context) {
    const hooks = sampled(sampling, 0, context.clock, {
      sample(index) {
        if (index === 0) table.array.fill(0);
        table.inputs.forEach((_, column) => table.take(column, true));
      },
      finish() {
        const { array } = table;
        for (let k = 0; k < array.length; k++) array[k] /= sampling.repeat;
      },
    });
    const table = new AtomTable(expandTableInputs(given, 'perAtom', context), context);
    return { ...hooks, perAtom: table.result, dispose: table.dispose };
  },
});
