import type { Rest } from '../../../language/grammar/index.ts';
import type { Interactions } from '../../neighbors/neighbors.ts';
import { factorOf } from '../scaling.ts';
import type { Level, Tally } from '../tally.ts';
import type { PairValue } from './loop.ts';
import { type ChargeSites, defaultOptions, type Pair, type PairRecord } from './pair.ts';

/** A pair style that is the sum of others. */
export abstract class Composite implements Pair {
  abstract readonly name: string;
  readonly options = defaultOptions();
  acts?: Pair['acts'];
  members: Pair[] = [];

  abstract get settings(): Pair['settings'];
  abstract get fields(): readonly string[];
  abstract isSet(first: number, second: number): boolean;
  abstract restyle(words: Rest): void;
  abstract setCoefficients(words: Rest): void;
  abstract records(mixed: boolean): PairRecord[];
  abstract restore(record: PairRecord): void;
  abstract init(quiet?: boolean): void;
  abstract compute(level: Level, tally: Tally, adds: boolean): boolean;

  get parts(): Interactions[] {
    return this.members.flatMap(({ parts }) => parts);
  }

  get longRangeCutoff(): number | undefined {
    return this.members.find((member) => member.longRangeCutoff !== undefined)?.longRangeCutoff;
  }

  get manyBody(): boolean {
    return this.members.some(({ manyBody }) => manyBody);
  }

  get chargeSites(): ChargeSites | undefined {
    return this.members.find((member) => member.chargeSites)?.chargeSites;
  }

  endCoefficients(): ReturnType<Required<Pair>['endCoefficients']> {
    return this.members.map((member) => member.endCoefficients?.()).find(Boolean);
  }

  cutoff(first: number, second: number): number {
    return Math.max(...this.members.map((member) => member.cutoff(first, second)));
  }

  single(...pair: Parameters<Pair['single']>): PairValue {
    const values = this.members
      .filter((member) => member.cutoff(pair[0], pair[1]) > 0)
      .map((member) => ({ ...member.single(...pair), factor: factorOf(member) }));
    const sum = (part: 'energy' | 'force'): number =>
      values.reduce((total, value) => total + value.factor * value[part], 0);
    return { energy: sum('energy'), force: sum('force'), extras: values.find(({ extras }) => extras)?.extras };
  }

  dispose(): void {
    for (const member of this.members) member.dispose();
  }
}
