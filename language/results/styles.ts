/**
 * What the computes and fixes give, as LAMMPS's manual states it under "Output info". A value is left out if it has no
 * unit, or if the manual and LAMMPS disagree on it.
 */
import type { Quantity } from '../quantities.ts';

export interface Measure {
  readonly unit: Quantity;
  /** Whether thermo output may divide it by the number of atoms. */
  readonly extensive?: boolean;
  /** Whether it has been divided already. */
  readonly normalized?: boolean;
}

/** The same throughout, or by the number of the element or column, from 1. */
type Measures = Measure | ((index: number) => Measure | undefined);

export interface Outputs {
  readonly scalar?: Measures;
  readonly vector?: Measures;
  readonly array?: Measures;
  readonly perAtom?: Measures;
}

/** What a word stands for as one number, as a value for each atom, or in a row of a vector or of an array's column. */
export interface Inputs {
  number(word: string): Measure | undefined;
  perAtom(word: string): Measure | undefined;
  row(word: string, row: number): Measure | undefined;
}

/** A function gets the words after the style's name. */
type Style = Outputs | ((args: readonly string[], inputs: Inputs) => Outputs);

const intensive = (unit: Quantity): Measure => ({ unit });
const extensive = (unit: Quantity): Measure => ({ unit, extensive: true });
const [ENERGY, FORCE] = [extensive('energy'), extensive('force')];
const [DISTANCE, AREA] = [intensive('distance'), intensive('distance^2')];
const [TEMPERATURE, PRESSURE] = [intensive('temperature'), intensive('pressure')];
const THERMOMETER = { scalar: TEMPERATURE, vector: ENERGY };

/** Input `index` of a list, with wildcards written out. Nothing is known from an open one on, unless it is the last. */
function inputAt(words: readonly string[], index: number): string {
  let left = index;
  for (const [k, word] of words.entries()) {
    if (word.includes('$')) break;
    const range = /^(.+)\[(\d*)\*(\d*)\]$/.exec(word);
    if (range?.[3] === '' && k < words.length - 1) break;
    const first = Number(range?.[2] || 1);
    const count = range ? Number(range[3] || Infinity) - first + 1 : 1;
    if (left <= count) return range ? `${range[1]}[${first + left - 1}]` : word;
    left -= count;
  }
  return '';
}

/** The references that a list of arguments begins with. */
function references(args: readonly string[]): readonly string[] {
  const end = args.findIndex((word) => !/^([cfv]_|\$)/.test(word));
  return end < 0 ? args : args.slice(0, end);
}

export function settingOf(args: readonly string[], keyword: string): string | undefined {
  return args.includes(keyword) ? args[args.lastIndexOf(keyword) + 1] : undefined;
}

