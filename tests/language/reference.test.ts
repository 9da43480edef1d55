import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { builtinDefinitions } from '../../engine/builtins.ts';
import { referencePages } from '../../language/service/reference.ts';
import { Vocabulary } from '../../language/service/vocabulary.ts';
import { ROOT } from '../../main/installation.ts';

test('docs/reference is what the declarations give; if not, run: npm run reference', () => {
  const folder = path.join(ROOT, 'docs/reference');
  const pages = referencePages(new Vocabulary(builtinDefinitions()));
  const stored = (name) => fs.readFileSync(path.join(folder, name), 'utf8').replaceAll('\r\n', '\n');
  expect(fs.readdirSync(folder).sort()).toEqual([...pages.keys()].sort());
  expect([...pages.keys()].filter((name) => stored(name) !== pages.get(name))).toEqual([]);
});
