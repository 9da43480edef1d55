import fc from 'fast-check';
import { expect, it } from 'vitest';
import { renderDiagnostic } from '../../language/errors.ts';
import { passageOf } from '../../renderer/output/problems.ts';
import { Log, LogSearch } from '../../renderer/runs/log.ts';
import { RunRecord } from '../../renderer/runs/record.ts';

function logOf(...pieces: string[]) {
  const log = new Log(async (entry) => pieces[entry]);
  pieces.forEach((piece, entry) => log.append(entry, piece));
  return log;
}

it('finds lines and matches however the text was cut into pieces', async () => {
  const piece = fc.array(fc.constantFrom('', 'a.b', 'A.B a.b', 'axb'), { minLength: 1 });
  const property = fc.asyncProperty(fc.array(piece), fc.nat(40), fc.nat(40), async (pieces, start, length) => {
    const log = logOf(...pieces.map((lines) => `${lines.join('\n')}\n`));
    const all = pieces.flat();
    expect(log.lines(start, start + length)).toEqual(all.slice(start, start + length));
    const search = new LogSearch(log, 'a.b');
    await Promise.all([search.advance(Infinity), search.advance(Infinity)]);
    expect(search.lines).toEqual(all.flatMap((line, i) => (line.includes('a.b') ? [i] : [])));
  });
  await fc.assert(property, { seed: 1 });
});

it('holds a bounded part of a long log, and fetches the rest when it is looked at or searched', async () => {
  const log = logOf(...Array.from({ length: 500 }, (_, i) => `piece ${i};\n${'row\n'.repeat(999)}`));
  expect(log.pieces.filter(({ text }) => text).length).toBeLessThan(50);
  expect(log.holds(2999, 3001)).toBe(false);
  await log.load(2999, 3001);
  expect(log.lines(2999, 3001)).toEqual(['row', 'piece 3;']);
  const search = new LogSearch(log, 'piece 7;');
  await search.advance(Infinity);
  expect(search.lines).toEqual([7000]);
});

it('ties each problem to its own place, and one without a place to none', () => {
  const place = { file: 'in.a', line: 7, column: 1, length: 3, lineText: 'run 1' };
  const error = { message: 'Lost atoms.', hint: 'Shorten the step.', place };
  const log = logOf('no WARNING here\nWARNING: plain\n', renderDiagnostic('ERROR', error), 'after\n');
  expect(log.problems.map((_, i) => passageOf(log, i, [error]))).toEqual([
    { severity: 'warning', line: 1, end: 2 },
    { severity: 'error', line: 2, end: 7, place },
  ]);
});

it('a record takes each entry once and in order, when pushes and reads overlap', () => {
  const record = new RunRecord(1);
  const absorb = (from: number, letters: string) =>
    record.absorb({ from, entries: [...letters].map((text) => ({ kind: 'log', text })) });
  absorb(2, 'cd');
  absorb(0, 'abc');
  absorb(0, 'a');
  absorb(2, 'cde');
  expect(record.log.lines(0, 9).join('')).toBe('abcde');
});
