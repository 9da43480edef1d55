import { number } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import { verlet } from './nve.ts';

export const nveLimit = defineFix({
  name: 'nve/limit',
  summary:
    'Like fix nve, but caps the speed so that no atom moves far in one step. Use it to ease overlaps. The scalar ' +
    'counts how often the cap has acted in this run.',
  args: { limit: number('longest move in a step', { unit: 'distance', min: 0 }) },
  create({ limit }, context) {
    const { atoms, clock, group } = context;
    let capped = 0;
    const kick = (moveFor: number): void => {
      verlet('kick', context);
      const { x, v } = atoms;
      const members = group.indices();
      const most = (limit / clock.dt) ** 2;
      for (let member = 0; member < members.length; member++) {
        const k = STRIDE * members[member];
        const squared = v[k] * v[k] + v[k + 1] * v[k + 1] + v[k + 2] * v[k + 2];
        const factor = squared > most ? Math.sqrt(most / squared) : 1;
        if (squared > most) capped++;
        for (let along = k; along < k + 3; along++) x[along] += moveFor * (v[along] *= factor);
      }
    };
    return {
      integrates: true,
      scalar: { extensive: true, value: () => capped },
      init() {
        capped = 0;
      },
      initialIntegrate: () => kick(clock.dt),
      finalIntegrate: () => kick(0),
    };
  },
});
