import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  argOf,
  described,
  id,
  integer,
  keywords,
  number,
  type,
  type ValueOf,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { forEachInteractingPair } from '../../neighbors/interacting.ts';
import { fitFaces, wrapBetweenRuns } from '../../system/settling.ts';
import type { BondedKind } from '../../system/topology.ts';

const MANY = {
  first: id('group'),
  second: id('group'),
  bondType: type('bond'),
  shortest: number('least distance, in box units', { unit: 'distance', min: 0 }),
  longest: number('largest distance, in box units', { unit: 'distance', above: 0 }),
};

interface Single {
  readonly kind: BondedKind;
  readonly termType: number;
  readonly ids: number[];
}

function single(kind: BondedKind, size: number): Arg<Single> {
  const ordinals = ['first', 'second', 'third', 'fourth'].slice(0, size);
  const members = Object.fromEntries(ordinals.map((name) => [name, integer(`ID of the ${name} atom`, { min: 1 })]));
  return described(
    `One ${kind}.`,
    argOf({ termType: type(kind), members }).map((given) => ({
      kind,
      termType: given.termType,
      ids: Object.values(given.members),
    })),
  );
}

function createMany({ first, second, bondType, shortest, longest }: ValueOf<typeof MANY>, context: Context): void {
  const { atoms, groups, log, topology } = context;
  const bonds = topology.require('bond');
  if (shortest > longest) throw new ScriptError('The least distance is above the largest.');
  const [a, b] = [groups.require(first), groups.require(second)];
  wrapBetweenRuns(context);
  fitFaces(context);
  const { id: ids } = atoms;
  const pairs: [number, number][] = [];
  forEachInteractingPair(context, longest * (1 + 1e-9), (i, j, dx, dy, dz, level) => {
    const squared = dx * dx + dy * dy + dz * dz;
    if (i === j || level === 1 || squared < shortest * shortest || squared > longest * longest) return;
    if ((a.has(i) && b.has(j)) || (a.has(j) && b.has(i))) pairs.push(ids[i] < ids[j] ? [i, j] : [j, i]);
  });
  for (const [i, j] of pairs.sort((p, q) => p[0] - q[0] || p[1] - q[1])) bonds.add(bondType, [ids[i], ids[j]]);
  log.write(`Added ${pairs.length} bonds, new total = ${bonds.count}\n`);
}

function createSingle({ kind, termType, ids }: Single, special: boolean, { atoms, topology }: Context): void {
  const terms = topology.require(kind);
  const absent = ids.find((atom) => atoms.indexOf(atom) < 0);
  if (absent !== undefined) throw new ScriptError(`There is no atom ${absent}.`, { word: String(absent) });
  if (new Set(ids).size < ids.length) throw new ScriptError(`The atoms of one ${kind} must all differ.`);
  if (!special) topology.refreshPartners();
  terms.add(termType, ids);
  if (!special) topology.keepPartners();
}

export const createBonds = defineCommand({
  name: 'create_bonds',
  summary: 'Adds bonds between near atoms, or one bond, angle, dihedral or improper between given atoms.',
  order: 'after box',
  args: {
    style: variant('style', {
      many: described('A bond for each pair between two groups that is within a range of distances.', MANY),
      'single/bond': single('bond', 2),
      'single/angle': single('angle', 3),
      'single/dihedral': single('dihedral', 4),
      'single/improper': single('improper', 4),
    }),
    options: keywords({ special: yesNo('the weights of special_bonds take the new term into account').default(true) }),
  },
  run({ style, options }, context) {
    context.forces.invalidate();
    if (style.kind !== 'many') createSingle(style.value, options.special, context);
    else if (options.special) createMany(style.value, context);
    else throw new ScriptError('special no is only for single terms.', { word: 'special' });
    if (options.special) context.topology.forgetPartners();
  },
});
