/** What each stretch of a script is, for colouring. The words are the interpreter's own, from its lexer. */
import { inSource, splitWords, type Statement, type Word } from '../../language/lexer.ts';
import type { Range } from '../../language/source.ts';
import { nextSubstitution } from '../../language/substitution.ts';

export type TokenKind = 'command' | 'style' | 'id' | 'variable' | 'number' | 'string' | 'comment' | 'continuation';

export interface Token extends Range {
  readonly kind: TokenKind;
}

/** The roles of a command's first arguments. */
const LEADING = new Map<string, readonly TokenKind[]>([
  ...['fix', 'compute', 'dump'].map((name) => [name, ['id', 'id', 'style']] as const),
  ...['region', 'group', 'velocity'].map((name) => [name, ['id', 'style']] as const),
  ...['unfix', 'uncompute', 'undump', 'fix_modify', 'compute_modify', 'dump_modify', 'label'].map(
    (name) => [name, ['id']] as const,
  ),
  ...['units', 'lattice'].map((name) => [name, ['style']] as const),
  ['variable', ['variable', 'style']],
  ['next', ['variable']],
]);

const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const REFERENCE = /\b[cfv]_\w+/g;

function kindOf(words: readonly Word[], index: number): TokenKind | undefined {
  const { text, quote } = words[index];
  if (quote) return 'string';
  if (index === 0) return 'command';
  const command = words[0].text;
  const roles = LEADING.get(command) ?? (command.endsWith('_style') ? (['style'] as const) : []);
  return roles[index - 1] ?? (NUMBER.test(text) ? 'number' : undefined);
}

function* variablesIn({ text, start, quote = '' }: Word): Generator<Range> {
  const offset = start + quote.length;
  for (
    let found = nextSubstitution(text, 0);
    found && found.kind !== 'fault';
    found = nextSubstitution(text, found.end)
  ) {
    yield { start: offset + found.start, end: offset + found.end };
  }
  for (const { index, 0: name } of text.matchAll(REFERENCE))
    yield { start: offset + index, end: offset + index + name.length };
}

/** As ranges of the source. A variable may lie inside another token. */
export function tokensOf(source: string, statement: Statement): Token[] {
  const tokens: Token[] = [];
  const add = (kind: TokenKind, range: Range): number => tokens.push({ kind, ...inSource(statement, range) });
  const { text, line, pieces } = statement;
  const { words } = splitWords(text, true);
  words.forEach((word, index) => {
    const kind = kindOf(words, index);
    if (kind) add(kind, word);
    for (const range of variablesIn(word)) add('variable', range);
  });
  if (line.length > text.length) add('comment', { start: text.length, end: line.length });
  for (let i = 1; i < pieces.length; i++) {
    const start = pieces[i - 1][1] + pieces[i][0] - pieces[i - 1][0];
    if (source[start] === '&' && pieces[i][0] <= text.length)
      tokens.push({ kind: 'continuation', start, end: start + 1 });
  }
  return tokens;
}
