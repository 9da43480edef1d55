/** The classic NetCDF formats. It writes CDF-5, as LAMMPS does, and reads the header of CDF-1, CDF-2 and CDF-5. */

const TYPES = {
  char: { code: 2, size: 1, fill: 0 },
  int: { code: 4, size: 4, fill: -2147483647 },
  float: { code: 5, size: 4, fill: 9.969209968386869e36 },
  double: { code: 6, size: 8, fill: 9.969209968386869e36 },
  int64: { code: 10, size: 8, fill: -9223372036854775806n },
} as const;
/** Of all the types, by code. */
const SIZES = [0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8];
const TAGS = { dimensions: 10, variables: 11, attributes: 12 };
const VERSION = 5;

export type NetcdfType = keyof typeof TYPES;
/** A number is stored as a float. */
export type NetcdfAttributes = Readonly<Record<string, string | number | undefined>>;

export interface NetcdfVariable {
  readonly name: string;
  readonly type: NetcdfType;
  readonly dimensions: readonly string[];
  readonly attributes?: NetcdfAttributes;
  /** The whole value, of a variable that does not run along the records. */
  readonly text?: string;
}

export interface NetcdfSchema {
  /** The first is that of the records, and has length 0. */
  readonly dimensions: Readonly<Record<string, number>>;
  readonly attributes: NetcdfAttributes;
  readonly variables: readonly NetcdfVariable[];
}

/** A variable's part of each record. `type` is absent if it is none that we write. */
export interface Slot {
  readonly type?: NetcdfType;
  readonly count: number;
  readonly offset: number;
}

export interface NetcdfLayout {
  readonly version: number;
  readonly records: number;
  /** Of the first record. */
  readonly start: number;
  readonly recordSize: number;
  readonly slots: ReadonlyMap<string, Slot>;
}

const padded = (size: number): number => 4 * Math.ceil(size / 4);

function store(bytes: Buffer, at: number, type: NetcdfType, value: number | bigint): void {
  if (type === 'int64') bytes.writeBigInt64BE(typeof value === 'bigint' ? value : BigInt(Math.trunc(value)), at);
  else if (type === 'float') bytes.writeFloatBE(Number(value), at);
  else if (type === 'double') bytes.writeDoubleBE(Number(value), at);
  else bytes.writeIntBE(Math.trunc(Number(value)), at, TYPES[type].size);
}

function one(type: NetcdfType, value: number): Buffer {
  const bytes = Buffer.alloc(TYPES[type].size);
  store(bytes, 0, type, value);
  return bytes;
}

const int = (value: number): Buffer => one('int', value);
const long = (value: number): Buffer => one('int64', value);
const filled = (text: string, size: number): Buffer => Buffer.concat([Buffer.from(text)], padded(size));
const word = (text: string): Buffer[] => [long(Buffer.byteLength(text)), filled(text, Buffer.byteLength(text))];

function list(tag: number, items: readonly Buffer[][]): Buffer[] {
  return [int(items.length > 0 ? tag : 0), long(items.length), ...items.flat()];
}

function attributeList(attributes: NetcdfAttributes = {}): Buffer[] {
  const encoded = (value: string | number): Buffer[] =>
    typeof value === 'string'
      ? [int(TYPES.char.code), ...word(value)]
      : [int(TYPES.float.code), long(1), one('float', value)];
  return list(
    TAGS.attributes,
    Object.entries(attributes).flatMap(([name, value]) =>
      value === undefined ? [] : [[...word(name), ...encoded(value)]],
    ),
  );
}

/** A file with no records yet. Variables with `text` must come first. */
export function emptyNetcdf({ dimensions, attributes, variables }: NetcdfSchema): Buffer {
  const names = Object.keys(dimensions);
  const sizes = variables.map((variable) =>
    padded(
      variable.dimensions.reduce<number>((size, name) => size * (dimensions[name] || 1), TYPES[variable.type].size),
    ),
  );
  const header = (start: number): Buffer =>
    Buffer.concat([
      Buffer.from(`CDF${String.fromCharCode(VERSION)}`),
      long(0),
      ...list(
        TAGS.dimensions,
        names.map((name) => [...word(name), long(dimensions[name])]),
      ),
      ...attributeList(attributes),
      ...list(
        TAGS.variables,
        variables.map((variable, k) => [
          ...word(variable.name),
          long(variable.dimensions.length),
          ...variable.dimensions.map((name) => long(names.indexOf(name))),
          ...attributeList(variable.attributes),
          int(TYPES[variable.type].code),
          long(sizes[k]),
          long(sizes.slice(0, k).reduce((sum, size) => sum + size, start)),
        ]),
      ),
    ]);
  const constants = variables.flatMap(({ text }, k) => (text === undefined ? [] : [filled(text, sizes[k])]));
  return Buffer.concat([header(header(0).length), ...constants]);
}

/** Reads the header from the first bytes of a file. Undefined if they are not classic NetCDF, or end too soon. */
export function netcdfLayout(bytes: Buffer): NetcdfLayout | undefined {
  const version = bytes[3];
  if (bytes.toString('latin1', 0, 3) !== 'CDF' || ![1, 2, 5].includes(version)) return undefined;
  let at = 4;
  const skip = (size: number): number => (at += size) - size;
  const whole = (wide: boolean): number =>
    wide ? Number(bytes.readBigUInt64BE(skip(8))) : bytes.readUInt32BE(skip(4));
  const count = (): number => whole(version === 5);
  const name = (): string => {
    const length = count();
    const start = skip(padded(length));
    return bytes.toString('utf8', start, start + length);
  };
  const several = <T>(item: () => T): T[] => {
    const items: T[] = [];
    for (let left = count(); left > 0; left--) items.push(item());
    return items;
  };
  const tagged = <T>(item: () => T): T[] => (skip(4), several(item));
  const attributes = (): unknown => tagged(() => (name(), skip(padded(SIZES[whole(false)] * count()))));
  try {
    const records = count();
    const lengths = tagged(() => (name(), count()));
    attributes();
    const variables = tagged(() => {
      const [called, shape] = [name(), several(() => lengths[count()])];
      attributes();
      return { name: called, shape, code: whole(false), size: count(), begin: whole(version > 1) };
    }).filter(({ shape }) => shape[0] === 0);
    const start = Math.min(...variables.map(({ begin }) => begin));
    const slots = variables.map(({ name, shape, code, begin }): [string, Slot] => [
      name,
      {
        type: (Object.keys(TYPES) as NetcdfType[]).find((type) => TYPES[type].code === code),
        count: shape.slice(1).reduce((product, length) => product * length, 1),
        offset: begin - start,
      },
    ]);
    const recordSize = variables.reduce((sum, { size }) => sum + size, 0);
    return { version, records, start, recordSize, slots: new Map(slots) };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** One record. Where there is no value for a variable, or for an element of it, it has the format's fill value. */
export function netcdfRecord(
  { recordSize, slots }: NetcdfLayout,
  values: ReadonlyMap<string, (element: number) => number | undefined>,
): Buffer {
  const bytes = Buffer.alloc(recordSize);
  for (const [name, { type, count, offset }] of slots) {
    if (!type) continue;
    const { size, fill } = TYPES[type];
    const value = values.get(name);
    for (let k = 0; k < count; k++) store(bytes, offset + size * k, type, value?.(k) ?? fill);
  }
  return bytes;
}

/** The header's count of records, and where it goes. */
export function netcdfRecordCount({ version }: NetcdfLayout, records: number): [position: number, bytes: Buffer] {
  return [4, version === 5 ? long(records) : int(records)];
}
