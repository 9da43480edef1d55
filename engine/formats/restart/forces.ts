/** The part of a restart file that has the force styles and their coefficients. */
import { UnsupportedError } from '../../../language/errors.ts';
import { plainName } from '../../../language/style-names.ts';
import type { PairOptions, PairRecord } from '../../forces/pair/pair.ts';
import type { TermKind } from '../data/data-file.ts';
import { BONDED_LAYOUTS, type BondedLayout, PAIR_LAYOUTS, type PairLayout, type Storage } from '../force-styles.ts';
import { shown } from '../rows.ts';
import type { ByteReader, ByteWriter } from './bytes.ts';
import { END, type RestartHeader } from './header.ts';

export interface SavedPair {
  readonly name: string;
  /** The arguments of `pair_style`. */
  readonly settings: readonly (number | string)[];
  readonly options: Partial<PairOptions>;
  /** Those that were set, not those that follow from mixing. */
  readonly records: readonly PairRecord[];
}

export interface SavedBonded {
  readonly kind: TermKind;
  readonly name: string;
  /** For each type, as `*_coeff` takes them. */
  readonly coefficients: readonly (readonly number[])[];
}

export interface SavedForces {
  /** Only its name if it is a style that stores nothing, as those do that read potential files. */
  readonly pair?: SavedPair | string;
  readonly bonded: readonly SavedBonded[];
}

const FLAGS = { pair: 39, bond: 40, angle: 41, dihedral: 42, improper: 43, pairName: 59 } as const;
const MIXING_RULES = ['geometric', 'arithmetic', 'sixthpower'] as const;

/** The two orders in which LAMMPS has done this conversion. */
const inRadians = (degrees: number): number[] => [degrees * (Math.PI / 180), (degrees / 180) * Math.PI];

function stored(value: number, storage: Storage): number {
  return storage === 'radians' ? inRadians(value)[0] : storage === 'half' ? value / 2 : value;
}

/** An angle comes back as it was typed, 109.47 and not 109.47000000000001. */
function typed(value: number, storage: Storage): number {
  if (storage !== 'radians') return storage === 'half' ? 2 * value : value;
  const degrees = value / (Math.PI / 180);
  const short = Number(degrees.toPrecision(15));
  return inRadians(short).includes(value) ? short : degrees;
}

function* typePairs(count: number): Generator<[number, number]> {
  for (let first = 1; first <= count; first++)
    for (let second = first; second <= count; second++) yield [first, second];
}

function readPair(name: string, layout: PairLayout, typeCount: number, input: ByteReader): SavedPair {
  const settings: (number | string)[] = [];
  const options: Partial<PairOptions> = {};
  for (const entry of layout.settings) {
    if (typeof entry === 'number') settings[entry] = entry < (layout.integers ?? 0) ? input.int() : input.real();
    else if (entry === 'tableInner') options[entry] = input.real();
    else if (entry === 'tableBits') options[entry] = input.int();
    else if (entry === 'mix') options.mix = MIXING_RULES[input.int()] ?? input.damaged('the mixing rule is unknown');
    else if (entry !== 'checked') options[entry] = input.int() !== 0;
    else if (input.int() === 0) settings.push('nocoeff');
  }
  const unscaled = (): void => {
    if (input.real() !== 1) throw new UnsupportedError(`pair_style ${name} scaled by fix adapt, as in ${input.name}`);
  };
  const records: PairRecord[] = [];
  for (const [first, second] of typePairs(typeCount)) {
    if (layout.scale === 'before') unscaled();
    if (input.int() === 0) continue;
    if (layout.scale === 'after') unscaled();
    records.push({ first, second, values: input.reals(layout.values) });
  }
  return { name, settings, options, records };
}

