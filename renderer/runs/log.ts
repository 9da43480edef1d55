/** A run's screen output by line number. It stays in the pieces in which it came, and is split only where it is read. */
export interface Problem {
  readonly severity: 'warning' | 'error';
  readonly line: number;
}

interface Piece {
  /** Whole lines. */
  readonly text: string;
  readonly firstLine: number;
}

/** The line numbers at which a global pattern matches, each once. */
function matchingLines(
  { text, firstLine }: Piece,
  pattern: RegExp,
  found: (line: number, match: string) => void,
): void {
  let line = firstLine;
  let end = text.indexOf('\n');
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text)); pattern.lastIndex = end + 1) {
    for (; end < match.index; line++) end = text.indexOf('\n', end + 1);
    found(line, match[0]);
  }
}

export class Log {
  lineCount = 0;
  /** In characters. */
  longestLine = 0;
  readonly problems: Problem[] = [];
  readonly pieces: Piece[] = [];

  append(lines: string): void {
    const text = lines.endsWith('\n') ? lines : `${lines}\n`;
    const piece = { text, firstLine: this.lineCount };
    this.pieces.push(piece);
    for (let start = 0, end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
      this.lineCount++;
      this.longestLine = Math.max(this.longestLine, end - start);
    }
    if (!text.includes('WARNING') && !text.includes('ERROR')) return;
    matchingLines(piece, /(?<![^\n])(?:WARNING|ERROR)\b/g, (line, word) =>
      this.problems.push({ severity: word === 'ERROR' ? 'error' : 'warning', line }),
    );
  }

  /** The lines from `start` up to `end`, as far as they exist. */
  lines(start: number, end: number): string[] {
    const lines: string[] = [];
    for (const { text, firstLine } of this.pieces.slice(this.pieceOf(start))) {
      if (firstLine >= end) break;
      for (
        let line = firstLine, from = 0, to;
        line < end && (to = text.indexOf('\n', from)) >= 0;
        line++, from = to + 1
      ) {
        if (line >= start) lines.push(text.slice(from, to));
      }
    }
    return lines;
  }

  private pieceOf(line: number): number {
    return Math.max(
      0,
      this.pieces.findLastIndex(({ firstLine }) => firstLine <= line),
    );
  }
}

/** The lines of a growing log that contain a text, in any case. */
export class LogSearch {
  readonly pattern: RegExp;
  readonly lines: number[] = [];
  private searched = 0;

  constructor(
    private readonly log: Log,
    text: string,
  ) {
    this.pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'gi');
  }

  get done(): boolean {
    return this.searched === this.log.pieces.length;
  }

  /** Searches on for about so long, so that a huge log never holds up the window. */
  advance(milliseconds: number): void {
    for (const deadline = performance.now() + milliseconds; !this.done && performance.now() < deadline;) {
      matchingLines(this.log.pieces[this.searched++], this.pattern, (line) => this.lines.push(line));
    }
  }
}
