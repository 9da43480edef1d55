import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ScriptError } from '../../language/errors.ts';
import { evaluateCondition } from '../../language/formula/condition.ts';
import { FormulaError, parseFormula } from '../../language/formula/parser.ts';

const SEEDED = { seed: 4104, numRuns: 500 };

/** From the manual, loosest first. */
const LEVELS = ['|| |^', '&&', '== !=', '< <= > >=', '+ -', '* / %', '^'].map((level) => level.split(' '));
const levelOf = (tree) => (tree.length === 3 ? LEVELS.findIndex((level) => level.includes(tree[0])) : LEVELS.length);

/** A tree is [leaf], [operator, operand] or [operator, left, right]. */
const { tree: trees } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 5 },
    fc
      .constantFrom('1', '2.5', '.5', '3.', '1e-3', '2E+2', 'pe', 'v_a1', 'c_t[2][v_i]', 'count(all,r)')
      .map((leaf) => [leaf]),
    fc.tuple(fc.constantFrom('-', '!'), tie('tree')),
    { weight: 3, arbitrary: fc.tuple(fc.constantFrom(...LEVELS.flat()), tie('tree'), tie('tree')) },
  ),
}));

/** With no more parentheses than are needed. */
function written(tree, gap) {
  const part = (child, least) => (levelOf(child) < least ? `(${written(child, gap)})` : written(child, gap));
  if (tree.length === 1) return tree[0];
  if (tree.length === 2) return tree[0] + gap + part(tree[1], LEVELS.length);
  return [part(tree[1], levelOf(tree)), tree[0], part(tree[2], levelOf(tree) + 1)].join(gap);
}

function shapeOf(node, text) {
  if (node.kind === 'binary') return [node.operator, shapeOf(node.left, text), shapeOf(node.right, text)];
  return node.kind === 'unary' ? [node.operator, shapeOf(node.operand, text)] : [text.slice(node.start, node.end)];
}

test('a tree that is written out is parsed as the same tree', () => {
  const property = fc.property(trees, fc.constantFrom('', ' ', ' \t'), (tree, gap) => {
    const text = written(tree, gap);
    expect(shapeOf(parseFormula(text), text)).toEqual(tree);
  });
  fc.assert(property, SEEDED);
});

test('any text is parsed or refused with a place in it', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'1.e+-*^()[],x_ !=<&|$\u2212', 'v_a', 'sin('), maxLength: 12 });
  const property = fc.property(noise, (text) => {
    try {
      expect(parseFormula(text).end).toBeLessThanOrEqual(text.length);
    } catch (error) {
      expect(error).toBeInstanceOf(FormulaError);
      expect(error.at.start).toBeLessThanOrEqual(text.length);
    }
    try {
      expect(typeof evaluateCondition(text)).toBe('boolean');
    } catch (error) {
      expect(error).toBeInstanceOf(ScriptError);
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 2000 });
});

test.each([
  ['1+', 'Expected a value at the end'],
  ['2 3', 'Expected an operator but found 3'],
  ['(1+2', 'A ( is never closed'],
  ['x[1)', 'Expected an operator or ] but found )'],
  ['1\u22122', 'Found a typographic minus sign (U+2212)'],
  ['('.repeat(600), 'Nesting is deeper than 500 levels'],
])('the formula %.20s is refused', (text, message) => expect(() => parseFormula(text)).toThrow(message));

test.each([
  ['abc < abd', true],
  ['lj/cut == lj/cut', true],
  ['run-a != run-a', false],
  ['1.0 == 1 && !(2 < 1)', true],
])('the condition %s is %s', (text, truth) => expect(evaluateCondition(text)).toBe(truth));

test.each([
  ['1+1 == 2', '1+1 is not a number', 'write $(1+1)'],
  ['1 + 1 == 2', 'Expected a comparison but found +', 'inside $( )'],
  ['v_t > 3', 'v_t is a word where a number is needed', 'write ${t}'],
  ['1 = 1', 'Expected a comparison but found =', 'write =='],
  ['yes', 'yes is a word where a number is needed', 'write $(yes)'],
])('the condition %s is refused', (text, message, hint) => {
  expect(() => evaluateCondition(text)).toThrow(
    expect.objectContaining({ message: expect.stringContaining(message), hint: expect.stringContaining(hint) }),
  );
});
