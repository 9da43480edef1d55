import fs from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../main/installation.ts';

const read = (...path: string[]) => fs.readFileSync(join(ROOT, ...path), 'utf8');

/** An import, or a call of what `createRequire` gives. It catches the package's name. */
const LOAD =
  /(?:^import |^(?:import|export|\}) .*from |\bimport\(|(?<![.\w])(?:require|load)\d*\(|meta\.url\)\()"((?:@[\w.-]+\/)?\w[\w.-]*)["/]/gm;

it('the dependencies are just the packages that the built programs load, but for Electron itself', () => {
  const programs = fs.readdirSync(join(ROOT, 'dist')).filter((name) => name.endsWith('.js'));
  const loaded = programs.flatMap((name) => [...read('dist', name).matchAll(LOAD)].map(([, found]) => found));
  const { dependencies } = JSON.parse(read('package.json'));
  expect(new Set(loaded)).toEqual(new Set([...Object.keys(dependencies), 'electron']));
});

it.each(['.', 'tools/sqlite-node20'])('the lock file in %s ties no package to a registry', (folder) => {
  expect(read(folder, 'package-lock.json')).not.toContain('"resolved"');
});
