/** Checks formulas, conditions and `$` substitutions, and notes the IDs in them. */
import { nearestName, ScriptError } from '../errors.ts';
import { evaluateCondition } from '../formula/condition.ts';
import { CONSTANTS, FORMULA_ATTRIBUTES } from '../formula/names.ts';
import { FormulaError, parseFormula } from '../formula/parser.ts';
import type { Formula } from '../formula/tree.ts';
import { Reader, Rest, UNKNOWN_SCOPE } from '../grammar/index.ts';
import { MAX_FORMULA_NESTING, TOO_DEEP } from '../limits.ts';
import type { Range } from '../source.ts';
import type { Substitution } from '../substitution.ts';
import { type Command, externalProblem } from './command.ts';
import { proposedWord, replacement, textAt } from './findings.ts';
import { type Need, noteReferences, noteUse, referenceKind } from './ids.ts';
import { expandKnown, type Placement, shifted, substitutionsIn } from './line.ts';
import type { State } from './state.ts';

export const FORMULA_CONSTANTS = [...CONSTANTS.keys(), 'version'];

/** Per-atom values that `fix property/atom` adds. */
const CUSTOM_PROPERTY = /^[id]2?_/;

class FormulaCheck {
  /** How many calls of functions the stretch in hand is within. */
  private calls = 0;

  constructor(
    private readonly state: State,
    private readonly text: string,
    private readonly place: Placement,
    private readonly need: Need,
  ) {}

  stretch(range?: Range): void {
    let pending: Formula[];
    try {
      pending = [parseFormula(this.text, range)];
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      const start = Math.max(0, Math.min(error.at.start, this.text.length - 1));
      return this.fail({ start, end: start + 1 }, `${error.message.split(', in the formula')[0]}.`, error.hint);
    }
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.kind === 'unary') pending.push(node.operand);
      else if (node.kind === 'binary') pending.push(node.right, node.left);
      else if (node.kind !== 'number') {
        const name = { start: node.start, end: node.start + node.name.length };
        if (node.kind === 'call') this.call(node.name, name, node.args);
        else pending.push(...this.name(node.name, name, node.indices));
      }
    }
  }

  private fail(range: Range, message: string, hint?: string): void {
    const site = this.place(range);
    const meant = textAt(site) === this.text.slice(range.start, range.end) ? proposedWord(hint) : undefined;
    const fixes = meant !== undefined && hint?.startsWith('Did') ? [replacement(site.range, meant)] : [];
    this.state.report({ ...site, severity: 'error', message, hint, fixes });
  }

  private name(name: string, range: Range, indices: readonly Formula[]): readonly Formula[] {
    const { state, need } = this;
    const { vocabulary, symbols } = state;
    const kind = referenceKind(name);
    if (kind) noteUse(state, this.place({ start: range.start + 2, end: range.end }), kind, name.slice(2), need);
    else if (FORMULA_CONSTANTS.includes(name) || FORMULA_ATTRIBUTES.includes(name) || CUSTOM_PROPERTY.test(name)) {
      return indices;
    } else if (!vocabulary.isKnown('thermoKeyword', name)) {
      const known = [...vocabulary.all('thermoKeyword').map((keyword) => keyword.name), ...FORMULA_ATTRIBUTES];
      const meant = symbols.find('variable', name) ? `v_${name}` : nearestName(name, [...known, ...FORMULA_CONSTANTS]);
      this.fail(range, `${name} is not a thermo keyword or a constant.`, meant && `Did you mean ${meant}?`);
    }
    return indices;
  }

  private call(name: string, range: Range, args: readonly Range[]): void {
    const { state, text, need } = this;
    const pattern = state.vocabulary.get('function', name)?.grammars.args;
    if (!pattern) {
      const { message, hint } = state.vocabulary.misspelling('function', name);
      if (!state.vocabulary.isLammps('function', name)) return this.fail(range, message, hint);
      return state.report({ ...this.place(range), severity: 'hint', message: externalProblem(0, `${name}()`).message });
    }
    const words = [range, ...args].map(({ start, end }) => ({ text: text.slice(start, end), start, end }));
    const reader = new Reader(words, UNKNOWN_SCOPE);
    try {
      new Rest(reader, name).read(pattern);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      if (error.name !== 'UnsupportedError') this.fail(error.range ?? range, error.message, error.hint);
    }
    if (this.calls === MAX_FORMULA_NESTING) return this.fail(range, `${TOO_DEEP}.`);
    this.calls++;
    reader.roles.forEach((role, index) => {
      const word = words[index];
      if (role.role === 'id') noteUse(state, this.place(word), role.of, word.text, need);
      else if (role.role === 'formula' || role.role === 'reference') this.stretch(word);
    });
    this.calls--;
  }
}

function noteSubstitution(state: State, found: Substitution, place: Placement, need: Need): void {
  const { start, end } = found;
  if (found.kind === 'formula') {
    new FormulaCheck(state, found.formula, (range) => place(shifted(range, start + 2)), need).stretch();
  } else if (found.kind === 'variable') {
    const bare = end - start === 2;
    const site = place(bare ? { start: start + 1, end } : { start: start + 2, end: end - 1 });
    noteUse(state, site, 'variable', found.name, need, bare);
  }
}

export function noteFormulas(state: State, command: Command): void {
  const { words, roles, name, expanded } = command;
  for (const found of expanded.substitutions) noteSubstitution(state, found, (range) => command.written(range), 'now');
  words.forEach(({ text, quote }, index) => {
    const role = roles[index]?.role;
    if (role !== 'formula' && !quote) return;
    const place: Placement = (range) => command.within(index, range);
    if (role === 'formula' && command.first('open') > index && !command.isFaulty && !text.startsWith('[')) {
      new FormulaCheck(state, text, place, 'lazily').stretch();
    } else if (role === 'formula') noteReferences(state, command, index, 'unsure');
    else if (role !== 'command' && name !== 'python' && name !== 'shell') {
      const need = role === undefined || role === 'file' ? 'unsure' : name === 'print' ? 'now' : 'lazily';
      for (const found of substitutionsIn(text)) noteSubstitution(state, found, place, need);
    }
  });
}

/** Undefined if the condition is faulty, which is reported, or if it has a value that is not known. */
export function conditionValue(state: State, command: Command, index: number): boolean | undefined {
  const written = command.exact(index);
  const { text, substitutions } = expandKnown(written ?? '', command.moment);
  if (written === undefined || substitutions.some(({ certainty }) => certainty !== 'exact')) return undefined;
  try {
    return evaluateCondition(text);
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    // The value of a variable may be meant to be replaced from the command line.
    const severity = substitutions.length > 0 || command.isSubstituted(index) ? 'warning' : 'error';
    state.report({ ...command.site(command.words[index]), severity, message: `${error.message}.`, hint: error.hint });
    return undefined;
  }
}
