// An interface may grow, but a line of its snapshot that goes or changes may break someone's program.
import fs from 'node:fs';
import { join } from 'node:path';
import { diffArrays } from 'diff';
import { expect, it } from 'vitest';
import { SNAPSHOTS } from './formats.ts';
import { INTERFACES } from './interfaces.ts';

const REMEDY = 'These lines are gone or changed. Restore them or, if it is meant, run `npm run fixtures` and commit';

/** The last key of an object gains a comma when another follows. */
const linesOf = (text: string) => text.split(/,?\n/);

const lostLines = (promised: string, present: string) =>
  diffArrays(linesOf(promised), linesOf(present)).flatMap(({ removed, value }) => (removed ? value : []));

it.each(Object.entries(INTERFACES))('all that %s promises still holds', (name, present) => {
  expect(lostLines(fs.readFileSync(join(SNAPSHOTS, name), 'utf8'), present()), REMEDY).toEqual([]);
});

it('a removal and a change are found, and an addition is not', () => {
  expect(lostLines('a\nb\nc\nd\n', 'a\nnew\nB\nd,\ne\n')).toEqual(['b', 'c']);
});
