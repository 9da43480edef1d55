/** The AMBER convention for trajectories in NetCDF, with the names that LAMMPS adds to it. */
import { ScriptError } from '../../../language/errors.ts';
import type { Reference } from '../../../language/grammar/index.ts';
import type { UnitStyle } from '../../../language/quantities.ts';
import type { NetcdfSchema, NetcdfVariable } from '../../formats/netcdf.ts';
import { resultsOf } from '../../references.ts';
import { VERSION } from '../../version.ts';
import { cellParameters } from './cell.ts';
import type { DumpContext, DumpFrame } from './writer.ts';

/** A variable that runs along the frames, with its value for this one. */
export interface FrameVariable extends NetcdfVariable {
  value(element: number): number | undefined;
}

type UnitNames = Record<'time' | 'distance' | 'velocity' | 'force', string>;

function unitNames(time: string, distance: string, force: string, velocity = `${distance}/${time}`): UnitNames {
  return { time, distance, velocity, force };
}

const UNIT_NAMES: Record<UnitStyle, UnitNames> = {
  lj: unitNames('lj', 'lj', 'lj', 'lj'),
  real: unitNames('femtosecond', 'angstrom', '(Kcal/mol)/angstrom'),
  metal: unitNames('picosecond', 'angstrom', 'eV/angstrom'),
  si: unitNames('second', 'meter', 'Newton'),
  cgs: unitNames('second', 'centimeter', 'dynes'),
  electron: unitNames('femtosecond', 'Bohr', 'Hartree/Bohr', 'Bohr/atomic time units'),
  micro: unitNames('microsecond', 'micrometer', 'picogram * micrometer/microsecond^2'),
  nano: unitNames('nanosecond', 'nanometer', 'attogram * nanometer/nanosecond^2'),
};

const VECTORS: readonly (readonly [pattern: RegExp, name: string, unit?: keyof UnitNames])[] = [
  [/^([xyz])$/, 'coordinates', 'distance'],
  [/^([xyz])s$/, 'scaled_coordinates'],
  [/^([xyz])u$/, 'unwrapped_coordinates', 'distance'],
  [/^v([xyz])$/, 'velocities', 'velocity'],
  [/^f([xyz])$/, 'forces', 'force'],
];

/** The columns that make up one per-atom variable. */
export interface Bundle {
  readonly name: string;
  readonly unit?: keyof UnitNames;
  /** For each component, its column, if it was asked for. */
  readonly columns: (number | undefined)[];
}

function placeOf(word: string, context: DumpContext): Omit<Bundle, 'columns'> & { width: number; component: number } {
  for (const [pattern, name, unit] of VECTORS) {
    const axis = pattern.exec(word)?.[1];
    if (axis) return { name, unit, width: 3, component: 'xyz'.indexOf(axis) };
  }
  const [, prefix, id, index] = /^([cf])_(\w+)\[(\d+)\]$/.exec(word) ?? [];
  if (!prefix) return { name: word, width: 1, component: 0 };
  const whole: Reference = { source: prefix === 'c' ? 'compute' : 'fix', id, indices: [], word };
  const width = resultsOf(whole, context).perAtom?.columns ?? 1;
  return { name: `${prefix}_${id}`, width, component: Number(index) - 1 };
}

export function bundlesOf(words: readonly string[], context: DumpContext): Bundle[] {
  const bundles = new Map<string, Bundle>();
  words.forEach((word, column) => {
    const { name, unit, width, component } = placeOf(word, context);
    const bundle = bundles.get(name) ?? { name, unit, columns: new Array<undefined>(width).fill(undefined) };
    bundle.columns[component] = column;
    bundles.set(name, bundle);
  });
  return [...bundles.values()];
}

const dimensionName = (width: number): string => ({ 3: 'spatial', 6: 'Voigt' })[width] ?? `vec${width}`;

export function perAtomVariable(
  { name, unit, columns }: Bundle,
  type: NetcdfVariable['type'],
  values: Float64Array,
  { columnCount }: DumpFrame,
  { world }: DumpContext,
): FrameVariable {
  const width = columns.length;
  return {
    name,
    type,
    dimensions: ['frame', 'atom', ...(width > 1 ? [dimensionName(width)] : [])],
    attributes: { units: unit && UNIT_NAMES[world.units.style][unit] },
    value(element) {
      const column = columns[element % width];
      return column === undefined ? undefined : values[Math.floor(element / width) * columnCount + column];
    },
  };
}

/** The time is stored as the step, with the time step as its scale. An edge that is not periodic has length 0. */
export function cellVariables(type: NetcdfVariable['type'], { box, clock, world }: DumpContext): FrameVariable[] {
  const { time, distance } = UNIT_NAMES[world.units.style];
  const { lengths, cosines } = cellParameters(box);
  const triple = (name: string, along: string, units: string, value: (k: number) => number): FrameVariable => ({
    name,
    type,
    dimensions: ['frame', along],
    attributes: { units },
    value,
  });
  return [
    {
      name: 'time',
      type,
      dimensions: ['frame'],
      attributes: { units: time, scale_factor: clock.dt },
      value: () => clock.step,
    },
    triple('cell_origin', 'cell_spatial', distance, (k) => box.lo[k]),
    triple('cell_lengths', 'cell_spatial', distance, (k) => (box.isPeriodic(k) ? lengths[k] : 0)),
    triple('cell_angles', 'cell_angular', 'degree', (k) => (Math.acos(cosines[k]) * 180) / Math.PI),
  ];
}

export function amberSchema(
  variables: readonly FrameVariable[],
  bundles: readonly Bundle[],
  atoms: number,
): NetcdfSchema {
  if (atoms === 0) throw new ScriptError('Dump style netcdf cannot write a frame with no atoms.', { word: 'netcdf' });
  const label = 10;
  const widths = bundles.map(({ columns }) => columns.length).filter((width) => width > 1);
  const labels = (name: string, text: string, ...more: string[]): NetcdfVariable => ({
    name,
    type: 'char',
    dimensions: [name, ...more],
    text,
  });
  return {
    dimensions: {
      ...{ frame: 0, atom: atoms, cell_spatial: 3, cell_angular: 3, label, spatial: 3 },
      ...Object.fromEntries(widths.map((width) => [dimensionName(width), width])),
    },
    attributes: { Conventions: 'AMBER', ConventionVersion: '1.0', program: 'Lampion', programVersion: VERSION },
    variables: [
      labels('spatial', 'xyz'),
      labels('cell_spatial', 'abc'),
      labels('cell_angular', ['alpha', 'beta', 'gamma'].map((name) => name.padEnd(label, '\0')).join(''), 'label'),
      ...variables,
    ],
  };
}
