/** A script or other text, under the name by which messages call it. */
export interface Source {
  readonly name: string;
  readonly text: string;
  /** The absolute path, when the text is that of a file. */
  readonly path?: string;
}

/** Offsets into a text; `end` is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A stretch of one line. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly path?: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly lineText: string;
}

const lineStarts = new WeakMap<Source, number[]>();

function startsOf(source: Source): number[] {
  let starts = lineStarts.get(source);
  if (!starts) {
    starts = [0];
    for (const { index, 0: ending } of source.text.matchAll(/\r\n?|\n/g)) starts.push(index + ending.length);
    lineStarts.set(source, starts);
  }
  return starts;
}

/** Where a range begins. A range that runs over several lines is cut at the end of its first. */
export function placeOf(source: Source, { start, end }: Range): Place {
  const starts = startsOf(source);
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= start) low = middle;
    else high = middle - 1;
  }
  const lineText = source.text.slice(starts[low], starts[low + 1]).replace(/[\r\n]+$/, '');
  const offset = start - starts[low];
  const length = Math.max(1, Math.min(end - start, lineText.length - offset));
  return { file: source.name, path: source.path, line: low + 1, column: offset + 1, length, lineText };
}
