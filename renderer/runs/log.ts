/** A run's screen output by line number. Only the bulky pieces that were last looked at are held; History has the rest. */
import { canWait, mayHaveProblems, sizeOf, type LogSize } from '../../main/protocol/log-text.ts';

export interface Problem {
  readonly severity: 'warning' | 'error';
  readonly line: number;
}

export interface Piece {
  /** The number of its entry in History. */
  readonly entry: number;
  readonly firstLine: number;
  /** Whole lines. */
  text?: string;
}

/** The bulky pieces that are held: no more than so many, and so long, unless the lines in view need more. */
const MAX_BULKY_PIECES = 40;
const MAX_BULKY_CHARACTERS = 2 ** 22;

/** The lines in which a global pattern matches, each once, counted from 0. */
function* matchingLines(text: string, pattern: RegExp): Generator<[line: number, match: string]> {
  let line = 0;
  let end = text.indexOf('\n');
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text)); pattern.lastIndex = end + 1) {
    for (; end < match.index; line++) end = text.indexOf('\n', end + 1);
    yield [line, match[0]];
  }
}

export class Log implements LogSize {
  lineCount = 0;
  longestLine = 0;
  readonly problems: Problem[] = [];
  readonly pieces: Piece[] = [];
  private readonly bulky: Piece[] = [];
  private bulkyCharacters = 0;
  /** The lines that were last asked for. */
  private seen: readonly Piece[] = [];

  constructor(private readonly fetch: (entry: number) => Promise<string>) {}

  append(entry: number, lines: string): void {
    const text = lines.endsWith('\n') ? lines : `${lines}\n`;
    const piece = this.reserve(entry, sizeOf(text));
    this.hold(piece, text);
    if (!mayHaveProblems(text)) return;
    for (const [line, word] of matchingLines(text, /(?<![^\n])(?:WARNING|ERROR)\b/g)) {
      this.problems.push({ severity: word === 'ERROR' ? 'error' : 'warning', line: piece.firstLine + line });
    }
  }

  /** Appends a piece whose text stays in History for now. */
  reserve(entry: number, { lineCount, longestLine }: LogSize): Piece {
    const piece = { entry, firstLine: this.lineCount };
    this.pieces.push(piece);
    this.lineCount += lineCount;
    this.longestLine = Math.max(this.longestLine, longestLine);
    return piece;
  }

  /** The lines from `start` up to `end`, as far as they exist. One that is not held is empty. */
  lines(start: number, end: number): string[] {
    const lines = new Array<string>(Math.max(0, Math.min(end, this.lineCount) - start)).fill('');
    for (const { text = '', firstLine } of this.piecesOf(start, end)) {
      for (let line = firstLine, from = 0, to; line < end && (to = text.indexOf('\n', from)) >= 0; line++) {
        if (line >= start) lines[line - start] = text.slice(from, to);
        from = to + 1;
      }
    }
    return lines;
  }

  holds(start: number, end: number): boolean {
    this.seen = this.piecesOf(start, end);
    return this.seen.every(({ text }) => text !== undefined);
  }

  async load(start: number, end: number): Promise<void> {
    for (const piece of (this.seen = this.piecesOf(start, end))) this.hold(piece, await this.textOf(piece));
  }

  async textOf({ entry, text }: Piece): Promise<string> {
    return text ?? this.fetch(entry);
  }

  private hold(piece: Piece, text: string): void {
    if (piece.text !== undefined) return;
    piece.text = text;
    if (!canWait(text)) return;
    this.bulky.push(piece);
    this.bulkyCharacters += text.length;
    // The newest two stay, as the end of the log may lie across both.
    for (const old of this.bulky.slice(0, -2)) {
      if (this.bulkyCharacters <= MAX_BULKY_CHARACTERS && this.bulky.length <= MAX_BULKY_PIECES) return;
      if (this.seen.includes(old)) continue;
      this.bulky.splice(this.bulky.indexOf(old), 1);
      this.bulkyCharacters -= old.text?.length ?? 0;
      old.text = undefined;
    }
  }

  private piecesOf(start: number, end: number): Piece[] {
    const at = (line: number): number => this.pieces.findLastIndex(({ firstLine }) => firstLine <= line);
    return this.pieces.slice(Math.max(0, at(start)), at(end - 1) + 1);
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

  /** Searches on for about so long, so that a huge log never holds up the window. Calls may overlap. */
  async advance(milliseconds: number): Promise<void> {
    for (const deadline = performance.now() + milliseconds; !this.done && performance.now() < deadline;) {
      const piece = this.log.pieces[this.searched];
      const text = await this.log.textOf(piece);
      if (piece !== this.log.pieces[this.searched]) continue;
      for (const [line] of matchingLines(text, this.pattern)) this.lines.push(piece.firstLine + line);
      this.searched++;
    }
  }
}
