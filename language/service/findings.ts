import type { Range, Source } from '../source.ts';

/** A stretch of a script or of a file that it includes. */
export interface Site {
  readonly source: Source;
  readonly range: Range;
}

export interface Edit {
  readonly range: Range;
  readonly text: string;
}

/** Its edits are to the file of the finding that offers it. */
export interface QuickFix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** An error stops a run, in LAMMPS too. A hint marks what is valid but needs LAMMPS itself. */
export type Severity = 'error' | 'warning' | 'hint';

export interface Finding extends Site {
  readonly severity: Severity;
  readonly message: string;
  /** What to do next. */
  readonly hint?: string;
  readonly fixes?: readonly QuickFix[];
}

export function textAt({ source, range }: Site): string {
  return source.text.slice(range.start, range.end);
}

export function touches({ start, end }: Range, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** Files are told apart by path, and a text that has none by identity. */
export function sameSource(a: Source, b: Source): boolean {
  return a === b || (a.path !== undefined && a.path === b.path);
}

export function replacement(range: Range, text: string, title = `Change to ${text}`): QuickFix {
  return { title, edits: [{ range, text }] };
}

/** The word that a hint of the grammars puts forward, as in "Did you mean nve?" and "Write 1000." */
export function proposedWord(hint = ''): string | undefined {
  return /(?:Did you mean|[Ww]rite) (\S+?)(?:[?.]| for its value\.)$/.exec(hint)?.[1];
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.range.start - b.range.start)) {
    result += text.slice(done, edit.range.start) + edit.text;
    done = edit.range.end;
  }
  return result + text.slice(done);
}
