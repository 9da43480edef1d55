/** LAMMPS's own dump format, as text with ITEM lines or as binary. */
import { sprintf } from '../../../language/printf.ts';
import { overhang } from '../../formats/trajectory/snapshot.ts';
import { type Box, FACES } from '../../system/box.ts';
import { nameHas } from './files.ts';
import { RowPrinter } from './rows.ts';
import type { DumpColumn, DumpContext, DumpFrame, DumpWriter } from './writer.ts';

export interface NativeLayout {
  /** What starts each frame of a binary file. */
  readonly magic?: 'DUMPATOM' | 'DUMPCUSTOM';
  /** What the header calls the rows. */
  label?(): string;
  columns(): readonly DumpColumn[];
  /** The format of a row, without the end of the line. */
  format(): string;
}

/** For each axis, the ends of the upright block around the cell. */
export function blockAround({ lo, hi, tilt }: Box): number[][] {
  return overhang(tilt).map(([below, above], axis) => [lo[axis] + below, hi[axis] + above]);
}

function textHeader(frame: DumpFrame, label: string, { box, settings, world }: DumpContext): string {
  const bounds = blockAround(box).map((ends, axis) =>
    (box.triclinic ? [...ends, box.tilt[axis]] : ends).map((value) => sprintf('%.16e', value)).join(' '),
  );
  const faces = box.faces.map((pair) => pair.join('')).join(' ');
  return (
    (settings.units && frame.firstInFile ? `ITEM: UNITS\n${world.units.style}\n` : '') +
    (settings.time ? sprintf('ITEM: TIME\n%.16g\n', frame.time) : '') +
    `ITEM: TIMESTEP\n${frame.step}\nITEM: NUMBER OF ${label}\n${frame.rowCount}\n` +
    `ITEM: BOX BOUNDS ${box.triclinic ? 'xy xz yz ' : ''}${faces}\n${bounds.join('\n')}\n` +
    `ITEM: ${label} ${frame.names.join(' ')}\n`
  );
}

export const bytesOf = (numbers: ArrayBufferView): Uint8Array =>
  new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);
export const int32 = (...values: number[]): Uint8Array => bytesOf(Int32Array.from(values));
const int64 = (...values: number[]): Uint8Array => bytesOf(BigInt64Array.from(values, BigInt));
const float64 = (...values: number[]): Uint8Array => bytesOf(Float64Array.from(values));
const counted = (text: string): Uint8Array => Buffer.concat([int32(Buffer.byteLength(text)), Buffer.from(text)]);

/** Revision 2 of the format, in this machine's byte order, with one chunk of rows. */
function binaryHeader(frame: DumpFrame, magic: string, { box, settings, world }: DumpContext): Uint8Array {
  const [byteOrderMark, revision, chunks] = [1, 2, 1];
  return Buffer.concat([
    int64(-magic.length),
    Buffer.from(magic),
    int32(byteOrderMark, revision),
    int64(frame.step, frame.rowCount),
    int32(Number(box.triclinic), ...box.faces.flat().map((face) => FACES.indexOf(face))),
    float64(...blockAround(box).flat(), ...(box.triclinic ? box.tilt : [])),
    int32(frame.columnCount),
    counted(settings.units && frame.firstInFile ? world.units.style : ''),
    Uint8Array.of(Number(settings.time)),
    settings.time ? float64(frame.time) : float64(),
    counted(frame.names.join(' ')),
    int32(chunks),
  ]);
}

export function nativeWriter(
  layout: NativeLayout,
  context: DumpContext,
): Required<Pick<DumpWriter, 'init' | 'begin' | 'write'>> {
  const magic = nameHas(context.fileName, '.bin') ? layout.magic : undefined;
  let printer: RowPrinter | undefined;
  return {
    init() {
      if (!magic) printer = new RowPrinter(`${layout.format()}\n`, layout.columns(), context);
    },
    begin(frame) {
      if (!context.settings.header) return;
      const label = layout.label?.() ?? 'ATOMS';
      frame.file().write(magic ? binaryHeader(frame, magic, context) : textHeader(frame, label, context));
    },
    write({ values }, frame) {
      if (printer) return printer.print(values, frame);
      frame.file().write(int32(values.length));
      frame.file().write(bytesOf(values.slice()));
    },
  };
}
