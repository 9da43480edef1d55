import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatter, shortest, sprintf } from '../../language/printf.ts';

/** Hexadecimal, so that the system's printf, which reads a long double, gets the very same number. */
function exact(x) {
  const bits = new BigUint64Array(new Float64Array([x]).buffer)[0];
  const field = Number((bits >> 52n) & 0x7ffn);
  const fraction = (bits & (2n ** 52n - 1n)).toString(16).padStart(13, '0');
  return `${bits >> 63n ? '-' : ''}0x${field ? 1 : 0}.${fraction}p${Math.max(field, 1) - 1023}`;
}

function expectSameAsSystem(cases, write) {
  const args = [cases.map(([format]) => `[${format}]\n`).join(''), ...cases.map(([, value]) => write(value))];
  const lines = execFileSync('printf', args, { encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } }).split('\n');
  cases.forEach(([format, value], k) => expect(sprintf(`[${format}]`, value), `${format} of ${value}`).toBe(lines[k]));
}

const formats = (flags, letters, mostDigits) =>
  fc
    .tuple(
      fc.subarray([...flags]),
      fc.option(fc.integer({ min: 1, max: 30 })),
      fc.option(fc.nat(mostDigits)),
      fc.constantFrom(...letters),
    )
    .map(
      ([chosen, width, digits, letter]) =>
        `%${chosen.join('')}${width ?? ''}${digits === null ? '' : `.${digits}`}${letter}`,
    );

const doubles = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.tuple(fc.integer(), fc.integer({ min: -15, max: 8 })).map(([n, power]) => n * 10 ** power),
  // Exact halves, where C rounds to even, and numbers that round up into one more digit.
  fc.tuple(fc.integer({ min: -9999, max: 9999 }), fc.nat(8)).map(([n, power]) => n / 2 ** power),
  fc
    .tuple(fc.nat(16), fc.integer({ min: -7, max: 17 }))
    .map(([nines, power]) => Number(`9.${'9'.repeat(nines)}5e${power}`)),
);

test.each([
  ['fixed and exponent forms', formats('-+ 0#', 'eEfF', 22)],
  ['the general form', formats('-+ 0', 'gG', 22)],
  ['many digits', formats('', 'efg', 130)],
])("%s are those of the system's printf", (_, format) => {
  expectSameAsSystem(fc.sample(fc.tuple(format, doubles), { seed: 20251, numRuns: 2500 }), exact);
});

test("integers are those of the system's printf", () => {
  const integers = fc.oneof(fc.integer({ min: -20, max: 20 }), fc.maxSafeInteger());
  expectSameAsSystem(fc.sample(fc.tuple(formats('-+ 0', 'di', 20), integers), { seed: 7, numRuns: 1500 }), String);
});

test.each([
  ['%#g', 1.5, '1.50000'],
  ['%#.3g', 100, '100.'],
  ['%08.2f', -Infinity, '    -inf'],
  ['%G', NaN, 'NAN'],
  ['%ld%%', 12.9, '12%'],
  ['%-5.2s|', 'word', 'wo   |'],
])('%s of %s is "%s"', (format, value, text) => expect(sprintf(format, value)).toBe(text));

test('a format with the wrong conversions is refused', () => {
  for (const format of ['%d', '%s', 'plain', '%f %f', '%n', '100%'])
    expect(() => formatter(format, 'float')).toThrow(format);
});

test('the shortest form reads back as the same number', () => {
  fc.assert(
    fc.property(doubles, (x) => Object.is(Number(shortest(x)), x)),
    { seed: 3, numRuns: 1000 },
  );
  expect([1e20, 1e8, 1e-5, 0.0001].map(shortest)).toEqual(['1e+20', '100000000', '1e-05', '0.0001']);
});
