import {
  choice,
  described,
  integer,
  number,
  settings,
  style,
  unsupported,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import { minimize as minimizeEnergy } from '../../dynamics/minimize.ts';
import { MinimizerSettings } from '../../dynamics/minimizers/minimizer.ts';

export const minimize = defineCommand({
  name: 'minimize',
  summary: 'Moves the atoms to a nearby minimum of the potential energy. It ends when any of its four limits is met.',
  order: 'after box',
  args: {
    energyTolerance: number("energy tolerance, as a fraction of the energy, for one iteration's change", { min: 0 }),
    forceTolerance: number('force tolerance', { unit: 'force', min: 0 }),
    iterations: integer('largest number of iterations', { min: 0 }),
    evaluations: integer('largest number of force evaluations, for styles cg and sd', { min: 0 }),
  },
  run: (limits, { world }) => minimizeEnergy(world, limits),
});

export const minStyle = defineCommand({
  name: 'min_style',
  summary: 'Chooses the algorithm of minimize, and resets what min_modify has set.',
  order: 'after box',
  args: { call: style('minimizer') },
  run({ call }, context) {
    const definition = context.catalog.require('minimizer', call.name);
    definition.create(call.rest, context);
    context.world.minimizer = { style: definition.name, settings: new MinimizerSettings() };
  },
});

const forSpins = unsupported('For the minimisation of magnetic spins.');

export const minModify = defineCommand({
  name: 'min_modify',
  summary: 'Tunes the algorithm of minimize. Give it after min_style.',
  args: {
    changes: settings({
      dmax: number('furthest that an atom moves along an axis in one iteration', { unit: 'distance', above: 0 }),
      line: variant('line search', {
        backtrack: described('Halves the step until the energy falls enough.', {}),
        quadratic: described('Backtracks, and near the minimum fits a parabola. The default.', {}),
        forcezero: described('Looks for where the force along the line is zero.', {}),
        spin_cubic: forSpins,
        spin_none: forSpins,
      }).map(({ kind }) => kind),
      norm: choice('norm of the force tolerance', {
        two: 'The length of the vector of all forces. The default.',
        max: 'The largest force on an atom.',
        inf: 'The largest component of any force.',
      }),
      integrator: choice('integrator of fire', ['eulerimplicit', 'verlet', 'leapfrog', 'eulerexplicit']),
      abcfire: yesNo('fire takes its accelerated, bias-corrected form'),
      tmax: number("longest step of fire, as a multiple of the script's time step", { above: 0 }),
      tmin: number("shortest step of fire, as a multiple of the script's time step", { min: 0 }),
      delaystep: integer('number of downhill iterations before fire lengthens its step', { min: 0 }),
      dtgrow: number('factor by which fire lengthens its step', { min: 1 }),
      dtshrink: number('factor by which fire shortens its step', { above: 0, max: 1 }),
      alpha0: number('initial weight with which fire steers towards the force', { min: 0, max: 1 }),
      alphashrink: number('factor by which fire lowers that weight', { min: 0 }),
      vdfmax: integer('number of uphill iterations in a row after which fire gives up, or 0 for never', { min: 0 }),
      halfstepback: yesNo('fire goes half a step back when it finds itself going uphill'),
      initialdelay: yesNo('fire keeps its step for the first delaystep iterations'),
      alpha_damp: forSpins,
      discrete_factor: forSpins,
    }),
  },
  run({ changes }, { minimizer }) {
    for (const { kind, value } of changes) Object.assign(minimizer.settings, { [kind]: value });
  },
});
