/** What the operators of formulas and conditions calculate. Truth is 1 and falsehood 0. */
import type { BinaryOperator, UnaryOperator } from './tree.ts';

export const UNARY: Readonly<Record<UnaryOperator, (a: number) => number>> = {
  '-': (a) => -a,
  '!': (a) => +(a === 0),
};

export const BINARY: Readonly<Record<BinaryOperator, (a: number, b: number) => number>> = {
  '^': (a, b) => a ** b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '<': (a, b) => +(a < b),
  '<=': (a, b) => +(a <= b),
  '>': (a, b) => +(a > b),
  '>=': (a, b) => +(a >= b),
  '==': (a, b) => +(a === b),
  '!=': (a, b) => +(a !== b),
  '&&': (a, b) => +(a !== 0 && b !== 0),
  '||': (a, b) => +(a !== 0 || b !== 0),
  '|^': (a, b) => +((a !== 0) !== (b !== 0)),
};

/** All of them group from the left, `^` too, and unary minus binds tighter still: -2^2 is 4, as in LAMMPS. */
// prettier-ignore
export const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  '||': 1, '|^': 1, '&&': 2, '==': 3, '!=': 3, '<': 4, '<=': 4, '>': 4, '>=': 4,
  '+': 5, '-': 5, '*': 6, '/': 6, '%': 6, '^': 7,
};

export function dividesByZero(operator: BinaryOperator, a: number, b: number): boolean {
  return operator === '^' ? a === 0 && b < 0 : b === 0 && (operator === '/' || operator === '%');
}
