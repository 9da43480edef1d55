import fs from 'node:fs';
import path from 'node:path';
import Slugger from 'github-slugger';
import { expect, test } from 'vitest';
import { ROOT } from '../../main/installation.ts';
import { BLOCKS, blocksOf, PAGES, STYLES_PAGE, tokensOf, WRITTEN_PAGES } from './manual.ts';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');

/** Where a page's links and pictures lead within the repository. */
function targetsOf(page) {
  return [...tokensOf(page, 'link'), ...tokensOf(page, 'image')]
    .filter(({ href }) => !/^https?:/.test(href))
    .map(({ href }) => {
      const [name, anchor] = href.split('#');
      return { href, anchor, file: name ? path.posix.join(path.posix.dirname(page), name) : page };
    });
}

function anchorsOf(page) {
  const slugger = new Slugger();
  return tokensOf(page, 'heading').map(({ text }) => slugger.slug(text));
}

test('every relative link and anchor leads somewhere', () => {
  const isBroken = ({ file, anchor }) =>
    !fs.existsSync(path.join(ROOT, file)) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  const links = PAGES.flatMap((page) => targetsOf(page).map((target) => ({ page, ...target })));
  expect(links.filter(({ anchor }) => anchor).length).toBeGreaterThan(20);
  expect(links.filter(isBroken).map(({ page, href }) => `${page}: ${href}`)).toEqual([]);
});

test('the README lists every page, and every picture is shown', () => {
  const listed = targetsOf('README.md').map(({ file }) => file);
  expect(WRITTEN_PAGES.filter((page) => !listed.includes(page))).toEqual(['README.md']);
  const shown = WRITTEN_PAGES.flatMap(targetsOf).map(({ file }) => file);
  expect(
    fs.readdirSync(path.join(ROOT, 'docs/images')).filter((name) => !shown.includes(`docs/images/${name}`)),
  ).toEqual([]);
});

test('every fenced block says how it is tested, as docs/testing.md describes', () => {
  const titles = (blocks) => blocks.map(({ title }) => title);
  expect(titles(BLOCKS.filter(({ kind }) => !kind))).toEqual([]);
  const isCompared = ({ kind, source }) => kind === 'script' || (kind === 'typescript' && !source);
  expect(titles(BLOCKS.filter((block) => block.output && !isCompared(block)))).toEqual([]);
  expect(BLOCKS.filter(({ output }) => output)).toHaveLength(blocksOf('output').length);
  expect(
    titles(BLOCKS.filter(({ kind, source, page }) => (kind === 'diff' || source) && page !== STYLES_PAGE)),
  ).toEqual([]);
  expect(
    blocksOf('untested')
      .map(({ page, name }) => `${page}: ${name}`)
      .sort(),
  ).toEqual(['docs/architecture.md: text diagram', 'docs/other-editors.md: lua untried']);
});

const CODE = WRITTEN_PAGES.flatMap((page) => tokensOf(page, 'codespan').map(({ text }) => ({ page, text })));
const FOLDERS = ['docs', 'language', 'engine', 'main', 'renderer', 'resources', 'tests', 'tools'];
const PATHS = FOLDERS.flatMap((folder) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .map((name) => `/${folder}/${name}`.replaceAll(path.sep, '/')),
).concat(fs.readdirSync(ROOT).map((name) => `/${name}`));

test('the source files and folders that the pages name exist', () => {
  const inSource = new RegExp(`^(${FOLDERS.join('|')})/[\\w./-]*$`);
  const isPath = ({ page, text }) =>
    inSource.test(text) ||
    /^[\w./-]+\.(tsx?|mjs)$/.test(text) ||
    (/architecture|engine|adding/.test(page) && /^[\w/-]+\/$/.test(text));
  const exists = ({ text }) => PATHS.some((known) => known.endsWith(`/${text.replace(/\/$/, '')}`));
  expect(CODE.filter(isPath).filter((name) => !exists(name))).toEqual([]);
});

test('the npm scripts that the pages name exist', () => {
  const { scripts } = JSON.parse(read('package.json'));
  const named = WRITTEN_PAGES.flatMap((page) =>
    [...read(page).matchAll(/npm\s+run\s+([\w:]+)/g)].map(([, name]) => name),
  );
  expect(named).toContain('bench');
  expect(named.filter((name) => !(name in scripts))).toEqual([]);
});

test.each(blocksOf('repository'))('$title: its commands are those of the repository', ({ text }) => {
  for (const line of text.trim().split('\n')) {
    expect(line).toMatch(/^(\w+=\w+ )*(npm (start|test|link|run)|npx (vitest run|playwright test))\b/);
    const tests = line.match(/tests\/\S+/)?.[0] ?? 'tests';
    const files = PATHS.filter((name) => name.startsWith(`/${tests}`) && name.endsWith('.ts'));
    expect(files, line).not.toEqual([]);
    for (const variable of line.match(/\w+(?==)/g) ?? []) {
      const readers = PATHS.filter((name) => /^\/tests.*\.ts$/.test(name) && read(name).includes(`env.${variable}`));
      expect(readers, variable).not.toEqual([]);
    }
  }
});
