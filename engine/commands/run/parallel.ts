/** Commands that tune how LAMMPS shares out its work. Their words are checked, and they change no result here. */
import {
  type Arg,
  choice,
  described,
  either,
  file,
  flag,
  id,
  integer,
  many,
  number,
  optional,
  settings,
  text,
  triple,
  typeRange,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import { balanceOptions, balanceShift, NO_SUBDOMAINS } from '../../system/parallel.ts';

const NO_EFFECT = 'It changes nothing in this engine.';
const accept = (): void => {};

const count = (description: string): Arg<number> => integer(description, { min: 1 });
const countOrAny = (axis: string): Arg<number | '*'> =>
  either(count(`number of processes along ${axis}`), choice('count', { '*': 'LAMMPS chooses.' }));

export const processors = defineCommand({
  name: 'processors',
  summary: `Arranges the processes of parallel LAMMPS in a grid. ${NO_EFFECT}`,
  order: 'before box',
  args: {
    grid: triple(countOrAny),
    options: settings(
      {
        grid: variant('grid style', {
          onelevel: flag('One grid of all processes.'),
          twolevel: { cores: count('cores of a node'), grid: triple(countOrAny) },
          numa: flag('A grid for each memory domain.'),
          custom: file('file that lists the grid', 'read'),
        }),
        map: choice('order', ['cart', 'cart/reorder', 'xyz', 'xzy', 'yxz', 'yzx', 'zxy', 'zyx']),
        part: { sender: count('partition'), receiver: count('partition'), style: choice('style', ['multiple']) },
        numa_nodes: count('memory domains of a node'),
        file: text('file to which LAMMPS writes the grid'),
      },
      0,
    ),
  },
  run({ options }, { warn }) {
    if (options.some(({ kind }) => kind === 'file'))
      warn('There is no grid of processes here, so no file is written.', { word: 'file' });
  },
});

export const packageCommand = defineCommand({
  name: 'package',
  summary: `Sets the options of one of LAMMPS's accelerator packages. ${NO_EFFECT}`,
  order: 'before box',
  args: { name: choice('package', ['gpu', 'intel', 'kokkos', 'omp']), options: many(text('option'), 0) },
  run: accept,
});

export const suffix = defineCommand({
  name: 'suffix',
  summary: `Makes LAMMPS prefer the accelerated variants of styles. ${NO_EFFECT}`,
  args: {
    name: choice('suffix', ['on', 'off', 'yes', 'no', 'gpu', 'intel', 'kk', 'omp', 'opt', 'hybrid']),
    hybrid: optional({ first: text('first suffix'), second: text('second suffix') }),
  },
  run: accept,
});

export const newton = defineCommand({
  name: 'newton',
  summary: `Whether LAMMPS works out a force between two processes once or twice. ${NO_EFFECT}`,
  args: { pair: yesNo('pair forces are worked out once'), bond: optional(yesNo('bonded forces are worked out once')) },
  run({ pair, bond = pair }, { parallel }) {
    Object.assign(parallel, { newtonPair: pair, newtonBond: bond });
  },
});

export const commStyle = defineCommand({
  name: 'comm_style',
  summary: `Chooses how parallel LAMMPS divides the box. ${NO_EFFECT}`,
  args: { style: choice('style', { brick: 'A regular grid.', tiled: 'Blocks of any size.' }) },
  run({ style }, { parallel }) {
    parallel.commStyle = style;
  },
});

const reach = number('distance', { unit: 'distance', min: 0 });

export const commModify = defineCommand({
  name: 'comm_modify',
  summary: `Sets which atoms the processes of LAMMPS send each other. ${NO_EFFECT}`,
  args: {
    changes: settings({
      mode: choice('mode', ['single', 'multi', 'multi/old']),
      cutoff: reach,
      'cutoff/multi': { collections: text('collection, or a range of them'), reach },
      'cutoff/multi/old': { types: typeRange(), reach },
      'reduce/multi': flag('Sends fewer atoms in mode multi.'),
      group: id('group'),
      vel: yesNo('velocities are sent too'),
    }),
  },
  run({ changes }, { parallel }) {
    for (const change of changes) {
      if (change.kind === 'cutoff') parallel.ghostCutoff = change.value;
      else if (change.kind === 'vel') parallel.ghostVelocities = change.value;
    }
  },
});

const cuts = described(
  'Where the box is cut.',
  many(either(number('fraction', { min: 0, max: 1 }), choice('cuts', ['uniform'])), 0),
);

export const balance = defineCommand({
  name: 'balance',
  summary: `Evens out the atoms among the processes of parallel LAMMPS. ${NO_EFFECT}`,
  order: 'after box',
  args: {
    threshold: number('imbalance above which it acts'),
    how: settings({
      x: cuts,
      y: cuts,
      z: cuts,
      shift: balanceShift,
      rcb: flag('Cuts the box in halves, again and again.'),
      ...balanceOptions,
    }),
  },
  run({ how }, { warn }) {
    if (how.some(({ kind }) => kind === 'out')) warn(NO_SUBDOMAINS, { word: 'out' });
  },
});
