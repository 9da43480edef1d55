/** What fix adapt can change. */
import { ScriptError, suggest, UnsupportedError } from '../../../language/errors.ts';
import {
  type Arg,
  choice,
  described,
  settings,
  text,
  typeRange,
  type ValueOf,
  variableReference,
  type VariableReference,
} from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';
import { pairKey, typePairs } from '../../forces/pair/coefficients.ts';
import { memberNamed } from '../../forces/pair/hybrid.ts';
import type { PairRecord } from '../../forces/pair/pair.ts';
import { BONDED_KINDS, type BondedKind } from '../../system/topology.ts';

const value = variableReference('equal-style variable that gives the value');
const coefficient = { style: text('name of the style'), parameter: text('name of the coefficient, such as epsilon') };
type BondedTarget = Arg<ValueOf<typeof coefficient> & { types: number[]; value: VariableReference }>;
const bonded = (kind: BondedKind): BondedTarget =>
  described(`A coefficient of the ${kind} style.`, { ...coefficient, types: typeRange(kind), value });

export const TARGETS = settings({
  pair: described('A coefficient of the pair style.', {
    ...coefficient,
    typeI: typeRange(),
    typeJ: typeRange(),
    value,
  }),
  ...(Object.fromEntries(BONDED_KINDS.map((kind) => [kind, bonded(kind)])) as Record<BondedKind, BondedTarget>),
  kspace: described('A factor on the k-space energy and forces.', { value }),
  atom: described('A property of the atoms in the group.', {
    property: choice('property', ['charge', 'diameter', 'diameter/disc']),
    value,
  }),
});

type Target<Kind> = Extract<ValueOf<typeof TARGETS>[number], { kind: Kind }>['value'];

/** Sets something to a value or, with `scale`, to a multiple of what it was when this was made. */
export type Dial = (value: number, scale: boolean) => void;

/** Where LAMMPS's name for a coefficient is not that of its manual. */
const ALIASES: Partial<Record<string, string>> = {
  'yukawa alpha': 'A',
  'mie/cut gamR': 'gammaR',
  'mie/cut gamA': 'gammaA',
};

function fieldIndex(fields: readonly string[], style: string, parameter: string): number {
  const wanted = (ALIASES[`${style.split(':')[0]} ${parameter}`] ?? parameter).toLowerCase();
  const index = fields.findIndex((field) => field.toLowerCase() === wanted && !/cutoff$/i.test(field));
  if (index >= 0) return index;
  throw new ScriptError(`fix adapt cannot change ${parameter} of ${style}.`, {
    word: parameter,
    hint: suggest(parameter, fields),
  });
}

function absent(kind: string, style: string): never {
  throw new ScriptError(`The ${kind} style is not ${style}.`, { word: style });
}

function kspaceDial({ forces }: GroupContext): Dial {
  if (!forces.kspace) throw new ScriptError('There is no k-space style.', { word: 'kspace' });
  const { options } = forces.kspace;
  return (amount) => (options.scale = amount);
}

function atomDial({ property }: Target<'atom'>, keepsDensity: boolean, { atoms, group }: GroupContext): Dial {
  const column = atoms.columns.get(property === 'charge' ? 'q' : 'radius');
  if (!column) throw new ScriptError(`atom_style ${atoms.style} has no ${property}.`, { word: property });
  const before = new Map([...group.indices()].map((i) => [atoms.id[i], column.array[i]]));
  return (amount, scale) => {
    const masses = property !== 'charge' && keepsDensity ? atoms.columns.get('rmass')?.array : undefined;
    const plain = property === 'charge' ? amount : amount / 2;
    for (const i of group.indices()) {
      const next = scale ? amount * (before.get(atoms.id[i]) ?? column.array[i]) : plain;
      if (masses) masses[i] *= (next / column.array[i]) ** (property === 'diameter' ? 3 : 2);
      column.array[i] = next;
    }
  };
}

function pairDial({ style, parameter, typeI, typeJ }: Target<'pair'>, { atoms, forces }: GroupContext): Dial {
  const [name, number] = style.split(':');
  const whole = forces.pair ?? absent('pair', style);
  const pair = whole.name === name ? whole : memberNamed(whole, name, number).member;
  const isNamed = (first: number, second: number): boolean => typeI.includes(first) && typeJ.includes(second);
  if (parameter === 'scale' && /^coul\/(cut|debye|long)/.test(pair.name)) {
    const scales = (pair.options.typeScales ??= new Map<string, number>());
    const keys = typePairs(atoms).flatMap((types) => (isNamed(...types) ? pairKey(...types) : []));
    const before = keys.map((key) => [key, scales.get(key) ?? 1] as const);
    return (amount, scale) => {
      for (const [key, original] of before) scales.set(key, scale ? amount * original : amount);
      whole.init(true);
    };
  }
  if (parameter === 'scale' && pair.name.startsWith('eam')) {
    if (typePairs(atoms).some((types) => (pair.acts?.(...types) ?? true) && !isNamed(...types)))
      throw new UnsupportedError(`fix adapt on the scale of ${style} for only some of its types`, { word: parameter });
    return (amount) => (pair.options.scale = amount);
  }
  const index = fieldIndex(pair.fields, style, parameter);
  const named = (): PairRecord[] => pair.records(false).filter(({ first, second }) => isNamed(first, second));
  const originals = new Map(named().map(({ first, second, values }) => [pairKey(first, second), values[index]]));
  return (amount, scale) => {
    for (const { first, second, values } of named()) {
      const original = originals.get(pairKey(first, second)) ?? values[index];
      pair.restore({ first, second, values: values.with(index, scale ? amount * original : amount) });
    }
    whole.init(true);
  };
}

function bondedDial(kind: BondedKind, { style, parameter, types }: Target<BondedKind>, { forces }: GroupContext): Dial {
  const whole = forces.bonded[kind] ?? absent(kind, style);
  const member = [whole, ...(whole.members ?? [])].find(({ name }) => name === style) ?? absent(kind, style);
  const index = fieldIndex(member.fields, style, parameter);
  const before = types.flatMap((type) =>
    member.coefficients(type) ? [{ type, original: member.coefficients(type)?.[index] ?? 0 }] : [],
  );
  return (amount, scale) => {
    for (const { type, original } of before)
      member.restore(type, member.coefficients(type)?.with(index, scale ? amount * original : amount) ?? []);
    whole.init();
  };
}

export function dialFor(target: ValueOf<typeof TARGETS>[number], keepsDensity: boolean, context: GroupContext): Dial {
  if (target.kind === 'kspace') return kspaceDial(context);
  if (target.kind === 'atom') return atomDial(target.value, keepsDensity, context);
  if (target.kind === 'pair') return pairDial(target.value, context);
  return bondedDial(target.kind, target.value, context);
}
