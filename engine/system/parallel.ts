/** What a script has said about running in parallel. It is kept only for `is_active`, `info` and restart files. */
import { described, id, integer, many, number, text, variant, yesNo } from '../../language/grammar/index.ts';

export class Parallel {
  newtonPair = true;
  newtonBond = true;
  /** From `comm_modify`. Restart files carry them to LAMMPS, which may need them. */
  ghostCutoff = 0;
  ghostVelocities = false;
  commStyle: 'brick' | 'tiled' = 'brick';
}

/** The arguments that `balance` and `fix balance` share. */
export const balanceShift = described('Moves the planes of a regular grid.', {
  axes: text('axes, such as xz'),
  iterations: integer('iterations along each', { min: 1 }),
  goal: number('imbalance at which to stop'),
});

const factor = number('weight', { above: 0 });

export const balanceOptions = {
  weight: variant('kind of weight', {
    group: { count: integer('number of groups', { min: 1 }), groups: many({ group: id('group'), factor }) },
    neigh: factor,
    time: factor,
    var: id('variable', { late: true }),
    store: text('name of a per-atom property'),
  }),
  sort: yesNo('atoms are sorted as they arrive'),
  out: text('file to which LAMMPS writes the subdomains'),
};

export const NO_SUBDOMAINS = 'The box is not divided among processes here, so no file of subdomains is written.';