function reduce([mode = '', ...args]: readonly string[], inputs: Inputs): Outputs {
  const end = args.findIndex((word) => word === 'replace' || word === 'inputs');
  const measure = (index: number): Measure | undefined => {
    const unit = inputs.perAtom(inputAt(end < 0 ? args : args.slice(0, end), index))?.unit;
    if (!unit || !/^(sum|ave|min|max)(abs|sq)?$/.test(mode)) return undefined;
    if (mode.endsWith('sq') && /[/*^]/.test(unit)) return undefined;
    return { unit: mode.endsWith('sq') ? (`${unit}^2` as Quantity) : unit, extensive: mode.startsWith('sum') };
  };
  return { scalar: measure, vector: measure };
}

function aveTime(args: readonly string[], inputs: Inputs): Outputs {
  const words = references(args.slice(3));
  if (settingOf(args, 'mode') !== 'vector') {
    const measure = (index: number): Measure | undefined => inputs.number(inputAt(words, index));
    return { scalar: measure, vector: measure };
  }
  return {
    vector: (row) => inputs.row(inputAt(words, 1), row),
    array(column) {
      // Whether an array is extensive depends on all its columns.
      const measure = inputs.row(inputAt(words, column), 0);
      return measure?.extensive ? undefined : measure;
    },
  };
}

const ATTRIBUTES: readonly (readonly [RegExp, Quantity])[] = [
  [/^([xyz]u?|radius|diameter)$/, 'distance'],
  [/^v[xyz]$/, 'velocity'],
  [/^f[xyz]$/, 'force'],
  [/^q$/, 'charge'],
  [/^mass$/, 'mass'],
];

/** Of an atom, such as `vx`. */
export function attributeMeasure(name: string): Measure | undefined {
  const unit = ATTRIBUTES.find(([pattern]) => pattern.test(name))?.[1];
  return unit && { unit };
}

function table(rows: readonly (readonly [names: string, style: Style])[]): ReadonlyMap<string, Style> {
  return new Map(rows.flatMap(([names, style]) => names.split(' ').map((name) => [name, style] as const)));
}

export const COMPUTES = table([
  ['temp temp/com temp/deform temp/partial temp/ramp temp/region temp/sphere temp/chunk', THERMOMETER],
  ['temp/profile', { ...THERMOMETER, array: (column) => (column === 2 ? TEMPERATURE : undefined) }],
  ['pe ke pair ke/rigid erotate/rigid erotate/sphere', { scalar: ENERGY }],
  ['pressure', { scalar: PRESSURE, vector: PRESSURE }],
  ['group/group', { scalar: ENERGY, vector: FORCE }],
  ['heat/flux', { vector: extensive('energy*velocity') }],
  ['momentum', { vector: extensive('mass*velocity') }],
  ['dipole', { scalar: intensive('charge*distance'), vector: intensive('charge*distance') }],
  ['com', { vector: DISTANCE }],
  ['msd', { vector: AREA }],
  ['vacf', { vector: intensive('velocity^2') }],
  ['gyration', { scalar: DISTANCE, vector: AREA }],
  ['gyration/shape', { vector: (index) => (index >= 1 && index <= 5 ? AREA : undefined) }],
  ['rdf', { array: (column) => (column === 1 ? DISTANCE : undefined) }],
  ['com/chunk', { array: DISTANCE }],
  ['vcm/chunk', { array: intensive('velocity') }],
  ['msd/chunk', { array: AREA }],
  ['gyration/chunk', { vector: DISTANCE }],
  ['pe/atom ke/atom erotate/sphere/atom', { perAtom: intensive('energy') }],
  ['stress/atom', { perAtom: intensive('pressure*volume') }],
  ['displace/atom', { perAtom: DISTANCE }],
  ['property/atom', (args) => ({ perAtom: (column) => attributeMeasure(inputAt(args, column)) })],
  ['reduce', reduce],
  ['reduce/region', (args, inputs) => reduce(args.slice(1), inputs)],
  [
    'slice',
    ([start, , skip, input = ''], inputs) => ({
      vector: (row) => inputs.row(input, row && Number(start) + (row - 1) * Number(skip)),
    }),
  ],
]);

export const FIXES = table([
  ['nvt npt nph nvt/sphere npt/sphere nph/sphere nvt/sllod', { scalar: ENERGY }],
  ['langevin temp/berendsen temp/csvr temp/rescale box/relax gravity spring/self shake rattle', { scalar: ENERGY }],
  ['addforce efield indent spring', { scalar: ENERGY, vector: FORCE }],
  ['wall/lj93 wall/lj126 wall/lj1043 wall/harmonic wall/morse wall/region', { scalar: ENERGY, vector: FORCE }],
  ['setforce aveforce freeze', { vector: FORCE }],
  ['rigid rigid/nve rigid/small', { scalar: TEMPERATURE }],
  ['recenter', { scalar: extensive('distance'), vector: extensive('distance') }],
  ['thermal/conductivity', { scalar: intensive('energy') }],
  ['viscosity', { scalar: intensive('mass*velocity') }],
  ['ave/time', aveTime],
  ['ave/atom', (args, inputs) => ({ perAtom: (column) => inputs.perAtom(inputAt(args.slice(3), column)) })],
  ['vector', ([, input = ''], inputs) => ({ vector: inputs.number(input) })],
]);
