// Follows docs/adding-a-style.md in a copy of the sources. `npm test` builds the engine's declarations first.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../../main/installation.ts';
import { scratch } from '../support/simulate.ts';
import { BLOCKS, STYLES_PAGE } from './manual.ts';

const STEPS = BLOCKS.filter(({ page }) => page === STYLES_PAGE);

/** Each `+++ FILE` has lines to add: after its line of context or, without one, at the end. */
function applyDiff(folder, diff) {
  for (const part of diff.split(/^\+\+\+ /m).slice(1)) {
    const [file, ...lines] = part.trimEnd().split('\n');
    const marked = (mark) => lines.flatMap((line) => (line.startsWith(mark) ? `${line.slice(1)}\n` : [])).join('');
    const target = path.join(folder, file);
    const text = fs.readFileSync(fs.existsSync(target) ? target : path.join(ROOT, file), 'utf8');
    expect(text, file).toContain(marked(' '));
    const at = marked(' ') ? text.indexOf(marked(' ')) + marked(' ').length : text.length;
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, text.slice(0, at) + marked('+') + text.slice(at));
  }
}

/** The optimiser takes most of the kernels' build, and changes no result. */
function buildKernels(folder) {
  const tool = fs.readFileSync(path.join(ROOT, 'tools/build-kernels.mjs'), 'utf8');
  fs.mkdirSync(path.join(folder, 'tools'));
  fs.writeFileSync(
    path.join(folder, 'tools/build-kernels.mjs'),
    tool.replace(/--optimizeLevel \d/, '--optimizeLevel 0'),
  );
  execFileSync(process.execPath, ['tools/build-kernels.mjs'], { cwd: folder });
}

/** The rest of the engine is taken from its declarations, so that only the new files are checked. */
function typeErrors(folder, files) {
  const types = path.join(folder, 'types');
  fs.cpSync(path.join(ROOT, 'dist/types'), types, { recursive: true });
  for (const file of [...files, 'engine/kernels/generated/kernels.ts'])
    fs.copyFileSync(path.join(folder, file), path.join(types, file));
  const compilerOptions = { lib: ['es2023', 'webworker'], types: ['node'] };
  const config = { extends: path.join(ROOT, 'tsconfig.base.json'), compilerOptions, files };
  fs.writeFileSync(path.join(types, 'tsconfig.json'), JSON.stringify(config));
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr } = spawnSync(process.execPath, [tsc], { cwd: types, encoding: 'utf8' });
  return stdout + stderr;
}

test('the styles that the manual adds compile, have the right types, and give the numbers that it states', () => {
  const folder = scratch();
  for (const name of ['engine', 'language', 'package.json'])
    fs.cpSync(path.join(ROOT, name), path.join(folder, name), { recursive: true });
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  for (const { kind, source, text } of STEPS) {
    if (source) fs.writeFileSync(path.join(folder, source), text, { flag: 'wx' });
    if (kind === 'diff') applyDiff(folder, text);
  }
  buildKernels(folder);

  const declarations = STEPS.flatMap(({ source }) => (source && !source.includes('/assembly/') ? source : []));
  expect(typeErrors(folder, declarations)).toBe('');

  const contents = `import { Simulation } from './engine/library/index.ts';
    const sim = new Simulation({ screen: (text) => process.stdout.write(text) });
    sim.command(process.argv[2]);
    sim.close();`;
  const options = { bundle: true, format: 'esm', platform: 'node', packages: 'external' } as const;
  buildSync({ ...options, stdin: { contents, resolveDir: folder }, outfile: path.join(folder, 'dist/try.js') });
  const scripts = STEPS.filter(({ kind }) => kind === 'script');
  expect(scripts).not.toEqual([]);
  for (const { text, output } of scripts) {
    const screen = execFileSync(process.execPath, ['dist/try.js', text], { cwd: folder, encoding: 'utf8' });
    expect(screen).toContain(`\n${output}`);
    expect(screen).not.toContain('WARNING');
  }
});
