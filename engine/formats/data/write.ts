import { TYPE_KINDS } from '../../../language/grammar/index.ts';
import { shortest } from '../../../language/printf.ts';
import { TextBuffer } from '../text-buffer.ts';
import type { Cell, Header } from './data-file.ts';

/** Row r has `array[stride * r + offset]`. Reals are quicker to take this way than from a function, which boxes them. */
export interface ArrayColumn {
  readonly array: ArrayLike<number>;
  readonly stride: number;
  readonly offset: number;
}

export type WrittenColumn = ArrayColumn | ((row: number) => number | string);

export interface WrittenSection {
  readonly name: string;
  readonly comment?: string;
  readonly rowCount: number;
  readonly columns: readonly WrittenColumn[];
}

const [SPACE, NEWLINE] = [' ', '\n'].map((text) => Buffer.from(text));

const line = (words: readonly (number | string)[]): string =>
  `${words.map((word) => (typeof word === 'string' ? word : shortest(word))).join(' ')}\n`;

function cellLines(cell: Cell): string[] {
  if ('edges' in cell)
    return [...cell.edges.map((edge, k) => line([...edge, `${'abc'[k]}vec`])), line([...cell.origin, 'abc origin'])];
  const bounds = [...'xyz'].map((name, axis) => line([cell.lo[axis], cell.hi[axis], `${name}lo ${name}hi`]));
  return cell.tilt ? [...bounds, line([...cell.tilt, 'xy xz yz'])] : bounds;
}

const ROWS_A_PIECE = 4096;

function rowsText(columns: readonly WrittenColumn[], first: number, end: number, text: TextBuffer): Uint8Array {
  const values = new Float64Array(columns.length);
  for (let row = first; row < end; row++) {
    let labels: (string | undefined)[] | undefined;
    for (let k = 0; k < columns.length; k++) {
      const column = columns[k];
      if (typeof column !== 'function') values[k] = column.array[column.stride * row + column.offset];
      else {
        const word = column(row);
        if (typeof word === 'string') (labels ??= [])[k] = word;
        else values[k] = word;
      }
    }
    if (!labels) text.exactRow(values);
    for (let k = 0; labels && k < columns.length; k++) {
      const label = labels[k];
      if (label === undefined) text.exact(values[k]);
      else text.append(Buffer.from(label));
      text.append(k + 1 < columns.length ? SPACE : NEWLINE);
    }
  }
  return text.take();
}

/** The file in pieces. Every number reads back as exactly itself. */
export function* dataFileText(
  title: string,
  { counts, typeCounts, cell }: Pick<Header, 'counts' | 'typeCounts' | 'cell'>,
  sections: readonly WrittenSection[],
): Generator<string | Uint8Array> {
  yield `${title}\n\n`;
  for (const kind of TYPE_KINDS)
    if (typeCounts[kind] > 0) yield `${counts[kind]} ${kind}s\n${typeCounts[kind]} ${kind} types\n`;
  yield `\n${cellLines(cell).join('')}`;
  const text = new TextBuffer();
  for (const { name, comment, rowCount, columns } of sections) {
    if (rowCount > 0) yield `\n${name}${comment ? ` # ${comment}` : ''}\n\n`;
    for (let row = 0; row < rowCount; row += ROWS_A_PIECE)
      yield rowsText(columns, row, Math.min(row + ROWS_A_PIECE, rowCount), text);
  }
}
