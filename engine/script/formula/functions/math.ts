import { ELEMENTARY } from '../../../../language/formula/functions.ts';
import { sprintf } from '../../../../language/printf.ts';
import type { Definition } from '../../../definitions.ts';
import { LARGEST_MARSAGLIA_SEED } from '../../../math/marsaglia.ts';
import type { Random } from '../../../math/random.ts';
import type { Site } from '../site.ts';
import { choose, forEachRow } from '../values.ts';
import { defineFunction, numeric, operand } from './define.ts';

type Domain = readonly [rule: string, holds: (x: number) => boolean];

const NOT_NEGATIVE: Domain = ['0 or more', (x) => !(x < 0)];
const POSITIVE: Domain = ['greater than 0', (x) => !(x <= 0)];
const UNIT_RANGE: Domain = ['from -1 to 1', (x) => !(Math.abs(x) > 1)];

function unary(name: keyof typeof ELEMENTARY, summary: string, domain?: Domain): Definition {
  const calculate = ELEMENTARY[name];
  return numeric(name, summary, { x: domain ? `number, ${domain[0]}` : 'number' }, (site) => {
    if (!domain) return calculate;
    const [rule, holds] = domain;
    return (x) =>
      holds(x) ? calculate(x) : site.fail(sprintf('The argument of %s must be %s, but it is %.15g', name, rule, x));
  });
}

export const elementary = [
  unary('sqrt', 'The square root.', NOT_NEGATIVE),
  unary('exp', 'e to the power x.'),
  unary('ln', 'The natural logarithm.', POSITIVE),
  unary('log', 'The logarithm to base 10.', POSITIVE),
  unary('abs', 'The size of a number, without its sign.'),
  unary('sign', '-1 for a negative number, else 1.'),
  unary('sin', 'The sine of an angle in radians.'),
  unary('cos', 'The cosine of an angle in radians.'),
  unary('tan', 'The tangent of an angle in radians.'),
  unary('asin', 'The angle, in radians, that has this sine.', UNIT_RANGE),
  unary('acos', 'The angle, in radians, that has this cosine.', UNIT_RANGE),
  unary('atan', 'The angle, in radians, that has this tangent.'),
  unary('ceil', 'Rounds up to a whole number.'),
  unary('floor', 'Rounds down to a whole number.'),
  unary('round', 'The nearest whole number. A half goes up, so -2.5 gives -2.'),
  numeric(
    'atan2',
    'The angle of the point (x, y) from the x axis, from -π to π.',
    { y: 'y coordinate', x: 'x coordinate' },
    () => Math.atan2,
  ),
];

export const ternary = defineFunction({
  name: 'ternary',
  summary: 'The second argument if the first is not 0, else the third. The other one is not evaluated.',
  args: { test: operand('condition'), ifTrue: operand('value if it holds'), ifFalse: operand('value if not') },
  create(args, site) {
    const [test, ifTrue, ifFalse] = Object.values(args).map(site.compile);
    return (evaluation) => {
      const condition = test(evaluation);
      if (typeof condition === 'number') return (condition !== 0 ? ifTrue : ifFalse)(evaluation);
      return choose(condition, ifTrue(evaluation), ifFalse(evaluation));
    };
  },
});

function drawn(
  name: string,
  summary: string,
  [first, second]: readonly string[],
  draw: (random: Random, a: number, b: number, site: Site) => number,
): Definition {
  return defineFunction({
    name,
    summary,
    args: { a: operand(first), b: operand(second), seed: operand('random seed; only the first one used counts') },
    create(args, site) {
      const terms = Object.values(args).map(site.compile);
      return (evaluation) => {
        const values = terms.map((term) => term(evaluation));
        const stream = evaluation.over === 'nothing' ? 'single' : 'rows';
        const calculate = (a: number, b: number, seed: number): number => {
          if (!(seed >= 1 && seed <= LARGEST_MARSAGLIA_SEED))
            site.fail(`The seed of ${name} must be from 1 to ${LARGEST_MARSAGLIA_SEED}, but it is ${seed}`);
          return draw(site.session.variables.random(stream, Math.trunc(seed)), a, b, site);
        };
        if (stream === 'single') return calculate(...(values as [number, number, number]));
        evaluation.draws++;
        return forEachRow(values, calculate);
      };
    },
  });
}

export const random = drawn(
  'random',
  'A random number, spread evenly between two bounds. In an atom-style variable each atom gets its own.',
  ['lower bound', 'upper bound'],
  (generator, lo, hi) => generator.uniform() * (hi - lo) + lo,
);

export const normal = drawn(
  'normal',
  'A random number from a normal distribution. In an atom-style variable each atom gets its own.',
  ['mean', 'standard deviation'],
  (generator, mean, sigma, site) =>
    sigma < 0
      ? site.fail(`The standard deviation cannot be negative, but it is ${sigma}`)
      : mean + sigma * generator.gaussian(),
);
