/** What `fix shake` prints. */
import { sprintf } from '../../../language/printf.ts';
import type { Context } from '../../definitions.ts';
import { DEGREE } from '../../forces/bonded/formula.ts';
import type { Constraints } from './clusters.ts';
import type { Solver } from './solver.ts';

export function clusterCounts({ starts, types }: Constraints): string {
  const counts = [0, 0, 0, 0];
  for (let c = 0; c + 1 < starts.length; c++)
    counts[types[starts[c + 1] - 1] < 0 ? 3 : starts[c + 1] - starts[c] - 1]++;
  const names = ['size 2 clusters', 'size 3 clusters', 'size 4 clusters', 'frozen angles'];
  return counts.map((count, k) => sprintf('%8d = # of %s\n', count, names[k])).join('');
}

/** For each type that is held: the mean length, or angle in degrees, its spread, and how many there are. */
export function statistics(name: string, solver: Solver, { clock, labels, topology }: Context): string {
  const { constraints } = solver;
  solver.measure();
  const length = (k: number): number => solver.distance(k);
  const sums = new Map<number, { total: number; least: number; most: number; count: number }>();
  constraints.types.forEach((type, k) => {
    const cosine = (a: number, b: number, across: number): number => (a * a + b * b - across * across) / (2 * a * b);
    const value = type > 0 ? length(k) : Math.acos(cosine(length(k - 2), length(k - 1), length(k))) / DEGREE;
    const { total, least, most, count } = sums.get(type) ?? { total: 0, least: value, most: value, count: 0 };
    sums.set(type, {
      total: total + value,
      least: Math.min(least, value),
      most: Math.max(most, value),
      count: count + 1,
    });
  });
  const width = String(Math.max(topology.bond.typeCount, topology.angle.typeCount) + 1).length + 1;
  const lines = (['bond', 'angle'] as const).flatMap((kind) =>
    labels.list(kind, topology[kind].typeCount).flatMap((label, type) => {
      const sum = sums.get(kind === 'bond' ? type : -type);
      if (!sum) return [];
      const heading = (kind === 'bond' ? 'Bond:  ' : 'Angle: ') + (label || String(type)).padStart(width);
      return sprintf('%s   %-9.6g %-11.6g %8d\n', heading, sum.total / sum.count, sum.most - sum.least, sum.count);
    }),
  );
  return `${name.toUpperCase()} stats (type/ave/delta/count) on step ${clock.step}\n${lines.join('')}`;
}
