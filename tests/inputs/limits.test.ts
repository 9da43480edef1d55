import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as limits from '../../language/limits.ts';
import { ROOT } from '../../main/installation.ts';
import { scratchFolder } from '../main/scratch.ts';
import { Served, until } from '../support/served.ts';
import { crystal, failure, simulate } from '../support/simulate.ts';

test('the manual states every limit', () => {
  const rows = fs.readFileSync(join(ROOT, 'docs', 'limits.md'), 'utf8').matchAll(/\| +(\d[^|]*?) \| `(MAX_\w+)`/g);
  const UNITS = { MiB: 2 ** 20, GiB: 2 ** 30 };
  const stated = [...rows].map(([, text, name]) => {
    const [amount, unit] = text.replaceAll(',', '').split(' ');
    return [name, Number(amount) * (UNITS[unit] ?? 1)];
  });
  expect(Object.fromEntries(stated)).toEqual(
    Object.fromEntries(Object.entries(limits).filter(([name]) => name.startsWith('MAX_'))),
  );
});

const includes = (depth: number) =>
  Object.fromEntries(Array.from({ length: depth }, (_, k) => [k + 1, k + 1 < depth ? `include ${k + 2}` : 'print 7']));

test('includes work up to their limit', () => {
  expect(simulate('include 1', { files: includes(16) }).screen).toMatch(/^7$/m);
  expect(failure('include 1', { files: includes(17) })).toMatchObject({ file: '16', line: 1 });
});

test.each(['(', 'abs(', '(0+'])('a formula of 499 times %s works', (opening) => {
  expect(simulate(`print $(${opening.repeat(499)}7${')'.repeat(499)})`).screen).toMatch(/^7$/m);
});

/** Variables a1 to a`length`, of which the last is `end` and each other is `link` of the next. */
const chain = (length: number, link: (next: string) => string, style = 'equal', end = '0') =>
  Array.from({ length }, (_, k) => `variable a${k + 1} ${style} ${k + 1 < length ? link(`v_a${k + 2}`) : end}\n`).join(
    '',
  );
const within = (levels: number, inner: string) => `${'abs('.repeat(levels)}${inner}${')'.repeat(levels)}`;

test('a chain of variables works up to its limit, with all the levels that formulas may have', () => {
  const link = (next: string) => `abs(${next})+1`;
  expect(simulate(`${chain(250, link)}print \${a1}`).screen).toMatch(/^249$/m);
  expect(simulate(`${chain(250, String, 'equal', within(499, '7'))}print \${a1}`).screen).toMatch(/^7$/m);
  expect(simulate(`${crystal(2)}${chain(250, link, 'atom')}print $(v_a1[1])`).screen).toMatch(/^249$/m);
  expect(failure(`${chain(251, String)}print \${a1}`)).toMatchObject({
    message: 'Variable a1 begins a chain of more than 250 variables that each need the next.',
    line: 250,
  });
});

test('the levels of formulas add up along a chain', () => {
  expect(failure(`${chain(100, (next) => within(100, next))}print \${a1}`)).toMatchObject({
    message: expect.stringContaining('deeper than 500 levels'),
    line: 6,
  });
});

test.each([
  ['a silent loop', 'label again\njump SELF again'],
  ['a loop that prints', 'label again\nprint "and again"\njump SELF again'],
  ['a loop in an if', 'label again\nif "1 < 2" then "jump SELF again"'],
])('one Stop ends %s', async (_, loop) => {
  const served = await new Served(scratchFolder(), scratchFolder()).connect();
  const id = await served.startRun(`print started\n${loop}`);
  await until(async () => (await served.call('readRun', { id, from: 0 })).entries.length > 0);
  await served.call('stopRun', { id });
  expect((await served.ended(id)).status).toBe('stopped');
});
