// Uses the built package as another project would. `npm test` builds it first.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../../main/installation.ts';
import { scratch } from '../support/simulate.ts';
import { blocksOf } from './manual.ts';

const EXAMPLES = blocksOf('typescript').filter(({ source }) => !source);

function project(files) {
  const directory = scratch({ 'package.json': '{ "type": "module" }', ...files });
  fs.mkdirSync(path.join(directory, 'node_modules'));
  fs.symlinkSync(ROOT, path.join(directory, 'node_modules/lampion'), 'junction');
  return directory;
}

test.each(EXAMPLES)('$title: it prints what the manual says', ({ text, output = '' }) => {
  const cwd = project({ 'main.js': transformSync(text, { loader: 'ts' }).code });
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined };
  expect(execFileSync(process.execPath, ['main.js'], { cwd, env, encoding: 'utf8' })).toBe(output);
});

test('the types accept those examples and catch mistakes', () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    target: 'es2023',
    lib: ['es2023'],
    skipLibCheck: true,
    types: ['node'],
    typeRoots: [path.join(ROOT, 'node_modules/@types')],
  };
  const cwd = project({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    ...Object.fromEntries(EXAMPLES.map(({ text }, k) => [`example${k}.ts`, text])),
    'wrong.ts': `import { Simulation } from 'lampion';
      import { defineFix, number } from 'lampion/plugin';
      new Simulation().system.atomCount;
      defineFix({ name: 'a', summary: '', args: { n: number('n') }, create: ({ n }) => (n.trim(), {}) });`,
  });
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], { cwd, encoding: 'utf8' });
  expect(stdout.match(/^\S+?\(\d+/gm), stdout).toEqual(['wrong.ts(3', 'wrong.ts(4']);
});
