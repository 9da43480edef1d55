/** CHARMM's DCD format: Fortran records, each between two copies of its length. */
import { ScriptError } from '../../../../language/errors.ts';
import { yesNo } from '../../../../language/grammar/index.ts';
import { AXES } from '../../../math/vector.ts';
import { cellParameters } from '../cell.ts';
import { perAtomColumns } from '../columns.ts';
import { defineDump } from '../define.ts';
import { editFile, writeAt } from '../files.ts';
import { bytesOf, int32 } from '../native.ts';
import type { DumpContext, DumpFrame } from '../writer.ts';

/** Where the header has the number of frames and the last step. */
const FRAME_COUNT_AT = 8;
const LAST_STEP_AT = 20;
const CHARMM_VERSION = 24;

function record(...parts: Uint8Array[]): Buffer {
  const length = int32(parts.reduce((sum, part) => sum + part.length, 0));
  return Buffer.concat([length, ...parts, length]);
}

function header({ step, rowCount }: DumpFrame, interval: number, { clock, world }: DumpContext): Buffer {
  const zeros = (count: number): Uint8Array => new Uint8Array(4 * count);
  const [frames, hasCell] = [0, 1];
  const titles = ['Written by Lampion', `REMARKS Units: ${world.units.style}`];
  return Buffer.concat([
    record(
      Buffer.from('CORD'),
      int32(frames, step, interval, step),
      zeros(5),
      bytesOf(Float32Array.of(clock.dt)),
      int32(hasCell),
      zeros(8),
      int32(CHARMM_VERSION),
    ),
    record(int32(titles.length), ...titles.map((title) => Buffer.from(title.padEnd(80)))),
    record(int32(rowCount)),
  ]);
}

function frameRecords(values: Float64Array, { box }: DumpContext): Buffer[] {
  const { lengths, cosines } = cellParameters(box);
  const cell = Float64Array.of(lengths[0], cosines[2], lengths[1], cosines[1], cosines[0], lengths[2]);
  const positions = AXES.map((axis) => new Float32Array(values.length / 3).map((_, i) => values[3 * i + axis]));
  return [cell, ...positions].map((numbers) => record(bytesOf(numbers)));
}

export const dcdDump = defineDump({
  name: 'dcd',
  summary: 'Writes positions in the binary DCD format of CHARMM, NAMD and VMD, at a fixed interval.',
  args: {},
  ignores: ['time', 'units'],
  refuses: ['*', '%', '.bin', '.gz'],
  modify: { unwrap: yesNo('the periodic crossings are undone') },
  create(_, context) {
    const { files, settings } = context;
    settings.sort = 'id';
    const [wrapped, unwrapped] = ['', 'u'].map((end) => perAtomColumns([`x${end}`, `y${end}`, `z${end}`], context));
    let unwrap = false;
    let interval = 0;
    const written = { frames: 0, bytes: 0, atoms: 0 };
    const refuse = (reason: string): never => {
      throw new ScriptError(`Dump style dcd ${reason}.`, { word: 'dcd' });
    };
    return {
      get columns() {
        return unwrap ? unwrapped : wrapped;
      },
      ownsFile: true,
      modify: ({ value }) => void (unwrap = value),
      init() {
        const { pace, sort, skip, append, header } = settings;
        if (sort !== 'id') refuse('must be sorted by atom ID');
        if (append || !header) refuse('needs its header, so it can neither append nor leave that out');
        const changed = written.frames > 0 && pace.every !== interval;
        if (pace.in === 'time' || typeof pace.every !== 'number' || skip !== undefined || changed)
          return refuse('needs one fixed interval in steps, so it takes no every/time, variable or skip');
        interval = pace.every;
      },
      write({ values }, frame) {
        const { fileName, firstInFile, rowCount, step } = frame;
        if (firstInFile) written.atoms = rowCount;
        if (rowCount !== written.atoms) refuse(`began with ${written.atoms} atoms and cannot go on with ${rowCount}`);
        if (step >= 2 ** 31) refuse('cannot hold a step above 2,147,483,647');
        const start = firstInFile ? [header(frame, interval, context)] : [];
        const bytes = Buffer.concat([...start, ...frameRecords(values, context)]);
        editFile(files, fileName, firstInFile ? 'w+' : 'r+', (descriptor) => {
          writeAt(descriptor, written.bytes, bytes);
          writeAt(descriptor, FRAME_COUNT_AT, int32(++written.frames));
          writeAt(descriptor, LAST_STEP_AT, int32(step));
        });
        written.bytes += bytes.length;
        if (firstInFile) files.announce(files.resolve(fileName));
      },
    };
  },
});
