import { id, keywords } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import { unwrappedPositions } from '../../system/boundaries.ts';
import { AtomState, perAtomTable } from '../per-atom.ts';

export const displaceAtom = defineCompute({
  name: 'displace/atom',
  summary: 'How far each atom has moved since this command: along x, y and z, and in total.',
  stateless: true,
  args: keywords({
    refresh: id('variable', {
      late: true,
      description: 'atom-style variable for the atoms that start afresh after a dump with dump_modify refresh',
    }),
  }),
  create({ refresh: chosen }, context) {
    const origins = new AtomState(context, 'compute');
    unwrappedPositions(context, origins.array);
    const perAtom = perAtomTable(context, 4, (moves) => {
      const [x, origin] = [unwrappedPositions(context), origins.array];
      for (const i of context.group.indices()) {
        for (let axis = 0; axis < 3; axis++) moves[4 * i + axis] = x[STRIDE * i + axis] - origin[STRIDE * i + axis];
        moves[4 * i + 3] = Math.sqrt(moves[4 * i] ** 2 + moves[4 * i + 1] ** 2 + moves[4 * i + 2] ** 2);
      }
    });
    const refresh = (): void => {
      if (chosen === undefined) return;
      const [marks, x] = [context.variables.perAtom(chosen, context.group), unwrappedPositions(context)];
      for (const i of context.group.indices())
        if (marks[i]) origins.array.set(x.subarray(STRIDE * i, STRIDE * (i + 1)), STRIDE * i);
      context.clock.revision++;
    };
    return {
      perAtom,
      refresh,
      atomState: origins.saved(3),
      atomsAdded: (first) => origins.takeFrom(first, unwrappedPositions(context)),
      dispose: origins.dispose,
    };
  },
});
