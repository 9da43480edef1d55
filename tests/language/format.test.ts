import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format } from '../../language/service/format.ts';
import { tokenStream } from '../support/language.ts';

test('arguments, like commands and comments are aligned; quotes, formulas and indents are kept', () => {
  const messy = [
    'units\treal   # fs  ',
    'variable a equal $(1  +  2) #x',
    'variable long index  "a   b"  ',
    '',
    '  fix 1 all nve',
    '  fix bath mobile langevin 1 1&',
    '\t1   1',
    'pair_coeff 1 1 0.238 3.4',
    'pair_coeff 1 10 1 3',
    'print """',
    '  a   b',
    '"""',
  ];
  expect(format(messy.join('\r\n'), { commandWidth: 11 }).split('\r\n')).toEqual([
    'units      real                   # fs  ',
    'variable   a    equal $(1  +  2)  #x',
    'variable   long index "a   b"',
    '',
    '  fix        1    all    nve',
    '  fix        bath mobile langevin 1 1 &',
    '             1 1',
    'pair_coeff 1 1  0.238 3.4',
    'pair_coeff 1 10 1     3',
    'print      """',
    '  a   b',
    '"""',
  ]);
});

test('formatting keeps the tokens of any text, and a second pass changes nothing', () => {
  const pieces = [
    'fix',
    'pair_coeff',
    'a',
    '1.5',
    ' ',
    ' ',
    '  ',
    '\t',
    '\n',
    '\n',
    '\r\n',
    '\r',
    '&',
    ' &\n',
    '#',
    '"',
    "'",
  ];
  const rarer = ['"""', '$', '${', '}', '$(', '(', ')', '\u00a0', '\u201c', '\u201d', '\u2212', '\f', '\nfix '];
  const piece = fc.oneof({ arbitrary: fc.constantFrom(...pieces), weight: 4 }, fc.constantFrom(...rarer));
  const property = fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), (parts) => {
    const once = format(parts.join(''));
    expect(tokenStream(once)).toEqual(tokenStream(parts.join('')));
    expect(format(once)).toBe(once);
  });
  fc.assert(property, { seed: 11, numRuns: 3000 });
});
