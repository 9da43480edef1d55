import { ScriptError } from '../../../language/errors.ts';
import { choice, integer, number, rest, settings, style, unsupported, yesNo } from '../../../language/grammar/index.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import type { Pair } from '../../forces/pair/pair.ts';

/** The pair style in force, which is about to be changed. */
function changing({ forces }: Context): Pair {
  if (!forces.pair)
    throw new ScriptError('There is no pair style yet.', { hint: 'Put pair_style before this command.' });
  forces.invalidate();
  return forces.pair;
}

export const pairStyle = defineCommand({
  name: 'pair_style',
  summary: 'Chooses the potential between atoms that are not bonded, or none.',
  args: { call: style('pair') },
  run({ call }, context) {
    const { catalog, forces } = context;
    const definition = call.name === 'none' ? undefined : catalog.require('pair', call.name);
    if (definition && definition.name === forces.pair?.name) return changing(context).restyle(call.rest);
    if (!definition) call.rest.read({});
    const pair = definition?.create(call.rest, context);
    forces.pair?.dispose();
    forces.pair = pair;
    forces.awaitedPair = undefined;
    return forces.invalidate();
  },
});

export const pairCoeff = defineCommand({
  name: 'pair_coeff',
  summary: 'Sets the coefficients of the pair style for one or more pairs of atom types.',
  order: 'after box',
  args: { words: rest('pair', 'coeff') },
  run: ({ words }, context) => changing(context).setCoefficients(words),
});

export const pairModify = defineCommand({
  name: 'pair_modify',
  summary: 'Changes how the pair style mixes coefficients and treats its cutoff.',
  args: {
    changes: settings({
      mix: choice('mixing rule', {
        geometric: 'Geometric means of ε and of σ.',
        arithmetic: 'Geometric mean of ε, arithmetic mean of σ.',
        sixthpower: 'The rule of Waldman and Hagler.',
      }),
      shift: yesNo('the energy is shifted to zero at the cutoff'),
      tail: yesNo('energy and pressure are corrected for what lies beyond the cutoff'),
      compute: yesNo('pair forces are worked out at all'),
      table: integer('size, in bits, of the table of Coulomb terms; 0 for none', { min: 0, max: 20 }),
      'table/disp': integer("size, in bits, of LAMMPS's table of dispersion terms", { min: 0, max: 32 }),
      tabinner: number('distance at which the Coulomb table begins', { unit: 'distance', above: 0 }),
      'tabinner/disp': number('distance at which the dispersion table begins', { unit: 'distance' }),
      'neigh/trim': yesNo('LAMMPS trims the lists of hybrid sub-styles'),
      nofdotr: {},
      pair: unsupported('Applies what follows to one sub-style of a hybrid.'),
    }),
  },
  run({ changes }, context) {
    const { options } = changing(context);
    // The other keywords choose among LAMMPS's ways of reaching the same result.
    for (const change of changes) {
      if (change.kind === 'mix') options.mix = change.value;
      else if (change.kind === 'table') options.tableBits = change.value;
      else if (change.kind === 'tabinner') options.tableInner = change.value;
      else if (change.kind === 'shift' || change.kind === 'tail' || change.kind === 'compute')
        options[change.kind] = change.value;
    }
  },
});
