import { ScriptError } from '../errors.ts';
import { afterParentheses, isSpace } from '../lexer.ts';
import { MAX_FORMULA_NESTING, TOO_DEEP } from '../limits.ts';
import type { Range } from '../source.ts';
import { codePointName, DECIMAL_POINT, LOOKALIKES } from '../typography.ts';
import { PRECEDENCE } from './operators.ts';
import type { BinaryOperator, Formula } from './tree.ts';

const OPERATOR = /\|\||\|\^|&&|[=!<>]=|[-+*/%^<>]/y;
const NUMBER = /(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?/y;
const NAME = /[A-Za-z_]\w*/y;

/** A formula that cannot be read or evaluated. `at` is the stretch of the formula to blame. */
export class FormulaError extends ScriptError {
  override readonly name = 'FormulaError';

  constructor(
    problem: string,
    readonly formula: string,
    readonly at: Range,
    hint?: string,
  ) {
    super(`${problem}, in the formula ${formula.length > 200 ? `${formula.slice(0, 200)}...` : formula}`, {
      hint,
      word: formula,
    });
  }
}

class Parser {
  private position: number;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly range: Range,
  ) {
    this.position = range.start;
  }

  whole(): Formula {
    const formula = this.expression(0);
    if (this.peek() !== '') this.unexpected('an operator');
    return formula;
  }

  private expression(above: number): Formula {
    let left = this.operand();
    for (;;) {
      const operator = this.match(OPERATOR) as BinaryOperator | undefined;
      if (operator === undefined || PRECEDENCE[operator] <= above) return left;
      this.position += operator.length;
      const right = this.expression(PRECEDENCE[operator]);
      left = { kind: 'binary', operator, left, right, start: left.start, end: right.end };
    }
  }

  private operand(): Formula {
    if (++this.depth > MAX_FORMULA_NESTING) this.fail(TOO_DEEP);
    const formula = this.primary();
    this.depth--;
    return formula;
  }

  private primary(): Formula {
    const next = this.peek();
    const start = this.position;
    if (next === '-' || next === '!') {
      this.position++;
      const operand = this.operand();
      return { kind: 'unary', operator: next, operand, start, end: operand.end };
    }
    if (next === '(') return { ...this.enclosed(')'), start, end: this.position };
    const digits = this.match(NUMBER);
    if (digits !== undefined)
      return { kind: 'number', value: Number(digits), start, end: (this.position += digits.length) };
    const name = this.match(NAME) ?? this.unexpected('a value');
    this.position += name.length;
    if (this.text[this.position] === '(')
      return { kind: 'call', name, args: this.callArguments(), start, end: this.position };
    const indices: Formula[] = [];
    while (this.text[this.position] === '[') indices.push(this.enclosed(']'));
    return { kind: 'name', name, indices, start, end: this.position };
  }

  private enclosed(close: string): Formula {
    const open = this.position++;
    const inner = this.expression(0);
    if (this.peek() === '') this.fail(`A ${this.text[open]} is never closed`, open);
    if (this.peek() !== close) this.unexpected(`an operator or ${close}`);
    this.position++;
    return inner;
  }

  private callArguments(): Range[] {
    const { text } = this;
    const after = afterParentheses(text, this.position);
    if (after < 0 || after > this.range.end) this.fail('A ( is never closed');
    const args: Range[] = [];
    for (let depth = 0, start = this.position + 1, i = start; i < after; i++) {
      if (i === after - 1 || (text[i] === ',' && depth === 0)) {
        let end = i;
        while (start < end && isSpace(text[start])) start++;
        while (start < end && isSpace(text[end - 1])) end--;
        if (start < end || args.length > 0 || text[i] === ',') args.push({ start, end });
        start = i + 1;
      } else if (text[i] === '(' || text[i] === '[') depth++;
      else if (text[i] === ')' || text[i] === ']') depth--;
    }
    this.position = after;
    return args;
  }

  /** The next character that is not a space, or '' at the end. */
  private peek(): string {
    while (this.position < this.range.end && isSpace(this.text[this.position])) this.position++;
    return this.position < this.range.end ? this.text[this.position] : '';
  }

  private match(pattern: RegExp): string | undefined {
    if (this.peek() === '') return undefined;
    pattern.lastIndex = this.position;
    return pattern.exec(this.text)?.[0];
  }

  private unexpected(wanted: string): never {
    const found = this.peek();
    if (found === '') this.fail(`Expected ${wanted} at the end`);
    const lookalike = LOOKALIKES.get(found);
    if (lookalike)
      this.fail(
        `Found a typographic ${lookalike.name} (${codePointName(found)})`,
        this.position,
        `Type ${lookalike.plain} in its place.`,
      );
    if (this.position > 0 && this.text.startsWith('**', this.position - 1))
      this.fail('Found **', this.position, 'The sign for a power is ^.');
    const decimalComma = /^\d,\d$/.test(this.text.slice(this.position - 1, this.position + 2))
      ? DECIMAL_POINT
      : undefined;
    const hint = found === '$' ? 'Inside quotes, $ is not substituted; refer to a variable as v_name.' : decimalComma;
    this.fail(`Expected ${wanted} but found ${this.match(NAME) ?? this.match(NUMBER) ?? found}`, this.position, hint);
  }

  private fail(problem: string, at = this.position, hint?: string): never {
    throw new FormulaError(problem, this.text, { start: at, end: at + 1 }, hint);
  }
}

/** Parses a formula, or the stretch of it that is one argument of a function. */
export function parseFormula(text: string, range: Range = { start: 0, end: text.length }): Formula {
  return new Parser(text, range).whole();
}
