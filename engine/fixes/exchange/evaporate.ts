import { id, integer, keywords, yesNo } from '../../../language/grammar/index.ts';
import { randomSeed, stepInterval } from '../../arguments.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { ParkMiller } from '../../math/park-miller.ts';
import { membersWithin } from '../../system/members.ts';
import { moleculeIds } from '../../system/selections.ts';

/** From the end backwards, the last atom fills each gap: later random choices depend on that order. */
function removeAtoms(doomed: ReadonlySet<number>, { atoms, topology }: GroupContext): void {
  const ids = new Set([...doomed].map((i) => atoms.id[i]));
  for (const terms of topology.all) if (terms.count > 0) terms.remove((term) => ids.has(terms.owner(term)));
  const order = new Int32Array(atoms.count).map((_, i) => i);
  let kept = atoms.count;
  for (const i of [...doomed].sort((a, b) => b - a)) order[i] = order[--kept];
  atoms.reorder(order.subarray(0, kept));
}

export const evaporate = defineFix({
  name: 'evaporate',
  summary: 'Removes randomly chosen atoms from a region at intervals. The scalar is how many have been removed.',
  args: {
    every: stepInterval('interval between removals'),
    most: integer('number of atoms to remove each time', { min: 1 }),
    region: id('region', { description: 'region from which atoms are removed' }),
    seed: randomSeed,
    options: keywords({ molecule: yesNo('the rest of a chosen atom’s molecule goes with it').default(false) }),
  },
  create({ every, most, region, seed, options }, context) {
    const { atoms, clock, group, regions, warn } = context;
    const random = new ParkMiller(seed).skip(30);
    const select = membersWithin(context, region);
    let removed = 0;
    const isDue = (): boolean => clock.running === 'run' && clock.step % every === 0;
    const choose = (): Set<number> => {
      const molecule = options.molecule ? moleculeIds(atoms, 'molecule') : undefined;
      const candidates = select();
      const pool = [...candidates];
      const drop = (slot: number): void => {
        pool[slot] = pool[pool.length - 1];
        pool.pop();
      };
      const doomed = new Set<number>();
      while (pool.length > 0 && doomed.size < most) {
        const slot = Math.floor(pool.length * random.uniform());
        const chosen = pool[slot];
        doomed.add(chosen);
        if (!molecule?.[chosen]) {
          drop(slot);
          continue;
        }
        for (let i = 0; i < atoms.count; i++) if (molecule[i] === molecule[chosen]) doomed.add(i);
        for (let k = 0; k < pool.length; k++) while (k < pool.length && doomed.has(pool[k])) drop(k);
      }
      return doomed;
    };
    return {
      scalar: { extensive: false, value: () => removed },
      init() {
        regions.require(region);
        const molecule = options.molecule ? moleculeIds(atoms, 'molecule') : atoms.columns.get('molecule')?.array;
        if (!options.molecule && molecule && group.indices().some((i) => molecule[i] !== 0)) {
          warn('Fix evaporate may remove single atoms from molecules.', {
            hint: 'To remove whole molecules, add: molecule yes',
          });
        }
      },
      needsRebuild: isDue,
      preExchange() {
        if (!isDue()) return;
        const doomed = choose();
        if (doomed.size > 0) removeAtoms(doomed, context);
        removed += doomed.size;
      },
    };
  },
});
