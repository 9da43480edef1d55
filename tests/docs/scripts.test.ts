import { expect, test } from 'vitest';
import { failure, simulate } from '../support/simulate.ts';
import { blocksOf, STYLES_PAGE } from './manual.ts';
import { BEFORE, FAULTY } from './scripts.ts';

test.each(blocksOf('script').filter(({ page }) => page !== STYLES_PAGE))('$title: $name runs', ({ text, output }) => {
  const { rows, warnings, screen } = simulate(text);
  expect(warnings).toEqual([]);
  expect(rows).not.toEqual([]);
  if (output) expect(screen).toContain(output);
});

test.each(blocksOf('fragment'))('$title: it runs after the $name script', ({ name, text }) => {
  const { script, files } = BEFORE[name];
  const { rows, warnings } = simulate(`${script}${text}run 5`, { files });
  // A fragment need not be one that moves atoms.
  expect(warnings.filter(({ message }) => !message.includes('time integration'))).toEqual([]);
  expect(Object.values(rows.at(-1)).every(Number.isFinite)).toBe(true);
});

test.each(blocksOf('error'))('$title: the error is worded so', ({ name, text }) => {
  const { script, files } = FAULTY[name];
  const { message, hint = '' } = failure(script, { files });
  expect(`ERROR: ${message}\n${hint}\n`.slice(0, text.length)).toBe(text);
});
