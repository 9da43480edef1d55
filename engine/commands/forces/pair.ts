import { ScriptError } from '../../../language/errors.ts';
import {
  choice,
  described,
  integer,
  number,
  optional,
  rest,
  settings,
  style,
  text,
  yesNo,
} from '../../../language/grammar/index.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { memberNamed } from '../../forces/pair/hybrid.ts';
import { type Pair, type PairOptions, setOptions } from '../../forces/pair/pair.ts';
import { specialWeights } from './bonded.ts';

function currentPair({ forces }: Context): Pair {
  if (!forces.pair)
    throw new ScriptError('There is no pair style yet.', { hint: 'Put pair_style before this command.' });
  return forces.pair;
}

export const pairStyle = defineCommand({
  name: 'pair_style',
  summary: 'Chooses the potential between atoms that are not bonded, or none.',
  args: { call: style('pair') },
  run({ call }, context) {
    const { catalog, forces } = context;
    const definition = call.name === 'none' ? undefined : catalog.require('pair', call.name);
    if (definition && definition.name === forces.pair?.name) {
      forces.pair.restyle(call.rest);
      return forces.invalidate();
    }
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
  run({ words }, context) {
    currentPair(context).setCoefficients(words);
    context.forces.invalidate();
  },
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
      pair: described('Applies what follows to one sub-style of a hybrid.', {
        name: text('sub-style'),
        number: optional(integer('which of several with that name')),
      }),
      special: described('Gives that sub-style weights of its own, in place of those of special_bonds.', {
        part: choice('part', ['lj/coul', 'lj', 'coul']),
        weights: specialWeights,
      }),
      'compute/tally': yesNo("LAMMPS's tally computes see that sub-style"),
    }),
  },
  run({ changes }, context) {
    const whole = currentPair(context);
    context.forces.invalidate();
    let chosen = whole;
    const set = (options: Partial<PairOptions>): void => setOptions(chosen, options);
    // The other keywords choose among LAMMPS's ways of reaching the same result.
    for (const { kind, value } of changes) {
      if (kind === 'pair') chosen = memberNamed(whole, value.name, value.number?.toString()).member;
      else if (kind === 'mix' || kind === 'shift' || kind === 'tail' || kind === 'compute') set({ [kind]: value });
      else if (kind === 'table') set({ tableBits: value });
      else if (kind === 'tabinner') set({ tableInner: value });
      else if (kind === 'special') {
        if (chosen === whole)
          throw new ScriptError('special must follow pair and the name of a sub-style.', { word: kind });
        for (const part of value.part.split('/')) set({ [part]: value.weights });
      }
    }
  },
});
