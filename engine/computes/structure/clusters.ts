/** Computes that label each atom with the lowest atom ID of the set that it hangs together with. */
import { keywords, number, yesNo } from '../../../language/grammar/index.ts';
import { defineCompute, type GroupContext } from '../../definitions.ts';
import { Clusters, fragmentLabels } from '../../system/clusters.ts';
import type { Terms } from '../../system/topology.ts';
import type { Compute } from '../compute.ts';
import { eachNeighborPair } from './pairs.ts';

const CUTOFF = number('distance below which two atoms are joined', { unit: 'distance', above: 0 });

function byDistance(cutoff: number, context: GroupContext, bonds?: Terms): Compute {
  const values = (): Int32Array => {
    const clusters = new Clusters(context.atoms, context.group);
    if (bonds) clusters.joinBonded(bonds);
    eachNeighborPair(context, cutoff, false, (i, j, dx, dy, dz) => {
      if (dx * dx + dy * dy + dz * dz < cutoff * cutoff) clusters.join(i, j);
    });
    return clusters.labels();
  };
  return { perAtom: { columns: 0, values } };
}

export const clusterAtom = defineCompute({
  name: 'cluster/atom',
  summary: 'For each atom, the lowest atom ID in its cluster: the atoms that a chain of near neighbours joins it to.',
  stateless: true,
  args: { cutoff: CUTOFF },
  create: ({ cutoff }, context) => byDistance(cutoff, context),
});

export const aggregateAtom = defineCompute({
  name: 'aggregate/atom',
  summary: 'For each atom, the lowest ID among the atoms that bonds and near neighbours join it to, as in a micelle.',
  stateless: true,
  args: { cutoff: CUTOFF },
  create: ({ cutoff }, context) => byDistance(cutoff, context, context.topology.require('bond')),
});

export const fragmentAtom = defineCompute({
  name: 'fragment/atom',
  summary: 'For each atom, the lowest ID among the atoms that bonds within the group join it to.',
  stateless: true,
  args: { options: keywords({ single: yesNo('an atom without bonds gets its own ID, not 0').default(false) }) },
  create({ options }, { atoms, group, topology }) {
    const bonds = topology.require('bond');
    return { perAtom: { columns: 0, values: () => fragmentLabels(atoms, bonds, group, options.single) } };
  },
});
