/** The per-atom quantities that dumps, formulas and computes name: `id`, `xu`, `vx`, `q`, `d_name` and so on. */
import { ScriptError, suggest, UnsupportedError } from '../../language/errors.ts';
import { Arg, leaf } from '../../language/grammar/index.ts';
import type { Quantity } from '../../language/quantities.ts';
import { type Atoms, STRIDE } from './atoms.ts';
import { type AtomsInBox, fractionAlong } from './boundaries.ts';

export interface Attribute {
  readonly description: string;
  readonly integer?: boolean;
  readonly unit?: Quantity;
  /** The column without which atoms do not have it. */
  readonly needs?: string;
  /** If it is simply a component of that column. */
  readonly component?: number;
  /** Gives the value of atom i, for as long as the box and the atoms' order stay as they are. */
  reader(system: AtomsInBox): (i: number) => number;
}

function stored(name: string, component = 0, factor = 1): Pick<Attribute, 'needs' | 'component' | 'reader'> {
  return {
    needs: name,
    component: factor === 1 ? component : undefined,
    reader({ atoms }) {
      const { array, stride } = atoms.columns.get(name) ?? lacking(name, atoms);
      return (i) => factor * array[stride * i + component];
    },
  };
}

function lacking(word: string, { style }: Atoms): never {
  throw new ScriptError(`Atoms of style ${style} have no ${word}.`, {
    word,
    hint: 'Choose an atom_style that has it, or add it with fix property/atom.',
  });
}

function alongAxis(name: string, axis: number): Record<string, Attribute> {
  return {
    [name]: { description: `${name} coordinate`, unit: 'distance', ...stored('x', axis) },
    [`${name}s`]: { description: `${name} as a fraction of the box`, reader: (system) => fractionAlong(system, axis) },
    [`${name}u`]: {
      description: `${name} with the periodic crossings undone`,
      unit: 'distance',
      reader({ atoms: { x, image }, box }) {
        const [a, b, c] = box.edges.map((edge) => edge[axis]);
        return (i) =>
          x[STRIDE * i + axis] + a * image[STRIDE * i] + b * image[STRIDE * i + 1] + c * image[STRIDE * i + 2];
      },
    },
    [`${name}su`]: {
      description: `${name} as a fraction of the box, with the periodic crossings undone`,
      reader(system) {
        const [fraction, { image }] = [fractionAlong(system, axis), system.atoms];
        return (i) => fraction(i) + image[STRIDE * i + axis];
      },
    },
    [`i${name}`]: {
      description: `number of periodic crossings along ${name}`,
      integer: true,
      ...stored('image', axis),
    },
    [`v${name}`]: { description: `velocity along ${name}`, unit: 'velocity', ...stored('v', axis) },
    [`f${name}`]: { description: `force along ${name}`, unit: 'force', ...stored('f', axis) },
    [`omega${name}`]: { description: `angular velocity about ${name}`, ...stored('omega', axis) },
    [`tq${name}`]: { description: `torque about ${name}`, unit: 'energy', ...stored('torque', axis) },
  };
}

export const ATTRIBUTES: Readonly<Record<string, Attribute>> = {
  id: { description: 'atom ID', integer: true, ...stored('id') },
  mol: { description: 'molecule ID', integer: true, ...stored('molecule') },
  type: { description: 'atom type', integer: true, ...stored('type') },
  mass: { description: 'mass', unit: 'mass', reader: ({ atoms }) => atoms.masses() },
  proc: { description: 'number of the process that has the atom, from 0', integer: true, reader: () => () => 0 },
  procp1: { description: 'number of the process that has the atom, from 1', integer: true, reader: () => () => 1 },
  ...alongAxis('x', 0),
  ...alongAxis('y', 1),
  ...alongAxis('z', 2),
  q: { description: 'charge', unit: 'charge', ...stored('q') },
  temperature: { description: 'temperature of a particle', unit: 'temperature', ...stored('temperature') },
  heatflow: { description: 'flow of heat into a particle', unit: 'energy/time', ...stored('heatflow') },
  radius: { description: 'radius', unit: 'distance', ...stored('radius') },
  diameter: { description: 'diameter', unit: 'distance', ...stored('radius', 0, 2) },
};

