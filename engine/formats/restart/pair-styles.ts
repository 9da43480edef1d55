/** A pair style's settings and coefficients in a restart file. */
import { UnsupportedError } from '../../../language/errors.ts';
import { plainName } from '../../../language/style-names.ts';
import type { PairOptions, PairRecord } from '../../forces/pair/pair.ts';
import { UNITS } from '../../system/units.ts';
import { PAIR_LAYOUTS, type PairLayout } from '../force-styles.ts';
import type { ByteReader, ByteWriter } from './bytes.ts';
import type { RestartHeader } from './header.ts';

export interface SavedPair {
  readonly name: string;
  /** The arguments of `pair_style`. */
  readonly settings: readonly (number | string)[];
  readonly options: Partial<PairOptions>;
  /** Those that were set, not those that follow from mixing. Tables and hybrids keep none. */
  readonly records: readonly PairRecord[];
  readonly members?: readonly SavedPair[];
}

const MIXING_RULES = ['geometric', 'arithmetic', 'sixthpower'] as const;
const HYBRIDS = ['hybrid', 'hybrid/overlay', 'hybrid/scaled'];
/** These take everything from a potential file, so even in a hybrid only their names are stored. */
const FROM_FILES = ['adp', 'eam', 'eam/alloy', 'eam/fs', 'sw', 'tersoff', 'vashishta'];
const TABLE_METHODS = ['lookup', 'linear', 'spline', 'bitmap'];
/** The k-space styles that a table can be made for, each with a flag. */
const TABLE_SOLVERS = ['ewald', 'pppm', 'msm', 'dispersion', 'tip4p'];
const WEIGHTS = ['lj', 'coul'] as const;

const hasSettings = (name: string): boolean => name === 'table' || PAIR_LAYOUTS.has(name);

/** Whether a file can hold more than its name. */
export function isStorable({ name, members = [] }: SavedPair): boolean {
  if (!HYBRIDS.includes(name)) return hasSettings(name);
  return members.every((member) => hasSettings(member.name) || FROM_FILES.includes(member.name));
}

function* storedPairs(count: number, { likeOnly }: PairLayout): Generator<[number, number]> {
  for (let first = 1; first <= count; first++)
    for (let second = first; second <= (likeOnly ? first : count); second++) yield [first, second];
}

/** What an argument is divided by when it is stored. Unknown units are refused when they are restored. */
function divisor(layout: PairLayout | undefined, index: number, { units }: RestartHeader): number {
  return layout?.pressures?.includes(index) && Object.hasOwn(UNITS, units)
    ? UNITS[units as keyof typeof UNITS].nktv2p
    : 1;
}

function readSettings(name: string, header: RestartHeader, input: ByteReader): SavedPair {
  const settings: (number | string)[] = [];
  const options: Partial<PairOptions> = {};
  const layout = PAIR_LAYOUTS.get(name);
  if (name === 'table') {
    const [method, length, ...flags] = input.ints(2 + TABLE_SOLVERS.length);
    settings.push(TABLE_METHODS[method] ?? method, length, ...TABLE_SOLVERS.filter((_, k) => flags[k]));
  }
  for (const entry of layout?.settings ?? []) {
    if (typeof entry === 'number')
      settings[entry] = layout?.integers?.includes(entry) ? input.int() : input.real() * divisor(layout, entry, header);
    else if (entry === 'tableInner') options[entry] = input.real();
    else if (entry === 'tableBits') options[entry] = input.int();
    else if (entry === 'mix') options.mix = MIXING_RULES[input.int()] ?? input.damaged('the mixing rule is unknown');
    else if (entry !== 'checked') options[entry] = input.int() !== 0;
    else if (input.int() === 0) settings.push('nocoeff');
  }
  return { name, settings, options, records: [] };
}

function writeSettings({ name, settings, options }: SavedPair, header: RestartHeader, output: ByteWriter): void {
  const layout = PAIR_LAYOUTS.get(name);
  if (name === 'table') {
    const [method, length, longRange] = settings.map(Number);
    output.ints([method, length, longRange, longRange, 0, 0, 0]);
  }
  for (const entry of layout?.settings ?? []) {
    if (typeof entry === 'number')
      output[layout?.integers?.includes(entry) ? 'int' : 'real'](
        Number(settings[entry]) / divisor(layout, entry, header),
      );
    else if (entry === 'tableInner') output.real(options.tableInner ?? Math.SQRT2);
    else if (entry === 'mix') output.int(MIXING_RULES.indexOf(options.mix ?? 'geometric'));
    else output.int(Number(entry === 'checked' ? !settings.includes('nocoeff') : (options[entry] ?? 0)));
  }
}

