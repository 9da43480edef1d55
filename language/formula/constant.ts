/** Works out the formulas that need no simulation. */
import { ScriptError } from '../errors.ts';
import { FUNCTIONS } from './functions.ts';
import { CONSTANTS } from './names.ts';
import { BINARY, UNARY } from './operators.ts';
import { parseFormula } from './parser.ts';
import type { Formula } from './tree.ts';

/** Thrown as a value that is not known is met, since NaN would not survive a comparison. */
const UNKNOWN = new ScriptError('The value is not known.');

/** Undefined if the formula is faulty, or has a name that `named` has no value for. */
export function constantValue(text: string, named: (name: string) => number | undefined): number | undefined {
  const known = (value: number | undefined): number => {
    if (value === undefined || !Number.isFinite(value)) throw UNKNOWN;
    return value;
  };
  const valueOf = (node: Formula): number => {
    switch (node.kind) {
      case 'number':
        return node.value;
      case 'unary':
        return UNARY[node.operator](valueOf(node.operand));
      case 'binary':
        return known(BINARY[node.operator](valueOf(node.left), valueOf(node.right)));
      case 'name':
        return known(node.indices.length > 0 ? undefined : (CONSTANTS.get(node.name) ?? named(node.name)));
      case 'call': {
        const calculate = node.args.length === 1 ? FUNCTIONS.get(node.name) : undefined;
        return known(calculate?.(valueOf(parseFormula(text, node.args[0]))));
      }
    }
  };
  try {
    return valueOf(parseFormula(text));
  } catch (error) {
    // A sum of many thousand terms is deeper than the stack.
    if (error instanceof ScriptError || error instanceof RangeError) return undefined;
    throw error;
  }
}