/** A property of `fix property/atom`: `i_name`, `d_name`, or a column of `i2_name` or `d2_name`. */
const CUSTOM = /^([id]_\w+)$|^([id]2_\w+)\[(\d+)\]$/;

const isAttribute = (word: string): boolean => Object.hasOwn(ATTRIBUTES, word) || CUSTOM.test(word);

/** The attribute of this name. It is an error if these atoms do not have it. */
export function attributeOf(word: string, atoms: Atoms): Attribute {
  if (Object.hasOwn(ATTRIBUTES, word)) {
    const { needs } = ATTRIBUTES[word];
    return needs === undefined || atoms.columns.has(needs) ? ATTRIBUTES[word] : lacking(word, atoms);
  }
  const [, plain, array, index = '1'] = (CUSTOM.exec(word) ?? []) as (string | undefined)[];
  const name = plain ?? array ?? word;
  const column = atoms.columns.get(name);
  if (!column || !isAttribute(word)) {
    const hint = suggest(name, [...Object.keys(ATTRIBUTES), ...[...atoms.columns.keys()].filter(isCustom)]);
    throw new ScriptError(`There is no per-atom property ${word}.`, { word, hint });
  }
  if (Number(index) < 1 || Number(index) > column.stride)
    throw new ScriptError(`${name} has columns 1 to ${column.stride}, so there is no ${word}.`, { word });
  return { description: word, integer: word.startsWith('i'), ...stored(name, Number(index) - 1) };
}

export const isCustom = (column: string): boolean => /^[id]2?_\w+$/.test(column);

/** One value an atom, in storage order. They go into `spare` if that has the right length. */
export function attributeValues(word: string, system: AtomsInBox, spare?: Float64Array): Float64Array {
  const { needs = '', component, reader } = attributeOf(word, system.atoms);
  const values = spare?.length === system.atoms.count ? spare : new Float64Array(system.atoms.count);
  const column = system.atoms.columns.get(needs);
  // A call for each atom would box its value, which takes longer than the rest of a binary dump.
  if (column && component !== undefined) {
    const { array, stride } = column;
    for (let i = 0; i < values.length; i++) values[i] = array[stride * i + component];
  } else {
    const read = reader(system);
    for (let i = 0; i < values.length; i++) values[i] = read(i);
  }
  return values;
}

/** Writes out `d2_name[*]` and `d2_name[2*4]`. Any other word stays as it is. */
export function expandAttribute(word: string, atoms: Atoms): string[] {
  const [, name, first, last] = /^([id]2_\w+)\[(\d*)\*(\d*)\]$/.exec(word) ?? [];
  if (!name) return [word];
  const [from, to] = [Number(first || 1), Number(last || (atoms.columns.get(name)?.stride ?? 1))];
  return Array.from({ length: Math.max(1, to - from + 1) }, (_, k) => `${name}[${from + k}]`);
}

/** The attributes of atom styles that only LAMMPS has. */
const ELSEWHERE = new Set(
  `mux muy muz mu angmomx angmomy angmomz shapex shapey shapez quatw quati quatj quatk end1x end1y end1z end2x end2y end2z
  corner1x corner1y corner1z corner2x corner2y corner2z corner3x corner3y corner3z spx spy spz sp fmx fmy fmz nbonds
  spin espin eradius ervel erforce rho drho esph desph cv vfrac s0 buckling dpdTheta uCond uMech
  uChem uCG uCGnew area ed em epsilon curvature`.split(/\s+/),
);

/** The name of an attribute, as an argument. Pass it through `expandAttribute`, then `attributeOf`. */
export function attribute(description = 'per-atom property'): Arg<string> {
  const choices = Object.fromEntries(Object.entries(ATTRIBUTES).map(([name, entry]) => [name, entry.description]));
  const accepts = (word: string): boolean => ELSEWHERE.has(word) || isAttribute(word.replace(/\[\d*\*\d*\]$/, '[1]'));
  const { shape, read } = leaf({ role: 'choice', choices }, description, (word, reader) => {
    if (ELSEWHERE.has(word)) throw new UnsupportedError(`the ${description} ${word}`, reader.blame());
    return accepts(word)
      ? word
      : reader.fail(`There is no ${description} ${word}.`, suggest(word, Object.keys(choices)));
  });
  return new Arg(shape, read, accepts);
}
