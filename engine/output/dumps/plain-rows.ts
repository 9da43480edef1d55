/** Rows with only words and plain %d and %g, as nearly all dumps have, printed by the kernels' threads. */
import { POWER_RANGE, POWERS } from '../../formats/short-numbers.ts';
import { type Field, NumberFormat } from '../../formats/text-buffer.ts';
import type { Kernels } from '../../kernels/kernels.ts';

/** Kinds of piece, and the longest number; see engine/kernels/assembly/print.ts. */
const [TEXT, TEXT_BY_VALUE] = [-1, -2];
const NUMBER_BYTES = 16;
/** The room that a thread fills at a time. Its text stays in the cache until it is written. */
const PART_BYTES = 1 << 18;

const padded = (bytes: number): number => 64 * Math.ceil(bytes / 64);

export class PlainRows {
  private readonly pieces: number[] = [];
  private readonly texts: Uint8Array[] = [];
  private longestRow = 0;

  /** There is a text before, between and after the fields, which are for the columns from `skipped` on. */
  constructor(
    private readonly fields: readonly Field[],
    between: readonly Uint8Array[],
    private readonly skipped: number,
  ) {
    const addTexts = (kind: number, column: number, choices: readonly Uint8Array[]): void => {
      this.pieces.push(kind, column, this.texts.length);
      for (const text of choices) this.texts.push(text);
      this.longestRow += choices.reduce((most, { length }) => Math.max(most, length), 0);
    };
    between.forEach((text, k) => {
      if (text.length > 0) addTexts(TEXT, 0, [text]);
      const field = fields.at(k);
      if (field instanceof NumberFormat) {
        this.pieces.push(field.precision, skipped + k, 0);
        this.longestRow += NUMBER_BYTES;
      } else if (field) addTexts(TEXT_BY_VALUE, skipped + k, field);
    });
  }

  static suit(fields: readonly Field[], between: readonly Uint8Array[]): boolean {
    const plain = (text: Uint8Array): boolean => !text.includes(0);
    return (
      between.every(plain) &&
      fields.every((field) => (field instanceof NumberFormat ? field.short : field.every(plain)))
    );
  }

  print(values: Float64Array, kernels: Kernels, write: (bytes: Uint8Array) => void): void {
    const { pieces, texts, longestRow } = this;
    const columnCount = this.skipped + this.fields.length;
    const rowCount = values.length / columnCount;
    const share = Math.min(Math.ceil(PART_BYTES / longestRow), rowCount);
    const parts = Math.min(kernels.threads, Math.ceil(rowCount / share) || 1);
    const room = padded(share * longestRow + 2 * NUMBER_BYTES);
    let length = 0;
    const textStart = [0, ...texts.map((text) => (length += text.length))];
    const inputs = [POWERS, Int32Array.from(pieces), Int32Array.from(textStart), Buffer.concat(texts)];
    let used = 0;
    const offsets = [...inputs.map(({ byteLength }) => byteLength), 8 * columnCount * share * parts, room * parts].map(
      (size) => (used += padded(size)) - padded(size),
    );
    const { array, pointer } = kernels.scratch.renew(used / 8);
    const memory = Buffer.from(array.buffer, pointer, used);
    inputs.forEach((input, k) =>
      memory.set(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), offsets[k]),
    );
    const [powersAt, piecesAt, textStartAt, lettersAt, valuesAt, outputAt] = offsets;
    for (let row = 0; row < rowCount; row += share * parts) {
      const batch = values.subarray(row * columnCount, (row + share * parts) * columnCount);
      array.set(batch, valuesAt / 8);
      const job = {
        rowCount: batch.length / columnCount,
        values: pointer + valuesAt,
        columnCount,
        pieces: pointer + piecesAt,
        pieceCount: pieces.length / 3,
        textStart: pointer + textStartAt,
        letters: pointer + lettersAt,
        powers: pointer + powersAt + 8 * POWER_RANGE,
        output: pointer + outputAt,
        room,
      };
      kernels.run('printRows', job, parts);
      for (let part = 0, at = outputAt; part < parts; part++, at += room)
        write(this.completed(memory.subarray(at + 8, at + 8 + memory.readInt32LE(at)), batch));
    }
  }

  /** A copy of a part's text, with the numbers that the kernel left out. */
  private completed(text: Buffer, values: Float64Array): Buffer {
    const stretches: Buffer[] = [];
    let from = 0;
    for (let gap; (gap = text.indexOf(0, from)) >= 0; from = gap + 5) {
      const index = text.readInt32LE(gap + 1);
      const format = this.fields[(index % (this.skipped + this.fields.length)) - this.skipped] as NumberFormat;
      stretches.push(text.subarray(from, gap), Buffer.from(format.slow(values[index])));
    }
    return Buffer.concat([...stretches, text.subarray(from)]);
  }
}
