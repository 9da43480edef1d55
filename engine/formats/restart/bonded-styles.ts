/** The settings and coefficients of a bond, angle, dihedral or improper style in a restart file. */
import { plainName } from '../../../language/style-names.ts';
import type { BondedKind } from '../../system/topology.ts';
import { BONDED_LAYOUTS, type BondedLayout, type Storage } from '../force-styles.ts';
import type { ByteReader, ByteWriter } from './bytes.ts';

export interface SavedStyle {
  readonly name: string;
  /** The arguments of `*_style`. */
  readonly settings: readonly (number | string)[];
}

export interface SavedBonded extends SavedStyle {
  readonly kind: BondedKind;
  /** For each type, as `*_coeff` takes them. Tables and hybrids keep none. */
  readonly coefficients: readonly (readonly number[])[];
  readonly members?: readonly SavedStyle[];
}

const tableMethods = (kind: BondedKind): string[] => [...(kind === 'bond' ? ['none'] : []), 'linear', 'spline'];

const isTable = (kind: BondedKind, name: string): boolean => (kind === 'bond' || kind === 'angle') && name === 'table';
const isFourier = (kind: BondedKind, name: string): boolean => kind === 'dihedral' && name === 'fourier';

export const keepsCoefficients = (kind: BondedKind, name: string): boolean =>
  BONDED_LAYOUTS[kind].has(name) || isFourier(kind, name);

const isKnown = (kind: BondedKind, name: string): boolean => keepsCoefficients(kind, name) || isTable(kind, name);

export function isStorable({ kind, name, members }: SavedBonded): boolean {
  return members?.every((member) => isKnown(kind, member.name)) ?? isKnown(kind, name);
}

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

/** The number of waves of each type; then, type by type, the amplitudes, the multiplicities and the phases. */
function readWaves(typeCount: number, input: ByteReader): number[][] {
  return input.ints(typeCount).map((count) => {
    const [amplitudes, multiplicities, phases] = [input.reals(count), input.ints(count), input.reals(count)];
    return [count, ...amplitudes.flatMap((amplitude, k) => [amplitude, multiplicities[k], phases[k]])];
  });
}

function writeWaves(rows: SavedBonded['coefficients'], output: ByteWriter): void {
  output.ints(rows.map(([count]) => count));
  for (const [, ...values] of rows) {
    const field = (at: number): number[] => values.filter((_, k) => k % 3 === at);
    output.reals(field(0)).ints(field(1)).reals(field(2));
  }
}

export function readBonded(
  kind: BondedKind,
  name: string,
  typeCount: number,
  input: ByteReader,
  refuse: (name: string) => never,
): SavedBonded {
  const settingsOf = (style: string): SavedStyle['settings'] => {
    if (!isKnown(kind, style)) refuse(style);
    return isTable(kind, style) ? [tableMethods(kind)[input.int()] ?? 'none', input.int()] : [];
  };
  if (name === 'hybrid') {
    const settings: (number | string)[] = [];
    for (let left = input.int(); left > 0; left--) {
      const member = plainName(kind, input.text());
      settings.push(member, ...settingsOf(member));
    }
    return { kind, name, settings, coefficients: [] };
  }
  const settings = settingsOf(name);
  const layout = BONDED_LAYOUTS[kind].get(name);
  if (layout) return { kind, name, settings, coefficients: readCoefficients(layout, typeCount, input) };
  return { kind, name, settings, coefficients: isFourier(kind, name) ? readWaves(typeCount, input) : [] };
}

export function writeBonded(saved: SavedBonded, output: ByteWriter): void {
  const { kind, name, members, coefficients } = saved;
  if (members) output.int(members.length);
  for (const style of members ?? [saved]) {
    const [method, length] = style.settings;
    if (members) output.text(style.name);
    if (isTable(kind, style.name)) output.ints([tableMethods(kind).indexOf(String(method)), Number(length)]);
  }
  const layout = BONDED_LAYOUTS[kind].get(name);
  if (layout) writeCoefficients(coefficients, layout, output);
  else if (isFourier(kind, name)) writeWaves(coefficients, output);
}