function writePair(
  { settings, options, records }: SavedPair,
  layout: PairLayout,
  typeCount: number,
  output: ByteWriter,
): void {
  for (const entry of layout.settings) {
    if (typeof entry === 'number') output[entry < (layout.integers ?? 0) ? 'int' : 'real'](Number(settings[entry]));
    else if (entry === 'tableInner') output.real(options.tableInner ?? Math.SQRT2);
    else if (entry === 'mix') output.int(MIXING_RULES.indexOf(options.mix ?? 'geometric'));
    else output.int(Number(entry === 'checked' ? !settings.includes('nocoeff') : (options[entry] ?? 0)));
  }
  const given = new Map(records.map(({ first, second, values }) => [`${first} ${second}`, values]));
  for (const pair of typePairs(typeCount)) {
    const values = given.get(pair.join(' '));
    if (layout.scale === 'before') output.real(1);
    output.int(values ? 1 : 0);
    if (values) output.reals(layout.scale === 'after' ? [1, ...values] : values);
  }
}

function readCoefficients(
  { fields, order, flagsLast }: BondedLayout,
  typeCount: number,
  input: ByteReader,
): number[][] {
  const columns: ArrayLike<number>[] = [];
  for (const field of order ?? fields.keys())
    columns[field] = fields[field] === 'integer' ? input.ints(typeCount) : input.reals(typeCount);
  if (flagsLast) input.int();
  return Array.from({ length: typeCount }, (_, k) => fields.map((storage, field) => typed(columns[field][k], storage)));
}

function writeCoefficients(
  rows: SavedBonded['coefficients'],
  { fields, order, flagsLast }: BondedLayout,
  output: ByteWriter,
): void {
  for (const field of order ?? fields.keys()) {
    output[fields[field] === 'integer' ? 'ints' : 'reals'](rows.map((row) => stored(row[field], fields[field])));
  }
  if (flagsLast) output.int(Number(rows.some((row) => row[fields.length - 1] > 0)));
}

export function readForces(header: RestartHeader, input: ByteReader): SavedForces {
  let pair: SavedForces['pair'];
  const bonded: SavedBonded[] = [];
  input.part = 'force styles';
  for (let flag = input.int(); flag !== END; flag = input.int()) {
    const kinds = Object.keys(FLAGS) as (keyof typeof FLAGS)[];
    const kind = kinds.find((known) => FLAGS[known] === flag) ?? input.damaged(`there is an unknown entry, ${flag}`);
    const name = plainName('pair', input.text());
    // The length of a style's data is not stored, so nothing after an unknown one can be found.
    const refuse = (): never => {
      throw new UnsupportedError(
        `a reader for ${kind}_style ${shown(name)} in restart files, which ${input.name} needs`,
        {
          hint: 'Continue with LAMMPS itself, or have it make a data file: lmp -restart2data RESTART DATA',
        },
      );
    };
    if (kind === 'pairName') pair = name;
    else if (kind === 'pair') pair = readPair(name, PAIR_LAYOUTS.get(name) ?? refuse(), header.atomTypes, input);
    else {
      const layout = BONDED_LAYOUTS[kind].get(name) ?? refuse();
      bonded.push({ kind, name, coefficients: readCoefficients(layout, header[`${kind}Types`], input) });
    }
  }
  return { pair, bonded };
}

export function writeForces({ pair, bonded }: SavedForces, header: RestartHeader, output: ByteWriter): void {
  const layout = typeof pair === 'object' ? PAIR_LAYOUTS.get(pair.name) : undefined;
  if (typeof pair === 'object' && layout)
    writePair(pair, layout, header.atomTypes, output.int(FLAGS.pair).text(pair.name));
  else if (pair) output.int(FLAGS.pairName).text(typeof pair === 'string' ? pair : pair.name);
  for (const { kind, name, coefficients } of bonded) {
    const own = BONDED_LAYOUTS[kind].get(name);
    if (own) writeCoefficients(coefficients, own, output.int(FLAGS[kind]).text(name));
  }
  output.int(END);
}
