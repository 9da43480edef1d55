import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { NumberFormat, TextBuffer } from '../../../engine/formats/text-buffer.ts';
import { Kernels } from '../../../engine/kernels/kernels.ts';
import { PlainRows } from '../../../engine/output/dumps/plain-rows.ts';
import { parseFormat, sprintf } from '../../../language/printf.ts';

const kernels = new Kernels({ exactly: 2 });
kernels.scaleTo(0);
afterAll(() => kernels.close());

const fieldOf = (format) => new NumberFormat(parseFormat(format).conversions[0]);

function printedByKernels(values, fields, texts, skipped = 0) {
  const pieces = [];
  new PlainRows(fields, texts, skipped).print(Float64Array.from(values), kernels, (bytes) => pieces.push(bytes));
  return Buffer.concat(pieces).toString();
}

function printed(format, value) {
  const [fields, texts] = [[fieldOf(format)], [new Uint8Array(), new Uint8Array()]];
  if (PlainRows.suit(fields, texts)) return printedByKernels([value], fields, texts);
  const buffer = new TextBuffer(1);
  buffer.row(Float64Array.of(value), 0, fields, texts);
  return buffer.take().toString();
}

test.each([
  ['%g', 0.1, '0.1'],
  ['%g', -0, '-0'],
  ['%g', 999999.5, '1e+06'],
  ['%g', 0.00009999996, '0.0001'],
  ['%g', 1.5e-300, '1.5e-300'],
  ['%g', NaN, 'nan'],
  ['%.17g', 0.1, '0.10000000000000001'],
  ['%.17g', 1e-7, '9.9999999999999995e-08'],
  ['%.16e', 1e23, '9.9999999999999992e+22'],
  ['%.2f', 0.125, '0.12'],
  ['%.2f', 9.999, '10.00'],
  ['%8.3f', -0.0001, '  -0.000'],
  ['%-+6d', 42.9, '+42   '],
  ['%d', -0.5, '0'],
  ['%e', 1.2345e105, '1.234500e+105'],
])('%s of %d is what C prints: %s', (format, value, text) => expect(printed(format, value)).toBe(text));

const power = fc.integer({ min: -30, max: 30 });
const value = fc.oneof(
  fc.double(),
  fc.tuple(fc.integer(), fc.integer({ min: 1 }), power).map(([a, b, n]) => (a / b) * 10 ** n),
  // Short decimals are at or near a tie, and these are at or near a carry.
  fc.tuple(fc.integer(), power).map(([digits, n]) => Number(`${digits}5e${n}`)),
  fc.tuple(power, fc.integer({ min: -40, max: 40 })).map(([n, ulps]) => Number(`1e${n}`) * (1 + ulps * 2 ** -53)),
);

test('the fast way prints what the exact formatter does', () => {
  const format = fc
    .tuple(
      fc.constantFrom('', '', '-', '+', ' ', '0', '#'),
      fc.constantFrom('', '', 9, 24),
      fc.option(fc.integer({ min: 0, max: 18 })),
      fc.constantFrom(...'gggeeffdG'),
    )
    .map(([flag, width, precision, letter]) => `%${flag}${width}${precision === null ? '' : `.${precision}`}${letter}`);
  fc.assert(
    fc.property(format, value, (one, x) => printed(one, x) === sprintf(one, x)),
    { seed: 1, numRuns: 30_000 },
  );
});

test('many rows of words and plain numbers come out whole and in order', () => {
  const formats = ['%d', '%g', '%.1g', '%.3g', '%.8g'];
  const words = ['', 'C', 'a rather long name'];
  const rows = fc.sample(fc.tuple(fc.nat(2), ...formats.map(() => value)), { seed: 2, numRuns: 20_000 });
  const fields = [words.map((word) => Buffer.from(word)), ...formats.map(fieldOf)];
  const texts = ['  - [ ', ...formats.map(() => ' , '), ' ]\n'].map((text) => Buffer.from(text));
  const lines = printedByKernels(
    rows.flatMap((row) => [7, ...row]),
    fields,
    texts,
    1,
  ).split('\n');
  const wanted = rows.map(([word, ...numbers]) =>
    sprintf(`  - [ %s , ${formats.join(' , ')} ]`, words[word], ...numbers),
  );
  expect(lines).toEqual([...wanted, '']);
});
