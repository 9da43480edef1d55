import { ScriptError, suggest, UnsupportedError } from '../../../language/errors.ts';
import {
  type Arg,
  choice,
  described,
  integer,
  keywords,
  settings,
  text,
  typeRange,
  type ValueOf,
  type VariableReference,
  variableReference,
  yesNo,
} from '../../../language/grammar/index.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { typePairs } from '../../forces/pair/coefficients.ts';
import { memberNamed } from '../../forces/pair/hybrid.ts';
import { BONDED_KINDS, type BondedKind } from '../../system/topology.ts';

const value = variableReference('equal-style variable that gives the value');
const coefficient = { style: text('name of the style'), parameter: text('name of the coefficient, such as epsilon') };
type BondedTarget = Arg<ValueOf<typeof coefficient> & { types: number[]; value: VariableReference }>;
const bonded = (kind: BondedKind): BondedTarget =>
  described(`A coefficient of the ${kind} style.`, { ...coefficient, types: typeRange(kind), value });

const TARGETS = settings({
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

/** Sets something to a value or, with `scale`, to a multiple of what it was when this was made. */
type Dial = (value: number, scale: boolean) => void;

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

function dialFor(
  target: ValueOf<typeof TARGETS>[number],
  keepsDensity: boolean,
  { atoms, forces, group }: GroupContext,
): Dial {
  if (target.kind === 'kspace') {
    if (!forces.kspace) throw new ScriptError('There is no k-space style.', { word: 'kspace' });
    const { options } = forces.kspace;
    return (amount) => (options.scale = amount);
  }
  const absent = (style: string): never => {
    throw new ScriptError(`The ${target.kind} style is not ${style}.`, { word: style });
  };
  if (target.kind === 'atom') {
    const { property } = target.value;
    const column = atoms.columns.get(property === 'charge' ? 'q' : 'radius');
    if (!column) throw new ScriptError(`atom_style ${atoms.style} has no ${property}.`, { word: property });
    const before = new Map([...group.indices()].map((i) => [atoms.id[i], column.array[i]]));
    return (amount, scale) => {
      const masses = property !== 'charge' && keepsDensity ? atoms.columns.get('rmass')?.array : undefined;
      for (const i of group.indices()) {
        const next = scale
          ? amount * (before.get(atoms.id[i]) ?? column.array[i])
          : property === 'charge'
            ? amount
            : amount / 2;
        if (masses) masses[i] *= (next / column.array[i]) ** (property === 'diameter' ? 3 : 2);
        column.array[i] = next;
      }
    };
  }
  const { style, parameter } = target.value;
  if (target.kind === 'pair') {
    const [name, number] = style.split(':');
    const whole = forces.pair ?? absent(style);
    const pair = whole.name === name ? whole : memberNamed(whole, name, number).member;
    const { typeI, typeJ } = target.value;
    if (parameter === 'scale' && /^coul\/(cut|debye|long)/.test(pair.name)) {
      const scales = (pair.options.typeScales ??= new Map<string, number>());
      const named = typePairs(atoms).filter(([i, j]) => typeI.includes(i) && typeJ.includes(j));
      const before = named.map((types) => [types.join(' '), scales.get(types.join(' ')) ?? 1] as const);
      return (amount, scale) => {
        for (const [types, original] of before) scales.set(types, scale ? amount * original : amount);
        whole.init(true);
      };
    }
    if (parameter === 'scale' && pair.name.startsWith('eam')) {
      const isLeftOut = ([i, j]: [number, number]): boolean =>
        (pair.acts?.(i, j) ?? true) && !(typeI.includes(i) && typeJ.includes(j));
      if (typePairs(atoms).some(isLeftOut))
        throw new UnsupportedError(`fix adapt on the scale of ${style} for only some of its types`, {
          word: parameter,
        });
      return (amount) => (pair.options.scale = amount);
    }
    const index = fieldIndex(pair.fields, style, parameter);
    const records = pair.records(false).filter(({ first, second }) => typeI.includes(first) && typeJ.includes(second));
    const current = (first: number, second: number): readonly number[] =>
      pair.records(false).find((record) => record.first === first && record.second === second)?.values ?? [];
    return (amount, scale) => {
      for (const { first, second, values } of records)
        pair.restore({
          first,
          second,
          values: current(first, second).with(index, scale ? amount * values[index] : amount),
        });
      whole.init(true);
    };
  }
  const whole = forces.bonded[target.kind] ?? absent(style);
  const member = [whole, ...(whole.members ?? [])].find(({ name }) => name === style) ?? absent(style);
  const index = fieldIndex(member.fields, style, parameter);
  const before = target.value.types.flatMap((type) =>
    member.coefficients(type) ? [{ type, original: member.coefficients(type)?.[index] ?? 0 }] : [],
  );
  return (amount, scale) => {
    for (const { type, original } of before)
      member.restore(type, member.coefficients(type)?.with(index, scale ? amount * original : amount) ?? []);
    whole.init();
  };
}

export const adapt = defineFix({
  name: 'adapt',
  summary: 'Changes coefficients of the force field, or charges or sizes of atoms, as a run goes.',
  args: {
    every: integer('interval; 0 for only the start of a run', { unit: 'steps', min: 0 }),
    targets: TARGETS,
    options: keywords({
      scale: yesNo('the variable is a factor on the value that the run began with').default(false),
      reset: yesNo('those values come back when the run ends').default(false),
      mass: yesNo("an atom's mass grows with its volume").default(true),
    }),
  },
  create({ every, targets, options }, context) {
    const { clock, variables } = context;
    let dials: Dial[] = [];
    const apply = (): void => dials.forEach((dial, k) => dial(variables.value(targets[k].value.value), options.scale));
    return {
      init() {
        dials = targets.map((target) => dialFor(target, options.mass, context));
      },
      setupPreForce: apply,
      preForce() {
        if (every > 0 && clock.step % every === 0) apply();
      },
      postRun() {
        if (options.reset) for (const dial of dials) dial(1, true);
      },
    };
  },
});
