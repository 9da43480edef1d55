/** The first part of a restart file: values, each after a number that says which it is. */
import type { ByteReader, ByteWriter } from './bytes.ts';

interface Kinds {
  int: number;
  bigint: number;
  real: number;
  ints: readonly number[];
  reals: readonly number[];
  text: string;
  /** A name and its arguments. */
  style: readonly string[];
}

/** In the order in which LAMMPS writes them. */
// prettier-ignore
const FIELDS = {
  version: [0, 'text'], smallintBytes: [1, 'int'], imageBytes: [48, 'int'], idBytes: [2, 'int'], bigintBytes: [3, 'int'],
  units: [4, 'text'], step: [5, 'bigint'], dimension: [6, 'int'], processes: [7, 'int'], processGrid: [8, 'ints'],
  newtonPair: [9, 'int'], newtonBond: [10, 'int'],
  xPeriodic: [11, 'int'], yPeriodic: [12, 'int'], zPeriodic: [13, 'int'], faces: [14, 'ints'], leastBounds: [49, 'reals'],
  atomStyle: [15, 'style'], atomCount: [16, 'bigint'], atomTypes: [17, 'int'],
  bondCount: [18, 'bigint'], bondTypes: [19, 'int'], bondRoom: [20, 'int'],
  angleCount: [21, 'bigint'], angleTypes: [22, 'int'], angleRoom: [23, 'int'],
  dihedralCount: [24, 'bigint'], dihedralTypes: [25, 'int'], dihedralRoom: [26, 'int'],
  improperCount: [27, 'bigint'], improperTypes: [28, 'int'], improperRoom: [29, 'int'],
  triclinic: [30, 'int'], lo: [31, 'reals'], hi: [32, 'reals'], xy: [33, 'real'], xz: [34, 'real'], yz: [35, 'real'],
  general: [73, 'int'], orientation: [74, 'reals'],
  specialLj: [36, 'reals'], specialCoul: [37, 'reals'], dt: [50, 'real'],
  hasIds: [51, 'int'], mapStyle: [52, 'int'], mapWanted: [53, 'int'], sortEvery: [54, 'int'], sortBinSize: [55, 'real'],
  ghostMode: [56, 'int'], ghostCutoff: [57, 'real'], ghostVelocities: [58, 'int'],
  bondExtra: [60, 'int'], angleExtra: [61, 'int'], dihedralExtra: [62, 'int'], improperExtra: [63, 'int'],
  specialExtra: [64, 'int'], specialRoom: [65, 'int'], exchangeRoom: [75, 'int'],
  ellipsoids: [66, 'bigint'], lines: [67, 'bigint'], triangles: [68, 'bigint'], bodies: [69, 'bigint'],
  // The simulated time on some step since which the time step has not changed.
  knownStep: [71, 'bigint'], knownTime: [70, 'real'],
} as const satisfies Record<string, readonly [number, keyof Kinds]>;

type Name = keyof typeof FIELDS;
type AllFields = { [N in Name]: Kinds[(typeof FIELDS)[N][1]] };

/** With the lengths of those that are lists. */
// prettier-ignore
const REQUIRED = {
  version: 0, imageBytes: 0, units: 0, step: 0, dimension: 0, processes: 0, newtonBond: 0, faces: 6, leastBounds: 6,
  atomStyle: 0, atomCount: 0, atomTypes: 0, bondTypes: 0, angleTypes: 0, dihedralTypes: 0, improperTypes: 0,
  triclinic: 0, lo: 3, hi: 3, xy: 0, xz: 0, yz: 0, specialLj: 3, specialCoul: 3, dt: 0, sortEvery: 0, sortBinSize: 0,
} as const satisfies Partial<Record<Name, number>>;

export type RestartHeader = Partial<AllFields> & Pick<AllFields, keyof typeof REQUIRED>;

/** What ends each part. */
export const END = -1;

const NAMES = Object.keys(FIELDS) as Name[];

function readValue(kind: keyof Kinds, input: ByteReader): Kinds[keyof Kinds] {
  if (kind === 'ints' || kind === 'reals') return input[kind](input.int());
  if (kind !== 'style') return input[kind]();
  const words = [input.text()];
  for (let left = input.int(); left > 0; left--) words.push(input.text());
  return words;
}

export function readRestartHeader(input: ByteReader): RestartHeader {
  const found: Partial<Record<Name, Kinds[keyof Kinds]>> = {};
  for (let flag = input.int(); flag !== END; flag = input.int()) {
    const name =
      NAMES.find((known) => FIELDS[known][0] === flag) ?? input.damaged(`there is an unknown entry, ${flag}`);
    const value = (found[name] = readValue(FIELDS[name][1], input));
    if ([value].flat().some((part) => typeof part === 'number' && !Number.isFinite(part)))
      input.damaged('a value is not a number');
    if (/^(int|bigint)$/.test(FIELDS[name][1]) && Number(value) < 0) input.damaged('a count is negative');
  }
  for (const [name, length] of Object.entries({ ...REQUIRED, ...(found.general ? { orientation: 9 } : {}) })) {
    const value = found[name as Name];
    if (value === undefined || (length > 0 && [value].flat().length !== length)) input.damaged(`${name} is missing`);
  }
  return found as RestartHeader;
}

export function writeRestartHeader(header: RestartHeader, output: ByteWriter): void {
  for (const name of NAMES) {
    const [flag, kind] = FIELDS[name];
    const value = header[name];
    if (value === undefined) continue;
    output.int(flag);
    if (typeof value === 'string') output.text(value);
    else if (typeof value === 'number') output[kind as 'int' | 'bigint' | 'real'](value);
    else if (kind === 'ints' || kind === 'reals') output.int(value.length)[kind](value as number[]);
    else {
      const [style, ...args] = value as string[];
      args.reduce((written, word) => written.text(word), output.text(style).int(args.length));
    }
  }
  output.int(END);
}
