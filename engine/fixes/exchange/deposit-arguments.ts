import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  axis,
  choice,
  described,
  id,
  integer,
  keywords,
  many,
  number,
  repeated,
  triple,
  type,
  either,
  type ValueOf,
} from '../../../language/grammar/index.ts';
import { direction, distanceUnits, randomSeed, stepInterval } from '../../arguments.ts';
import type { Context } from '../../definitions.ts';

const distance = { unit: 'distance' } as const;
const GAP = { lo: number('least height', distance), hi: number('greatest height', distance) };
const speeds = (name: string): Arg<{ lo: number; hi: number }> =>
  described(`The range of the new particles' velocity along ${name}.`, {
    lo: number('lowest velocity', { unit: 'velocity' }),
    hi: number('highest velocity', { unit: 'velocity' }),
  });

export const ARGS = {
  count: integer('number of atoms or molecules to insert', { min: 0 }),
  atomType: either(integer('atom type or, with mol, what is added to the types of the molecule', { min: 0 }), type()),
  every: stepInterval('interval between insertions'),
  seed: randomSeed,
  options: keywords({
    region: id('region', { description: 'region in which particles appear' }),
    id: choice('rule for new IDs', {
      max: 'After the largest in use.',
      next: 'After the last one given, even if that atom has left.',
    }).default('max'),
    global: described('Puts each particle this far above the highest atom.', GAP),
    local: described('Puts each particle this far above the highest atom near it.', {
      ...GAP,
      reach: number('sideways distance within which an atom is near', { ...distance, min: 0 }),
    }),
    near: number('least distance from other atoms', { ...distance, min: 0 }).default(0),
    gaussian: described('Draws places from a normal distribution.', {
      center: triple((name) => number(`${name} coordinate of the centre`, distance)),
      sigma: number('standard deviation', { ...distance, min: 0 }),
    }),
    attempt: integer('most places to try for one particle', { min: 1 }).default(10),
    rate: number('speed at which the region rises', { unit: 'velocity' }).default(0),
    vx: speeds('x'),
    vy: speeds('y'),
    vz: speeds('z'),
    target: described(
      'Aims each particle at a point.',
      triple((name) => number(`${name} coordinate of the target`, distance)),
    ),
    mol: id('molecule', { description: 'template of the molecules to insert' }),
    molfrac: many(number('probability of each molecule of the template', { min: 0, max: 1 })),
    rigid: id('fix', { description: 'fix rigid/small that moves the new molecules', late: true }),
    shake: id('fix', { description: 'fix shake that holds the new molecules', late: true }),
    orient: described('Turns molecules only about this axis.', direction('axis of rotation')),
    var: id('variable', { description: 'equal-style variable that is 0 where nothing may be inserted' }),
    set: repeated({
      along: axis(),
      name: id('variable', { description: 'internal variable that is given this coordinate' }),
    }),
    units: distanceUnits,
  }),
};

export type DepositArguments = ValueOf<typeof ARGS>;

export function checkArguments({ options }: DepositArguments, { box }: Context): void {
  const refuse = (word: string, message: string): never => {
    throw new ScriptError(message, { word });
  };
  if (options.global && options.local) refuse('local', 'The height can be set by global or by local, not both.');
  if ((options.var === undefined) !== (options.set.length === 0))
    refuse(options.var ? 'var' : 'set', 'The keywords var and set must be used together.');
  if (box.dimension === 2 && (options.orient?.[0] || options.orient?.[1]))
    refuse('orient', 'In two dimensions, molecules can be turned only about z.');
}
