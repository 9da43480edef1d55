export interface LogSize {
  readonly lineCount: number;
  /** In characters. */
  readonly longestLine: number;
}

/** Smaller pieces cost less to send than to ask for. */
const BULKY_CHARACTERS = 2048;

/** Of whole lines. */
export function sizeOf(text: string): LogSize {
  let [lineCount, longestLine] = [0, 0];
  for (let start = 0, end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
    lineCount++;
    longestLine = Math.max(longestLine, end - start);
  }
  return { lineCount, longestLine };
}

export function mayHaveProblems(text: string): boolean {
  return text.includes('WARNING') || text.includes('ERROR');
}

/** Whether the window can do without a piece of the log until it is scrolled to, searched or exported. */
export function canWait(text: string): boolean {
  return text.length >= BULKY_CHARACTERS && !mayHaveProblems(text);
}
