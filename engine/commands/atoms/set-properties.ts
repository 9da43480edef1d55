/** The keywords of the `set` command. */
import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  described,
  either,
  integer,
  leaf,
  many,
  nullWord,
  number,
  numberOrVariable,
  triple,
  type,
  unsupported,
  type ValueOf,
  type VariableReference,
  variableReference,
  variant,
} from '../../../language/grammar/index.ts';
import { marsagliaSeed, randomSeed } from '../../arguments.ts';
import type { Context } from '../../definitions.ts';
import { Marsaglia } from '../../math/marsaglia.ts';
import { ParkMiller } from '../../math/park-miller.ts';
import { randomSubset } from '../../math/subset.ts';
import { STRIDE } from '../../system/atoms.ts';
import { attributeOf, isCustom } from '../../system/attributes.ts';
import { ballVolume } from '../../system/spheres.ts';
import type { BondedKind } from '../../system/topology.ts';

type Value = number | VariableReference;

const wholeOrVariable = (name: string): Arg<Value> => either(integer(name), variableReference(name));
const ofTerms = (kind: BondedKind): Arg<number> =>
  described(`Sets the type of each ${kind} whose atoms are all chosen.`, type(kind));
const SHARE = number('share of the chosen atoms', { min: 0, max: 1 });

/** Properties of atom styles that only LAMMPS has. */
const NOT_HERE = [
  ...['angmom', 'apip/lambda', 'cc', 'dipole', 'dipole/random', 'dpd/theta', 'edpd/cv', 'edpd/temp', 'epsilon'],
  ...['length', 'quat', 'quat/random', 'radius/electron', 'shape', 'smd/contact/radius', 'smd/mass/density'],
  ...['sph/cv', 'sph/e', 'sph/rho', 'spin', 'spin/atom', 'spin/atom/random', 'spin/electron', 'spin/random'],
  ...['theta', 'theta/random', 'tri', 'volume'],
] as const;

const KEYWORD = variant('keyword', {
  type: either(type(), variableReference('atom type')),
  'type/fraction': described('Gives each chosen atom a type by chance.', {
    to: type(),
    share: SHARE,
    seed: randomSeed,
  }),
  'type/ratio': described('Gives an exact share of them a type.', { to: type(), share: SHARE, seed: marsagliaSeed }),
  'type/subset': described('Gives an exact number of them a type.', {
    to: type(),
    count: integer('number of atoms', { min: 0 }),
    seed: marsagliaSeed,
  }),
  mol: wholeOrVariable('molecule ID'),
  x: numberOrVariable('x coordinate, in box units', { unit: 'distance' }),
  y: numberOrVariable('y coordinate, in box units', { unit: 'distance' }),
  z: numberOrVariable('z coordinate, in box units', { unit: 'distance' }),
  vx: numberOrVariable('velocity along x', { unit: 'velocity' }),
  vy: numberOrVariable('velocity along y', { unit: 'velocity' }),
  vz: numberOrVariable('velocity along z', { unit: 'velocity' }),
  charge: numberOrVariable('charge', { unit: 'charge' }),
  diameter: numberOrVariable('diameter; the mass stays as it is', { unit: 'distance' }),
  mass: numberOrVariable('mass', { unit: 'mass' }),
  density: numberOrVariable('density of a ball, from which its mass follows', { unit: 'mass/distance^3' }),
  'density/disc': numberOrVariable('density of a disc, from which its mass follows', { unit: 'mass/distance^2' }),
  temperature: numberOrVariable('temperature of a particle', { unit: 'temperature' }),
  omega: triple((axis) => numberOrVariable(`angular velocity about ${axis}`)),
  image: triple((axis) =>
    either(wholeOrVariable(`number of crossings along ${axis}`), nullWord('Leaves it as it is.')),
  ),
  bond: ofTerms('bond'),
  angle: ofTerms('angle'),
  dihedral: ofTerms('dihedral'),
  improper: ofTerms('improper'),
  ...(Object.fromEntries(
    NOT_HERE.map((name) => [name, unsupported('For an atom style that only LAMMPS has.')]),
  ) as object),
});

const CUSTOM = {
  name: leaf(
    { role: 'text' },
    'custom property: i_name, d_name, i2_name[N] or d2_name[N]',
    (word) => word,
    (word) => isCustom(word.replace(/\[\d+\]$/, '')),
  ),
  value: numberOrVariable('value'),
};

export const SETTINGS = many(either(KEYWORD, CUSTOM));

/** Where a value goes, and what it must be. */
interface Target {
  readonly column: string;
  readonly component?: number;
  readonly rule?: readonly [text: string, holds: (value: number) => boolean];
  /** What is stored, if not the value itself. */
  readonly stored?: (value: number, i: number) => number;
}

const POSITIVE = ['above 0', (value: number) => value > 0] as const;
const NOT_NEGATIVE = ['at least 0', (value: number) => value >= 0] as const;

