import { flag, integer, keywords, number, variant } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { balanceOptions, balanceShift, NO_SUBDOMAINS } from '../../system/parallel.ts';

/** What remains of it on one process is that it builds the neighbour list, and that thermo output shows the volume. */
export const balanceFix = defineFix({
  name: 'balance',
  summary:
    'Evens out the atoms among the processes of parallel LAMMPS. Here there is one, so there is nothing to even out.',
  args: {
    every: integer('interval; 0 for whenever the neighbour list is built', { unit: 'steps', min: 0 }),
    threshold: number('imbalance above which it acts'),
    how: variant('style', {
      shift: balanceShift,
      rcb: flag('Cuts the box in halves, again and again.'),
      report: flag('Only measures the imbalance.'),
    }),
    options: keywords(balanceOptions),
  },
  create({ every, threshold, options }, { atoms, clock, warn }) {
    if (options.out !== undefined) warn(NO_SUBDOMAINS, { word: 'out' });
    // The imbalance of one process is 1. LAMMPS reports it only once it has passed the threshold, and 0 until then.
    const imbalance = threshold < 1 ? 1 : 0;
    return {
      changesBox: true,
      needsRebuild: () => every > 0 && clock.step % every === 0,
      scalar: { extensive: false, value: () => imbalance },
      vector: { extensive: false, length: 3, values: () => [atoms.count, 0, imbalance] },
    };
  },
});
