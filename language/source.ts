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

/** The last of `count` indices for which `holds`, which is true up to some index and false after it; or -1. */
export function lastWhere(count: number, holds: (index: number) => boolean): number {
  let low = -1;
  for (let high = count - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Where a range begins. A range that runs over several lines is cut at the end of its first. */
export function placeOf(source: Source, { start, end }: Range): Place {
  const starts = startsOf(source);
  const low = Math.max(
    0,
    lastWhere(starts.length, (line) => starts[line] <= start),
  );
  const { text } = source;
  const next = starts.at(low + 1);
  const lineText = text.slice(starts[low], next && next - (text.startsWith('\r\n', next - 2) ? 2 : 1));
  const offset = start - starts[low];
  const length = Math.max(1, Math.min(end - start, lineText.length - offset));
  return { file: source.name, path: source.path, line: low + 1, column: offset + 1, length, lineText };
}
