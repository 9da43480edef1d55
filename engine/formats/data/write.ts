import { TYPE_KINDS } from '../../../language/grammar/index.ts';
import { shortest } from '../../../language/printf.ts';
import { TextBuffer } from '../text-buffer.ts';
import type { Cell, Header } from './data-file.ts';

export type WrittenColumn = (row: number) => number | string;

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
    for (let row = 0; row < rowCount; row++) {
      for (let k = 0; k < columns.length; k++) {
        const word = columns[k](row);
        if (typeof word === 'string') text.append(Buffer.from(word));
        else text.exact(word);
        text.append(k + 1 < columns.length ? SPACE : NEWLINE);
      }
      if (text.length > 1 << 16 || row + 1 === rowCount) yield text.take();
    }
  }
}
