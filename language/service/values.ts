/** The values of variables and formulas, as far as the text alone settles them. */
import { ScriptError } from '../errors.ts';
import { constantValue } from '../formula/constant.ts';
import { isInteger, isNumber } from '../grammar/index.ts';
import { formatter } from '../printf.ts';
import type { Certainty, Entry, Moment } from './symbols.ts';

export interface Value {
  readonly text: string;
  readonly certainty: Certainty;
}

/** What stands in for a value that is not known. Most grammars take 1 wherever they take a number. */
const SOME_NUMBER: Value = { text: '1', certainty: 'guess' };
const ANYTHING: Value = { text: '1', certainty: 'open' };

/** Variables may refer to each other in a circle, or so often that working one out takes for ever. */
const MAX_LOOKUPS = 400;

/** The values of the formulas that name no other variable, and so never change. */
const constants = new WeakMap<Entry, Value>();

const asVariableText = formatter('%.15g');
const asImmediateText = formatter('%.20g');

export function leastCertain(a: Certainty, b: Certainty): Certainty {
  return a === 'open' || b === 'exact' ? a : b;
}

/** The text that a variable which is not a formula begins with. */
function firstWord({ style, values = [] }: Entry): string | undefined {
  if (style === 'index' || style === 'string' || style === 'world' || style === 'universe') return values.at(0);
  if (style !== 'loop' && style !== 'uloop') return undefined;
  const bounds = values.filter(isInteger);
  const first = bounds.length > 1 ? bounds[0] : '1';
  return values.includes('pad') ? first.padStart(bounds.at(-1)?.length ?? 1, '0') : first;
}

const isFormula = ({ style }: Entry): boolean => style === 'equal' || style === 'internal';

function numberOf(formula: string, { symbols, time }: Moment): number | undefined {
  let lookups = 0;
  const named = (name: string): number | undefined => {
    const entry = name.startsWith('v_') ? symbols.find('variable', name.slice(2), time) : undefined;
    if (entry?.certainty !== 'exact' || ++lookups > MAX_LOOKUPS) return undefined;
    if (isFormula(entry)) return constantValue(entry.values?.at(0) ?? '', named);
    const word = firstWord(entry) ?? '';
    return isNumber(word) ? Number(word) : undefined;
  };
  return constantValue(formula, named);
}

export function formulaValue(formula: string, format: string | undefined, moment: Moment): Value {
  const value = numberOf(formula, moment);
  if (value === undefined) return SOME_NUMBER;
  try {
    return { text: (format ? formatter(format, 'float') : asImmediateText)(value), certainty: 'exact' };
  } catch (error) {
    if (error instanceof ScriptError) return SOME_NUMBER;
    throw error;
  }
}

/** What `${name}` becomes. */
export function variableValue(name: string, moment: Moment): Value {
  const entry = moment.symbols.find('variable', name, moment.time);
  if (!entry) return ANYTHING;
  if (isFormula(entry)) {
    let value = constants.get(entry);
    if (value) return value;
    const number = numberOf(`v_${name}`, moment);
    value = number === undefined ? SOME_NUMBER : { text: asVariableText(number), certainty: 'exact' };
    if (!entry.values?.at(0)?.includes('v_')) constants.set(entry, value);
    return value;
  }
  if (entry.style === 'format' || entry.style === 'timer') return SOME_NUMBER;
  const text = firstWord(entry);
  if (text === undefined || text.includes('$')) return ANYTHING;
  const { certainty = 'open' } = entry;
  if (certainty === 'exact') return { text, certainty };
  return /^[^\s'"]+$/.test(text) ? { text, certainty } : ANYTHING;
}
