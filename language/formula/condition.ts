/** The conditions of `if`: comparisons of numbers or of words, after substitution. They have no arithmetic. */
import { ScriptError } from '../errors.ts';
import { isNumber, spellingOfNumber } from '../grammar/words.ts';
import { MAX_FORMULA_NESTING, TOO_DEEP } from '../limits.ts';
import { BINARY, PRECEDENCE, UNARY } from './operators.ts';
import type { BinaryOperator } from './tree.ts';

const TOKEN = /\|\||\|\^|&&|[=!<>]=|[^\s()<>!=&|]+|\S/g;
const OPERATOR = /^(\|\||\|\^|&&|[=!]=|[<>]=?)$/;

type Operand = number | string;

function hintFor(word: string): string {
  if (/^v_\w+$/.test(word)) return `For the variable's value, write \${${word.slice(2)}}.`;
  return `If ${word} is a formula, write $(${word}); if it is a variable, write \${${word}}.`;
}

/** `written` is the condition before substitution, for an error to point at. */
export function evaluateCondition(text: string, written = text): boolean {
  const tokens: string[] = text.match(TOKEN) ?? [];
  let position = 0;

  function fail(problem: string, hint?: string): never {
    throw new ScriptError(`${problem}, in the condition ${text}`, { hint, word: written });
  }

  function unexpected(wanted: string): never {
    const found = tokens.at(position);
    if (found === undefined) fail(`Expected ${wanted} at the end`);
    const arithmetic = /^[-+*/^%]/.test(found) ? 'Arithmetic must be inside $( ).' : undefined;
    fail(`Expected ${wanted} but found ${found}`, found === '=' ? 'To test for equality, write ==.' : arithmetic);
  }

  function numeric(value: Operand): number {
    return typeof value === 'number' ? value : fail(`${value} is a word where a number is needed`, hintFor(value));
  }

  function operand(depth: number): Operand {
    if (depth > MAX_FORMULA_NESTING) fail(TOO_DEEP);
    const token = tokens.at(position) ?? '';
    if (!/^([(!]$|[^)<>!=&|])/.test(token)) unexpected('a value');
    position++;
    if (token === '!') return UNARY['!'](numeric(operand(depth + 1)));
    if (token === '(') {
      const inner = expression(0, depth + 1);
      if (tokens.at(position) !== ')') unexpected('a comparison or )');
      position++;
      return inner;
    }
    if (isNumber(token)) return Number(token);
    // Compared as a word, 1+1 would give a wrong answer in silence.
    if (/^[-+]?\.?\d/.test(token))
      fail(`${token} is not a number`, spellingOfNumber(token) ?? `To have it calculated, write $(${token}).`);
    return token;
  }

  function expression(above: number, depth: number): Operand {
    let left = operand(depth);
    while (OPERATOR.test(tokens.at(position) ?? '')) {
      const operator = tokens[position] as BinaryOperator;
      if (PRECEDENCE[operator] <= above) break;
      position++;
      const right = expression(PRECEDENCE[operator], depth);
      left =
        typeof left === 'string' && typeof right === 'string' && PRECEDENCE[operator] >= PRECEDENCE['==']
          ? BINARY[operator](+(left > right), +(left < right))
          : BINARY[operator](numeric(left), numeric(right));
    }
    return left;
  }

  const result = expression(0, 0);
  if (position < tokens.length) unexpected('a comparison');
  return numeric(result) !== 0;
}
