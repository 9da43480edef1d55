import { TYPE_KINDS } from '../../../language/grammar/index.ts';
import { shortest } from '../../../language/printf.ts';
import type { Cell, Header } from './data-file.ts';

export interface WrittenSection {
  readonly name: string;
  readonly comment?: string;
  readonly rowCount: number;
  row(index: number): readonly (number | string)[];
}

const line = (words: readonly (number | string)[]): string =>
  `${words.map((word) => (typeof word === 'string' ? word : shortest(word))).join(' ')}\n`;

function cellLines(cell: Cell): string[] {
  if ('edges' in cell)
    return [...cell.edges.map((edge, k) => line([...edge, `${'abc'[k]}vec`])), line([...cell.origin, 'abc origin'])];
  const bounds = [...'xyz'].map((name, axis) => line([cell.lo[axis], cell.hi[axis], `${name}lo ${name}hi`]));
  return cell.tilt ? [...bounds, line([...cell.tilt, 'xy xz yz'])] : bounds;
}

/** The file in pieces. Every number has the fewest digits that read back as exactly itself. */
export function* dataFileText(
  title: string,
  { counts, typeCounts, cell }: Pick<Header, 'counts' | 'typeCounts' | 'cell'>,
  sections: readonly WrittenSection[],
): Generator<string> {
  yield `${title}\n\n`;
  for (const kind of TYPE_KINDS)
    if (typeCounts[kind] > 0) yield `${counts[kind]} ${kind}s\n${typeCounts[kind]} ${kind} types\n`;
  yield `\n${cellLines(cell).join('')}`;
  for (const section of sections) {
    if (section.rowCount === 0) continue;
    let text = `\n${section.name}${section.comment ? ` # ${section.comment}` : ''}\n\n`;
    for (let index = 0; index < section.rowCount; index++) {
      text += line(section.row(index));
      if (text.length < 1 << 16) continue;
      yield text;
      text = '';
    }
    yield text;
  }
}
