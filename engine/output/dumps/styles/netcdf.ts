import fs from 'node:fs';
import { ScriptError } from '../../../../language/errors.ts';
import { integer, yesNo } from '../../../../language/grammar/index.ts';
import { accessing } from '../../../file-access.ts';
import {
  emptyNetcdf,
  type NetcdfLayout,
  netcdfLayout,
  netcdfRecord,
  netcdfRecordCount,
  type NetcdfSchema,
  type NetcdfType,
} from '../../../formats/netcdf.ts';
import { amberSchema, bundlesOf, cellVariables, type FrameVariable, perAtomVariable } from '../amber.ts';
import { perAtomColumns, perAtomValues } from '../columns.ts';
import { defineDump } from '../define.ts';
import { editFile, writeAt } from '../files.ts';
import { SELECTING } from '../keywords.ts';
import type { DumpContext } from '../writer.ts';

const LONGEST_HEADER = 1 << 20;

/** The latest row of thermo output. A name that repeats, or that NetCDF forbids, is mended. */
function thermoVariables(real: NetcdfType, taken: readonly FrameVariable[], { thermo }: DumpContext): FrameVariable[] {
  const names = new Set(taken.map(({ name }) => name));
  return thermo.columns.map((column, k) => {
    let name = column.name.replace(/^\W|\/|\s/g, '_');
    while (names.has(name)) name += '_';
    names.add(name);
    return { name, type: column.integer ? 'int64' : real, dimensions: ['frame'], value: () => thermo.last?.values[k] };
  });
}

function layoutOf(name: string, { files }: DumpContext): NetcdfLayout {
  const path = files.resolve(name);
  accessing('read', name, path, () => fs.accessSync(path));
  const head = Buffer.alloc(LONGEST_HEADER);
  const length = editFile(files, name, 'r+', (descriptor) => fs.readSync(descriptor, head));
  const layout = netcdfLayout(head.subarray(0, length));
  if (layout) return layout;
  throw new ScriptError(`Cannot append to ${name}: it is not a classic NetCDF file.`, { word: name });
}

/** All frames of a file have the same variables and the same number of atoms. */
function requireFit(name: string, layout: NetcdfLayout, { dimensions, variables }: NetcdfSchema): void {
  for (const variable of variables.filter(({ text }) => text === undefined)) {
    const slot = layout.slots.get(variable.name);
    const count = variable.dimensions.slice(1).reduce((product, along) => product * dimensions[along], 1);
    if (slot?.type && slot.count === count) continue;
    const problem = slot?.type
      ? `its frames have ${slot.count} values of ${variable.name}, but this one has ${count}`
      : `it has no variable ${variable.name}`;
    throw new ScriptError(`Cannot add a frame to ${name}: ${problem}.`, {
      hint: 'To write a file for each frame, put a * in the name.',
    });
  }
}

export const netcdfDump = defineDump({
  name: 'netcdf',
  summary: 'Writes the per-atom values that you list to a NetCDF trajectory in the AMBER convention, sorted by ID.',
  args: { values: perAtomValues },
  shares: SELECTING.filter((keyword) => keyword !== 'element'),
  ignores: ['header', 'time', 'units'],
  refuses: ['%', '.gz'],
  modify: {
    at: integer('frame at which appending starts, from 1, or from the end if negative').map((at, reader) =>
      at === 0 ? reader.fail('Frames count from 1, or from -1 at the end.') : at,
    ),
    double: yesNo('numbers are stored in double precision'),
    thermo: yesNo('each frame includes the latest row of thermo output'),
  },
  create({ values }, context) {
    const { files, settings, thermo, warn } = context;
    settings.sort = 'id';
    const columns = perAtomColumns(values, context);
    const word = columns.find(({ kind }) => kind === 'element')?.name;
    if (word) throw new ScriptError('Dump style netcdf stores only numbers.', { word, hint: 'Write type.' });
    const options = { at: 0, double: false, thermo: false };
    let layout: NetcdfLayout;
    /** The record that the next frame goes to, and how many there are. */
    let [next, records] = [0, 0];
    let warned = false;

    const open = (name: string, schema: NetcdfSchema): void => {
      if (!settings.append) editFile(files, name, 'w+', (descriptor) => writeAt(descriptor, 0, emptyNetcdf(schema)));
      layout = layoutOf(name, context);
      ({ records } = layout);
      next = options.at > 0 ? options.at - 1 : Math.max(0, records + options.at);
      if (next > records) throw new ScriptError(`Cannot append at frame ${options.at}: ${name} has only ${records}.`);
      files.announce(files.resolve(name));
    };

    return {
      columns,
      ownsFile: true,
      modify: ({ kind, value }) => void Object.assign(options, { [kind]: value }),
      init() {
        if (options.at !== 0 && !settings.append) throw new ScriptError('dump_modify at needs append yes.');
      },
      write(rows, frame) {
        const real = options.double ? 'double' : 'float';
        const bundles = bundlesOf(
          columns.map(({ name }) => name),
          context,
        );
        const variables = cellVariables(real, context);
        for (const bundle of bundles) {
          const whole = bundle.columns.some((k) => k !== undefined && columns[k].kind === 'integer');
          variables.push(perAtomVariable(bundle, whole ? 'int' : real, rows.values, frame, context));
        }
        if (options.thermo) variables.push(...thermoVariables(real, variables, context));
        if (options.thermo && thermo.last?.step !== frame.step && !warned) {
          warned = true;
          warn(`Step ${frame.step} has no thermo output, so dump ${context.id} repeats the latest there is.`, {
            hint: "Make the dump's interval a multiple of that of thermo.",
          });
        }
        const schema = amberSchema(variables, bundles, frame.rowCount);
        if (frame.firstInFile) open(frame.fileName, schema);
        requireFit(frame.fileName, layout, schema);
        const record = netcdfRecord(layout, new Map(variables.map(({ name, value }) => [name, value])));
        editFile(files, frame.fileName, 'r+', (descriptor) => {
          writeAt(descriptor, layout.start + next++ * layout.recordSize, record);
          records = Math.max(records, next);
          writeAt(descriptor, ...netcdfRecordCount(layout, records));
        });
      },
    };
  },
});
