import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inSource, splitWords, statements } from '../../language/lexer.ts';
import { expand } from '../../language/substitution.ts';

const wordsOf = (source) =>
  [...statements(source)]
    .map(({ text }) => splitWords(text).words.map((word) => word.text))
    .filter((words) => words.length);

const SEEDED = { seed: 1729, numRuns: 500 };
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 40, size: 'max' });

describe('statements', () => {
  test.each([
    ['a b # c\n\n d', [['a', 'b'], ['d']]],
    ['a b#c', [['a', 'b']]],
    ['a &\n  b &  \n c', [['a', 'b', 'c']]],
    ['a b&\nc', [['a', 'bc']]],
    ['a # note &\nb\nc', [['a'], ['c']]],
    ['a &', [['a']]],
    [`a "b # c" 'd "e"' ""`, [['a', 'b # c', 'd "e"', '']]],
    ['a """b  \n\n  \nc"""', [['a', 'b\nc']]],
    ['a """b\n"c" # d\n""" e', [['a', 'b\n"c" # d\n', 'e']]],
    ['a\tb\rc\r\nd', [['a', 'b'], ['c'], ['d']]],
    ['a \u22121\u00a0\u201cb c\u201d', [['a', '-1', 'b c']]],
    ['a "it\u2019s 1\u20132" # \u201c', [['a', 'it\u2019s 1\u20132']]],
  ])('%j', (source, words) => expect(wordsOf(source)).toEqual(words));

  test.each([
    ['a "b', 'This " quote is never closed.'],
    ['a """b\nc', 'This """ quote is never closed.'],
    ['a "b"c', 'A closing quote must be followed by a space.'],
  ])('%j is faulty', (source, message) => {
    const [statement] = statements(source);
    expect((statement.fault ?? splitWords(statement.text).fault).message).toBe(message);
  });

  test('any text is covered without gaps, and every character of a statement maps back to itself', () => {
    const noise = textOf(...`ab1 \t#&$'"(){}\n\r`, '"""', '&\n', '\r\n', '\u201c', '\u201d', '\u2019', '\u2212', '😀');
    const property = fc.property(noise, (source) => {
      let offset = 0;
      for (const statement of statements(source)) {
        const { range, next, line, text } = statement;
        expect(range.start).toBe(offset);
        expect(next).toBeGreaterThan(offset);
        expect(text.length).toBeLessThanOrEqual(line.length);
        for (let k = 0; k < line.length; k++) {
          if (line[k] !== '\n') expect(source[inSource(statement, { start: k, end: k + 1 }).start]).toBe(line[k]);
        }
        for (const word of splitWords(text, true).words) expect(text.slice(word.start, word.end)).toContain(word.text);
        offset = next;
      }
      expect(offset).toBe(source.length);
    });
    fc.assert(property, SEEDED);
  });

  test('words survive any spacing, quoting, continuation, comment and line ending', () => {
    const word = fc.oneof(
      fc.stringMatching(/^[\w.*/$-]{1,6}$/).map((text) => [text, text]),
      textOf(...`ab #&$'`).map((text) => [text, `"${text}"`]),
      textOf(...`ab #&$"`)
        .filter((text) => !text.includes('"""'))
        .map((text) => [text, `'${text}'`]),
      textOf('a', ' b', '#', "'", '"a', '\n').map((text) => [`a${text}`.replace(/\n+/g, '\n'), `"""a${text}"""`]),
    );
    const gap = fc.constantFrom(' ', '\t', '   ', ' &\n', ' &  \n  ');
    const command = fc.tuple(
      fc.array(fc.tuple(word, gap), { minLength: 1, maxLength: 5 }),
      fc.constantFrom('', '# it\'s "so"'),
    );
    const property = fc.property(
      fc.array(command, { maxLength: 4 }),
      fc.constantFrom('\n', '\r\n', '\r'),
      (commands, ending) => {
        const lines = commands.map(
          ([words, comment]) => words.map(([[, written], gap]) => written + gap).join('') + comment,
        );
        const expected = commands.map(([words]) => words.map(([[text]]) => text));
        expect(wordsOf(lines.join('\n').replaceAll('\n', ending))).toEqual(expected);
      },
    );
    fc.assert(property, SEEDED);
  });
});

describe('substitution', () => {
  const VALUES = { x: '1', long: 'two words', nested: '$x$x', empty: '', self: '${self}' };
  const values = { variable: (name) => VALUES[name], formula: (formula, format) => `<${formula}|${format ?? ''}>` };

  test.each([
    ['a$xb ${long}', 'a1b two words'],
    ['${nested}${empty}.', '11.'],
    ['$(1+(2)) $(v_x:%8.3f)', '<1+(2)|> <v_x|%8.3f>'],
    [`"$x" '$x' """ "$x" """ $x`, `"$x" '$x' """ "$x" """ 1`],
    ["it's $x", "it's 1"],
  ])('%s', (text, expanded) => expect(expand(text, values).text).toBe(expanded));

  test.each([
    ['a ${x', 'This ${ is never closed.'],
    ['a $(1+(2)', 'This $( is never closed.'],
    ['a $ b', 'A $ must be followed by'],
    ['${self}', 'never ends'],
  ])('%s is refused', (text, message) => expect(() => expand(text, values)).toThrow(message));

  test('a character of the result maps back to itself, or to the substitution that it came from', () => {
    const pieces = fc.array(fc.constantFrom('a', ' ', '$x', '${long}', '${nested}', '${empty}', '$(1)'));
    const property = fc.property(pieces, (parts) => {
      const source = parts.join('');
      const { text, original } = expand(source, values);
      const sources = parts.flatMap((part) => [...expand(part, values).text].map(() => part));
      expect(text).toHaveLength(sources.length);
      sources.forEach((part, k) => {
        const { start, end } = original({ start: k, end: k + 1 });
        expect(source.slice(start, end)).toBe(part);
      });
    });
    fc.assert(property, SEEDED);
  });
});
