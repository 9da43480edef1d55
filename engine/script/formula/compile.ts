/** Turns a formula into nested functions, once. Names are looked up each time, as a script may redefine them. */
import { nearestName } from '../../../language/errors.ts';
import { FormulaError, parseFormula } from '../../../language/formula/parser.ts';
import type { BinaryOperator, Formula } from '../../../language/formula/tree.ts';
import { isNumber, REFERENCE_SOURCES } from '../../../language/grammar/index.ts';
import { globalValue } from '../../references.ts';
import type { Session } from '../../session.ts';

export type FormulaFunction = (...args: number[]) => number;

const OPERATORS: Record<BinaryOperator, (a: number, b: number) => number> = {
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

const { sqrt, exp, abs, sin, cos, tan, asin, acos, atan, atan2, ceil, floor } = Math;
const FUNCTIONS = new Map<string, FormulaFunction>(
  Object.entries({
    sqrt,
    exp,
    ln: Math.log,
    log: Math.log10,
    abs,
    sin,
    cos,
    tan,
    asin,
    acos,
    atan,
    atan2,
    ceil,
    floor,
  }),
);
const CONSTANTS = new Map(Object.entries({ PI: Math.PI, yes: 1, on: 1, true: 1, no: 0, off: 0, false: 0 }));

export function compileFormula(text: string, session: Session): () => number {
  const compile = (node: Formula): (() => number) => {
    const fail = (problem: string, hint?: string): never => {
      throw new FormulaError(problem, text, node, hint);
    };
    switch (node.kind) {
      case 'number':
        return () => node.value;
      case 'unary': {
        const operand = compile(node.operand);
        return node.operator === '-' ? () => -operand() : () => +(operand() === 0);
      }
      case 'binary': {
        const [left, right, apply] = [compile(node.left), compile(node.right), OPERATORS[node.operator]];
        const divides = node.operator === '/' || node.operator === '%';
        return () => {
          const [a, b] = [left(), right()];
          return divides && b === 0 ? fail('Division by zero') : apply(a, b);
        };
      }
      case 'call': {
        const apply = FUNCTIONS.get(node.name) ?? fail(`There is no function ${node.name}`);
        if (node.args.length !== apply.length)
          fail(`${node.name} takes ${apply.length} arguments, not ${node.args.length}`);
        const args = node.args.map((range) => compile(parseFormula(text, range)));
        return () => {
          const values = args.map((arg) => arg());
          const result = apply(...values);
          return Number.isFinite(result) ? result : fail(`${node.name}(${values.join(',')}) has no value`);
        };
      }
      case 'name': {
        const { name } = node;
        const constant = CONSTANTS.get(name);
        if (constant !== undefined) return () => constant;
        const indices = node.indices.map(compile);
        if (/^[cfv]_/.test(name)) {
          const reference = { source: REFERENCE_SOURCES[name[0] as 'c' | 'f' | 'v'], id: name.slice(2), word: name };
          return () => {
            const word =
              reference.source === 'variable' &&
              !session.variables.require(reference.id, name).number &&
              session.variables.text(reference.id);
            if (word === false)
              return globalValue({ ...reference, indices: indices.map((index) => index()) }, session.world).value();
            return isNumber(word) ? Number(word) : fail(`${name} is ${word}, which is not a number`);
          };
        }
        if (session.catalog.get('thermoKeyword', name)) return () => session.world.thermo.keywordValue(name);
        const nearest = session.variables.has(name)
          ? `v_${name}`
          : nearestName(
              name,
              session.catalog.all('thermoKeyword').map((keyword) => keyword.name),
            );
        return fail(`${name} is not a thermo keyword or a constant`, nearest && `Did you mean ${nearest}?`);
      }
    }
  };
  return compile(parseFormula(text));
}
