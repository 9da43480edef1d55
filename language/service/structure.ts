/** A script at a glance: its outline, what can be folded, and the role of each word. */
import type { IdKind, Leaf } from '../grammar/index.ts';
import { splitWords, statements } from '../lexer.ts';
import type { Range, Source } from '../source.ts';
import type { Analysis } from './analysis.ts';
import type { Command } from './command.ts';
import { sameSource } from './findings.ts';

export interface OutlineItem {
  readonly name: string;
  readonly kind: IdKind | 'run' | 'file';
  readonly detail: string;
  /** The whole command, and the word to go to. */
  readonly range: Range;
  readonly word: Range;
}

export interface Fold extends Range {
  readonly kind: 'comment' | 'region';
}

export interface RoleToken extends Range {
  readonly kind: 'command' | 'style' | 'keyword' | 'id' | 'variable' | 'number' | 'file' | 'name';
}

const LANDMARKS = new Map<string, OutlineItem['kind']>([
  ...['run', 'minimize', 'rerun'].map((name) => [name, 'run'] as const),
  ...['include', 'read_data', 'read_restart'].map((name) => [name, 'file'] as const),
]);

/** A file's commands in the order written, once each however often it is included. */
function commandsOf({ commands }: Analysis, source: Source): Command[] {
  const own = new Map<number, Command>();
  for (const command of commands) {
    const { source: file, range } = command.extent;
    if (sameSource(file, source) && !own.has(range.start)) own.set(range.start, command);
  }
  return [...own.values()];
}

export function outline(analysis: Analysis, source: Source): OutlineItem[] {
  return commandsOf(analysis, source).flatMap((command): OutlineItem[] => {
    const [name = '', id = '', ...rest] = splitWords(command.statement.text, true).words.map(({ text }) => text);
    const role = command.roles.at(1);
    const landmark = LANDMARKS.get(name);
    const { range } = command.extent;
    if (landmark)
      return [{ name: [name, id, ...rest].join(' ').trim(), kind: landmark, detail: '', range, word: range }];
    if (role?.role !== 'id' || role.use !== 'define' || rest[0] === 'delete' || id === '') return [];
    const detail = [name, ...rest].join(' ').slice(0, 100);
    return [{ name: id, kind: role.of, detail, range, word: command.site(command.words[1]).range }];
  });
}

/** Continued commands, runs of comments, a comment with the commands under it, loops, and `#[` to `#]`. */
export function folds({ text }: Source): Fold[] {
  const found: Fold[] = [];
  const labels = new Map<string, number>();
  const marks: number[] = [];
  let paragraph: { start: number; end: number; kind: Fold['kind'] } | undefined;
  const endParagraph = (): void => {
    if (paragraph) found.push(paragraph);
    paragraph = undefined;
  };
  for (const { range, line, text: code } of statements(text)) {
    const comment = code.trim() === '' ? line.trim() : undefined;
    if (comment?.startsWith('#[')) marks.push(range.start);
    else if (comment?.startsWith('#]'))
      found.push({ start: marks.pop() ?? range.start, end: range.end, kind: 'region' });
    if (comment === '' || /^#[[\]]/.test(comment ?? '') || (comment && paragraph?.kind === 'region')) endParagraph();
    if (comment && !/^#[[\]]/.test(comment)) paragraph ??= { ...range, kind: 'comment' };
    if (paragraph) Object.assign(paragraph, { end: range.end, kind: comment ? paragraph.kind : 'region' });
    if (comment !== undefined) continue;
    const label = /^\s*label\s+(\S+)/.exec(code)?.[1];
    if (label !== undefined) labels.set(label, range.start);
    const loop = labels.get(/\bjump\s+\S+\s+([^\s"']+)/.exec(code)?.[1] ?? '');
    if (loop !== undefined) found.push({ start: loop, end: range.end, kind: 'region' });
    found.push({ ...range, kind: 'region' });
  }
  endParagraph();
  const longest = new Map<number, Fold>();
  for (const fold of found.sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (/[\r\n]/.test(text.slice(fold.start, fold.end))) longest.set(fold.start, fold);
  }
  return [...longest.values()];
}

function tokenKind(role: Leaf | undefined): RoleToken['kind'] | undefined {
  switch (role?.role) {
    case 'style':
      return role.of === 'thermoKeyword' ? 'keyword' : 'style';
    case 'choice':
      return 'keyword';
    case 'id':
      return role.of === 'variable' ? 'variable' : 'id';
    case 'text':
      return role.suggestions && 'name';
    case 'type':
      return 'id';
    case 'reference':
      return 'variable';
    case 'number':
    case 'integer':
      return 'number';
    case 'file':
      return 'file';
    default:
      return undefined;
  }
}

/** In order and apart, each within a line. */
export function roleTokens(analysis: Analysis, source: Source, within?: Range): RoleToken[] {
  const isWanted = ({ start, end }: Range): boolean => !within || (end >= within.start && start <= within.end);
  const words = commandsOf(analysis, source)
    .filter(({ extent }) => isWanted(extent.range))
    .flatMap((command) =>
      command.words.flatMap((word, index) => {
        const kind = index === 0 ? 'command' : tokenKind(command.roles[index]);
        return kind && !command.isSubstituted(index) ? [{ ...command.site(word).range, kind }] : [];
      }),
    );
  const names = analysis.mentions
    .filter((mention) => sameSource(mention.source, source) && isWanted(mention.range))
    .map(({ range, kind }): RoleToken => ({
      ...range,
      kind: kind === 'group' || kind === 'region' ? 'id' : 'variable',
    }));
  let done = 0;
  return [...words, ...names]
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => start >= done && !/[\s$]/.test(source.text.slice(start, end)) && (done = end) > start);
}
