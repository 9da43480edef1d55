/** What fix bond/break and fix bond/create have in common. */
import { described, number, type ValueOf } from '../../../language/grammar/index.ts';
import { marsagliaSeed } from '../../arguments.ts';
import type { GroupContext } from '../../definitions.ts';
import { Marsaglia } from '../../math/marsaglia.ts';
import type { Fix } from '../fix.ts';

export const CHANCE = described('Lets only a random part of the eligible pairs react.', {
  fraction: number('probability', { min: 0, max: 1 }),
  seed: marsagliaSeed,
});

/** Two atoms, by index. The first has the lower ID. */
export type AtomPair = readonly [number, number];

export interface Reaction {
  readonly every: number;
  readonly chance?: ValueOf<typeof CHANCE>;
  /** Offers each pair that could react. An atom prefers the partner with the lowest rank. */
  candidates(offer: (i: number, j: number, rank: number) => void): void;
  react(pairs: readonly AtomPair[]): void;
}

/** Tells whether two IDs, either way round, are those of one of the pairs. An atom is in at most one. */
export function pairTest(pairs: readonly AtomPair[], id: Int32Array): (a: number, b: number) => boolean {
  const partners = new Map(pairs.map(([i, j]) => [id[i], id[j]]));
  return (a, b) => partners.get(Math.min(a, b)) === Math.max(a, b);
}

/** Two atoms react if each prefers the other. The vector counts the latest reactions, and all of them. */
export function reacting(reaction: Reaction, { atoms, clock, topology }: GroupContext): Fix {
  topology.require('bond');
  const { fraction = 1, seed = 1 } = reaction.chance ?? {};
  const random = new Marsaglia(seed);
  let [latest, total, changedOn] = [0, 0, -1];
  const choose = (): AtomPair[] => {
    const { count, id } = atoms;
    const partner = new Int32Array(count).fill(-1);
    const best = new Float64Array(count).fill(Infinity);
    const consider = (i: number, j: number, rank: number): void => {
      if (rank >= best[i]) return;
      best[i] = rank;
      partner[i] = j;
    };
    reaction.candidates((i, j, rank) => {
      consider(i, j, rank);
      consider(j, i, rank);
    });
    const pairs: AtomPair[] = [];
    partner.forEach((j, i) => {
      // Every atom with a partner draws a number, and that of the lower ID decides.
      const lucky = j >= 0 && (fraction === 1 || random.uniform() < fraction);
      if (lucky && partner[j] === i && id[i] < id[j]) pairs.push([i, j]);
    });
    return pairs;
  };
  return {
    vector: { extensive: false, length: 2, values: () => [latest, total] },
    needsRebuild: () => changedOn === clock.step,
    postIntegrate() {
      changedOn = -1;
      if (clock.step % reaction.every !== 0) return;
      const pairs = choose();
      latest = pairs.length;
      total += latest;
      if (latest === 0) return;
      reaction.react(pairs);
      changedOn = clock.step;
    },
  };
}
