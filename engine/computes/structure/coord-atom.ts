import { ScriptError } from '../../../language/errors.ts';
import {
  described,
  either,
  id,
  many,
  number,
  typeRange,
  type ValueOf,
  variant,
} from '../../../language/grammar/index.ts';
import { defineCompute, type GroupContext } from '../../definitions.ts';
import type { TableResult } from '../../results.ts';
import { perAtomTable } from '../per-atom.ts';
import { eachNeighbor } from './pairs.ts';

const STYLES = {
  cutoff: described('Counts the atoms within a distance.', {
    cutoff: number('distance', { unit: 'distance', above: 0 }),
    // The keyword comes before the types, which `keywords` would take for more keywords.
    items: many(
      either(
        typeRange('atom', 'types of the atoms that are counted'),
        variant('keyword', { group: id('group', { description: 'group of the atoms that are counted' }) }),
      ),
      0,
    ),
  }),
  orientorder: described('Counts the neighbours whose bond order is like its own.', {
    source: id('compute', { description: 'orientorder/atom compute with the keyword components' }),
    threshold: number('scalar product above which two atoms count as alike', { above: -1, below: 1 }),
  }),
};

function byDistance({ cutoff, items }: ValueOf<typeof STYLES.cutoff>, context: GroupContext): TableResult {
  const { atoms, groups } = context;
  const ranges = items.filter((item) => Array.isArray(item));
  const countedGroup = items.findLast((item) => 'kind' in item)?.value ?? 'all';
  const width = Math.max(ranges.length, 1);
  const columnsByType = Array.from({ length: atoms.typeCount + 1 }, (_, type) =>
    ranges.length === 0 ? [0] : ranges.flatMap((types, column) => (types.includes(type) ? [column] : [])),
  );
  return perAtomTable(context, width > 1 ? width : 0, (counts) => {
    const counted = groups.require(countedGroup);
    const { type } = atoms;
    eachNeighbor(context, cutoff, (i, j) => {
      if (counted.has(j)) for (const column of columnsByType[type[j]]) counts[width * i + column]++;
    });
  });
}

/** Ten Wolde, Ruiz-Montero and Frenkel, J. Chem. Phys. 104, 9932 (1996). */
function byOrder({ source, threshold }: ValueOf<typeof STYLES.orientorder>, context: GroupContext): TableResult {
  const resolve = (): { table: TableResult; count: number; cutoff(): number } => {
    const { perAtom, orderComponents } = context.computes.require(source).compute;
    if (perAtom && orderComponents) return { table: perAtom, ...orderComponents };
    throw new ScriptError(`Compute ${source} must have style orientorder/atom and the keyword components.`, {
      word: source,
    });
  };
  resolve();
  return perAtomTable(context, 0, (counts) => {
    const { table, count, cutoff } = resolve();
    const [rows, width] = [table.values(), table.columns];
    eachNeighbor(context, cutoff(), (i, j) => {
      let product = 0;
      for (let k = width - count; k < width; k++) product += rows[width * i + k] * rows[width * j + k];
      if (product > threshold) counts[i]++;
    });
  });
}

export const coordAtom = defineCompute({
  name: 'coord/atom',
  summary: 'How many neighbours each atom has: one number, or one for each range of types if several are given.',
  stateless: true,
  args: variant('style', STYLES),
  create: ({ kind, value }, context) => ({
    perAtom: kind === 'cutoff' ? byDistance(value, context) : byOrder(value, context),
  }),
});
