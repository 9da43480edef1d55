/** The rows of the text formats. */
import { ScriptError } from '../../../language/errors.ts';
import { type Conversion, conversionFormatter, parseFormat } from '../../../language/printf.ts';
import { type Field, NumberFormat, TextBuffer } from '../../formats/text-buffer.ts';
import { PlainRows } from './plain-rows.ts';
import type { DumpColumn, DumpContext, DumpFrame } from './writer.ts';

const DEFAULTS = { integer: '%d', float: '%g', element: '%s' };
/** Rows go to the file in pieces of about this many bytes. */
const PIECE = 1 << 16;

/** The format of each column, by the precedence of `dump_modify format`. `line` is split at its blanks. */
export function columnFormats(columns: readonly DumpColumn[], { settings }: DumpContext): string[] {
  const { formats } = settings;
  const words = formats.line?.trim().split(/\s+/);
  if (words && words.length < columns.length) throw wrongCount(formats.line ?? '', words.length, columns.length);
  return columns.map(
    ({ kind }, k) =>
      formats.columns.get(k) ?? (kind === 'element' ? undefined : formats[kind]) ?? words?.[k] ?? DEFAULTS[kind],
  );
}

/** For styles in which `format line` is one format for the whole row, blanks and all. */
export function lineFormat(columns: readonly DumpColumn[], context: DumpContext): string {
  const { line, integer, float, columns: own } = context.settings.formats;
  const alone = integer === undefined && float === undefined && own.size === 0;
  return line !== undefined && alone ? line : columnFormats(columns, context).join(' ');
}

function wrongCount(format: string, found: number, needed: number): ScriptError {
  return new ScriptError(`The format "${format.trim()}" is for ${found} values, but each row has ${needed}.`);
}

/** Prints rows by a C format, which has a conversion for each column from `skipped` on. */
export class RowPrinter {
  private readonly texts: Buffer[];
  private readonly fields: Field[];
  private readonly buffer = new TextBuffer();
  private readonly plain?: PlainRows;

  constructor(
    format: string,
    columns: readonly DumpColumn[],
    private readonly context: DumpContext,
    private readonly skipped = 0,
  ) {
    const { texts, conversions } = parseFormat(format);
    const printed = columns.slice(skipped);
    if (conversions.length !== printed.length) throw wrongCount(format, conversions.length, printed.length);
    const field = (conversion: Conversion, { name, kind, text = String }: DumpColumn): Field => {
      if ((conversion.letter === 's') !== (kind === 'element')) {
        throw new ScriptError(`Column ${name} cannot be printed with %${conversion.letter}.`, {
          word: name,
          hint: `In dump_modify format, give it a conversion like ${DEFAULTS[kind]}.`,
        });
      }
      if (kind !== 'element') return new NumberFormat(conversion);
      const print = conversionFormatter(conversion);
      return Array.from({ length: context.atoms.typeCount + 1 }, (_, type) => Buffer.from(print(text(type))));
    };
    this.texts = texts.map((text) => Buffer.from(text));
    this.fields = conversions.map((conversion, k) => field(conversion, printed[k]));
    if (PlainRows.suit(this.fields, this.texts)) this.plain = new PlainRows(this.fields, this.texts, skipped);
  }

  print(values: Float64Array, frame: DumpFrame): void {
    const { buffer, fields, texts } = this;
    const file = frame.file();
    if (this.plain) return this.plain.print(values, this.context.kernels, (bytes) => file.write(bytes));
    for (let first = this.skipped; first < values.length; first += frame.columnCount) {
      buffer.row(values, first, fields, texts);
      if (buffer.length > PIECE) file.write(buffer.take());
    }
    file.write(buffer.take());
  }
}
