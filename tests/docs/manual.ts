// The manual's pages as Markdown tokens, and its fenced blocks by the test that each is put to.
import fs from 'node:fs';
import path from 'node:path';
import { marked, type Token } from 'marked';
import { ROOT } from '../../main/installation.ts';

export const PAGES = [
  'README.md',
  ...fs
    .readdirSync(path.join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll(path.sep, '/')}`),
];

/** The reference's blocks are grammars, and tests/language/reference.test.ts compares them with the declarations. */
export const WRITTEN_PAGES = PAGES.filter((page) => !page.startsWith('docs/reference/'));

const lexed = new Map<string, Token[]>();

/** Those of a type, at any depth. */
export function tokensOf<Type extends string>(page: string, type: Type) {
  const tokens = lexed.get(page) ?? [];
  if (!lexed.has(page)) {
    marked.walkTokens(marked.lexer(fs.readFileSync(path.join(ROOT, page), 'utf8')), (token) => void tokens.push(token));
    lexed.set(page, tokens);
  }
  return tokens.filter((token): token is Extract<Token, { type: Type }> => token.type === type);
}

/** By the words after the opening fence. docs/testing.md describes them. */
const KINDS = {
  script: /^lammps file=(\S+)$/,
  fragment: /^lammps after=(\S+)$/,
  error: /^text error=(\S+)$/,
  output: /^text output$/,
  commands: /^sh$/,
  session: /^console$/,
  needsLammps: /^sh needs-lammps$/,
  repository: /^sh repository$/,
  typescript: /^ts$/,
  diff: /^diff$/,
  profiles: /^json file=profiles\.json$/,
  extension: /^(?:json|js) file=(package\.json|extension\.js)$/,
  untested: /^(lua untried|text diagram)$/,
};

export const BLOCKS = WRITTEN_PAGES.flatMap((page) =>
  tokensOf(page, 'code').map(({ lang = '', text }, k, all) => {
    const [kind, pattern] = Object.entries(KINDS).find(([, fence]) => fence.test(lang)) ?? [];
    return {
      page,
      title: `${page}, block ${k + 1}`,
      kind,
      text: `${text}\n`,
      /** What the fence names. */
      name: pattern?.exec(lang)?.[1] ?? '',
      /** The file of the repository that its first line says it is. */
      source: /^\/\/ (\S+\/\S+\.ts)\n/.exec(text)?.[1],
      /** What the next block says that it prints. */
      output: KINDS.output.test(all[k + 1]?.lang ?? '') ? `${all[k + 1].text}\n` : undefined,
    };
  }),
);

export function blocksOf(kind: keyof typeof KINDS) {
  const blocks = BLOCKS.filter((block) => block.kind === kind);
  if (blocks.length === 0) throw new Error(`The manual has no block of the kind ${kind} any more. Remove its test.`);
  return blocks;
}

/** Its scripts need an engine that has the styles which it adds. */
export const STYLES_PAGE = 'docs/adding-a-style.md';
