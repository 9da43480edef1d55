/** A user's formula as a model, in the language of `variable equal`. Each name that is not x is a parameter. */
import { FUNCTIONS } from '../../../language/formula/functions.ts';
import { BINARY, UNARY } from '../../../language/formula/operators.ts';
import { parseFormula } from '../../../language/formula/parser.ts';
import type { Formula } from '../../../language/formula/tree.ts';
import type { Model } from './least-squares.ts';

const MAX_PARAMETERS = 20;
const KNOWN = new Map([...FUNCTIONS, ['tanh', Math.tanh], ['sinh', Math.sinh], ['cosh', Math.cosh]]);

export function compileModel(text: string): { model: Model; names: string[] } {
  const names: string[] = [];
  const compile = (node: Formula): Model => {
    switch (node.kind) {
      case 'number':
        return () => node.value;
      case 'unary': {
        const [operate, operand] = [UNARY[node.operator], compile(node.operand)];
        return (x, p) => operate(operand(x, p));
      }
      case 'binary': {
        const base = text.slice(node.left.start, node.right.start);
        if (node.operator === '^' && base.startsWith('-') && base.split('(').length === base.split(')').length)
          throw new Error('LAMMPS reads -a^b as (-a)^b, which is rarely meant. Write -(a^b) or (-a)^b.');
        const [operate, left, right] = [BINARY[node.operator], compile(node.left), compile(node.right)];
        return (x, p) => operate(left(x, p), right(x, p));
      }
      case 'call': {
        const calculate = node.args.length === 1 ? KNOWN.get(node.name) : undefined;
        if (!calculate) throw new Error(`A fit knows these functions of one value: ${[...KNOWN.keys()].join(', ')}.`);
        const argument = compile(parseFormula(text, node.args[0]));
        return (x, p) => calculate(argument(x, p));
      }
      case 'name': {
        if (node.indices.length > 0) throw new Error(`${node.name} takes no index in a fit.`);
        if (node.name === 'x') return (x) => x;
        if (node.name === 'PI') return () => Math.PI;
        const k = names.includes(node.name) ? names.indexOf(node.name) : names.push(node.name) - 1;
        return (_, p) => p[k];
      }
    }
  };
  if (text.trim() === '') throw new Error('Type a formula in x, such as a*exp(-x/tau).');
  const model = compile(parseFormula(text));
  if (names.length > MAX_PARAMETERS) throw new Error(`A fit takes up to ${MAX_PARAMETERS} parameters.`);
  return { model, names };
}

/** From a text such as `a = 2, tau = 100`. A parameter that it does not name starts at 1. */
export function startValues(text: string, names: readonly string[]): number[] {
  const values = names.map(() => 1);
  for (const pair of text.replace(/\s*=\s*/g, '=').match(/[^\s,;]+/g) ?? []) {
    const [name, value] = pair.split('=');
    if (!Number.isFinite(Number(value || NaN)))
      throw new Error(`Give start values as a = 2, tau = 100, not as ${pair}.`);
    if (!names.includes(name)) throw new Error(`${name} has a start value, but is not a parameter of the formula.`);
    values[names.indexOf(name)] = Number(value);
  }
  return values;
}