/** Each member's number, the index of its variable or -1, and the names of the variables. */
function readFactors(count: number, input: ByteReader): (number | string)[] {
  const [values, indices] = [input.reals(count), input.ints(count)];
  const names: string[] = [];
  for (let left = input.int(); left > 0; left--) names.push(input.text());
  return indices.map((index, k) => (index < 0 ? values[k] : `v_${names[index]}`));
}

function writeFactors(factors: SavedPair['settings'], output: ByteWriter): void {
  const names = [...new Set(factors.filter((factor) => typeof factor === 'string'))];
  output.reals(factors.map((factor) => (typeof factor === 'number' ? factor : 0)));
  output.ints(factors.map((factor) => names.indexOf(String(factor)))).int(names.length);
  for (const name of names) output.text(name);
}

function readHybrid(
  name: string,
  header: RestartHeader,
  input: ByteReader,
  refuse: (name: string) => never,
): SavedPair {
  const members = input.ints(input.int()).map((computed): SavedPair => {
    const own = plainName('pair', input.text());
    if (!hasSettings(own) && !FROM_FILES.includes(own)) refuse(own);
    const member = readSettings(own, header, input);
    member.options.compute = computed !== 0;
    // Weights are stored from 0 bonds apart.
    for (const part of WEIGHTS) if (input.int() !== 0) member.options[part] = input.reals(4).slice(1);
    return member;
  });
  const factors = name === 'hybrid/scaled' ? readFactors(members.length, input) : [];
  const settings = members.flatMap((member, k) => [...factors.slice(k, k + 1), member.name, ...member.settings]);
  return { name, settings, options: {}, records: [], members };
}

export function readPair(
  name: string,
  header: RestartHeader,
  input: ByteReader,
  refuse: (name: string) => never,
): SavedPair {
  if (HYBRIDS.includes(name)) return readHybrid(name, header, input, refuse);
  if (!hasSettings(name)) refuse(name);
  const saved = readSettings(name, header, input);
  const layout = PAIR_LAYOUTS.get(name);
  if (!layout) return saved;
  const unscaled = (): void => {
    if (input.real() !== 1) throw new UnsupportedError(`pair_style ${name} scaled by fix adapt, as in ${input.name}`);
  };
  const records: PairRecord[] = [];
  for (const [first, second] of storedPairs(header.atomTypes, layout)) {
    if (layout.scale === 'before') unscaled();
    if (input.int() === 0) continue;
    if (layout.scale === 'after') unscaled();
    const values = layout.likeOnly ? new Array<number>(layout.values).fill(input.real()) : input.reals(layout.values);
    records.push({ first, second, values });
  }
  return { ...saved, records };
}

export function writePair(pair: SavedPair, header: RestartHeader, output: ByteWriter): void {
  const { name, members = [], records } = pair;
  if (HYBRIDS.includes(name)) {
    output.int(members.length).ints(members.map(({ options }) => Number(options.compute ?? true)));
    for (const member of members) {
      writeSettings(member, header, output.text(member.name));
      for (const weights of WEIGHTS.map((part) => member.options[part]))
        output.int(weights ? 1 : 0).reals(weights ? [1, ...weights] : []);
    }
  }
  if (name === 'hybrid/scaled') writeFactors(pair.settings, output);
  writeSettings(pair, header, output);
  const layout = PAIR_LAYOUTS.get(name);
  if (!layout) return;
  const given = new Map(records.map(({ first, second, values }) => [`${first} ${second}`, values]));
  for (const types of storedPairs(header.atomTypes, layout)) {
    const values = given.get(types.join(' '))?.slice(0, layout.likeOnly ? 1 : undefined);
    if (layout.scale === 'before') output.real(1);
    output.int(values ? 1 : 0);
    if (values) output.reals(layout.scale === 'after' ? [1, ...values] : values);
  }
}