/** Checks all values before it changes any. Those for an integer column lose their fractions. */
function write(word: string, target: Target, value: Value, chosen: Int32Array, context: Context): number {
  const { atoms, groups, variables } = context;
  const { component = 0, rule: [text, holds] = ['a number', Number.isFinite], stored = (own) => own } = target;
  const column = atoms.columns.get(target.column);
  if (!column) {
    const hint =
      word === 'mass' ? 'Here masses go by type: use the mass command.' : 'Choose an atom_style that has it.';
    throw new ScriptError(`Atoms of style ${atoms.style} have no ${word} of their own.`, { word, hint });
  }
  const given = variables.valueByAtom(value, groups.all);
  const whole = column.array instanceof Int32Array;
  const valueOf = whole ? (i: number): number => Math.trunc(given(i)) : given;
  const wrong = chosen.find((i) => !holds(valueOf(i)) || !(Math.abs(valueOf(i)) < (whole ? 2 ** 31 : Infinity)));
  if (wrong !== undefined) {
    const rule = holds(valueOf(wrong)) ? 'smaller in size' : text;
    throw new ScriptError(`The ${word} must be ${rule}, but for atom ${atoms.id[wrong]} it is ${valueOf(wrong)}.`, {
      word,
    });
  }
  const { array, stride } = column;
  for (const i of chosen) array[stride * i + component] = stored(valueOf(i), i);
  return chosen.length;
}

type Change = ValueOf<typeof SETTINGS>[number];
type Plain = Extract<Change, { kind: string; value: Value }>['kind'];

function targetOf(keyword: Exclude<Plain, BondedKind>, { atoms, box }: Context): Target {
  const radius = atoms.columns.get('radius')?.array;
  /** A particle without size takes the density as its mass. */
  const filling = (size: (radius: number) => number): Target => ({
    column: 'rmass',
    rule: POSITIVE,
    stored: (density, i) => (radius && radius[i] > 0 ? size(radius[i]) * density : density),
  });
  switch (keyword) {
    case 'type':
      return { column: 'type', rule: [`from 1 to ${atoms.typeCount}`, (own) => own >= 1 && own <= atoms.typeCount] };
    case 'mol':
      return { column: 'molecule', rule: NOT_NEGATIVE };
    case 'charge':
      return { column: 'q' };
    case 'diameter':
      return { column: 'radius', rule: NOT_NEGATIVE, stored: (diameter) => 0.5 * diameter };
    case 'mass':
      return { column: 'rmass', rule: POSITIVE };
    case 'density':
      return filling(ballVolume);
    case 'density/disc':
      if (box.dimension !== 2) throw new ScriptError('Discs exist only in two dimensions.', { word: keyword });
      return filling((own) => Math.PI * own * own);
    case 'temperature':
      return { column: 'temperature', rule: NOT_NEGATIVE };
    default:
      return { column: keyword.length === 1 ? 'x' : 'v', component: 'xyz'.indexOf(keyword.slice(-1)) };
  }
}

function retypeTerms(kind: BondedKind, to: number, chosen: Int32Array, { atoms, topology }: Context): number {
  const terms = topology.require(kind);
  const ids = new Set(chosen.map((i) => atoms.id[i]));
  let changed = 0;
  for (let term = 0; term < terms.count; term++) {
    if (!terms.atoms(term).every((id) => ids.has(id))) continue;
    terms.setType(term, to);
    changed++;
  }
  return changed;
}

/** Makes one change to the chosen atoms, and returns how many atoms or terms it touched. */
export function apply(change: Change, chosen: Int32Array, context: Context): number {
  const { atoms, box } = context;
  if ('name' in change) {
    const { name, value } = change;
    const { needs: column = name, integer: whole } = attributeOf(name, atoms);
    if (whole && typeof value === 'number' && !Number.isInteger(value))
      throw new ScriptError(`${name} holds whole numbers, but this is ${value}.`, { word: name });
    return write(name, { column, component: Number(/\[(\d+)/.exec(name)?.[1] ?? 1) - 1 }, value, chosen, context);
  }
  const retype = (to: number, some: Int32Array): number => write('type', { column: 'type' }, to, some, context);
  switch (change.kind) {
    case 'type/fraction': {
      const { to, share, seed } = change.value;
      const [random, { x }] = [new ParkMiller(1), atoms];
      const luck = (k: number): number => random.restartAt(seed, x[k], x[k + 1], x[k + 2]).uniform();
      return retype(
        to,
        chosen.filter((i) => luck(STRIDE * i) <= share),
      );
    }
    case 'type/ratio':
    case 'type/subset': {
      const { value } = change;
      const count = 'count' in value ? value.count : Math.trunc(value.share * chosen.length);
      if (count > chosen.length)
        throw new ScriptError(`There are only ${chosen.length} atoms to choose ${count} from.`, { word: change.kind });
      return retype(value.to, randomSubset(chosen, count, new Marsaglia(value.seed)));
    }
    case 'omega':
    case 'image':
      for (const [component, value] of change.value.entries()) {
        const closed = change.kind === 'image' && !box.isPeriodic(component);
        const rule = closed
          ? ([`0 along ${'xyz'[component]}, which is not periodic`, (n: number) => n === 0] as const)
          : undefined;
        if (value !== null) write(change.kind, { column: change.kind, component, rule }, value, chosen, context);
      }
      return chosen.length;
    case 'bond':
    case 'angle':
    case 'dihedral':
    case 'improper':
      return retypeTerms(change.kind, change.value, chosen, context);
    default:
      return write(change.kind, targetOf(change.kind, context), change.value, chosen, context);
  }
}
