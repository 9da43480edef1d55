// Uses the built package as another project would. `npm test` builds it first.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { scratch } from '../../support/simulate.ts';

const ROOT = path.resolve(import.meta.dirname, '../../..');
const EXAMPLES = [
  ...fs.readFileSync(path.join(ROOT, 'docs/library.md'), 'utf8').matchAll(/```ts\n([^]*?)```[^]*?```text\n([^]*?)```/g),
].map(([, code, output]) => ({ code, output }));

function project(files) {
  const directory = scratch({ 'package.json': '{ "type": "module" }', ...files });
  fs.mkdirSync(path.join(directory, 'node_modules'));
  fs.symlinkSync(ROOT, path.join(directory, 'node_modules/lampion'), 'junction');
  return directory;
}

test("the manual's examples print what it says", () => {
  expect(EXAMPLES).toHaveLength(2);
  for (const { code, output } of EXAMPLES) {
    const cwd = project({ 'main.js': transformSync(code, { loader: 'ts' }).code });
    const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined };
    expect(execFileSync(process.execPath, ['main.js'], { cwd, env, encoding: 'utf8' })).toBe(output);
  }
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
    ...Object.fromEntries(EXAMPLES.map(({ code }, k) => [`example${k}.ts`, code])),
    'wrong.ts': `import { Simulation } from 'lampion';
      import { defineFix, number } from 'lampion/plugin';
      new Simulation().system.atomCount;
      defineFix({ name: 'a', summary: '', args: { n: number('n') }, create: ({ n }) => (n.trim(), {}) });`,
  });
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], { cwd, encoding: 'utf8' });
  expect(stdout.match(/^\S+?\(\d+/gm), stdout).toEqual(['wrong.ts(3', 'wrong.ts(4']);
});
