import { ScriptError } from '../../../language/errors.ts';
import type { VariableReference } from '../../../language/grammar/index.ts';
import { MAX_VARIABLE_DEPTH, USE_VALUES } from '../../../language/limits.ts';
import { formatter } from '../../../language/printf.ts';
import { expand, type Substitutes } from '../../../language/substitution.ts';
import { Marsaglia } from '../../math/marsaglia.ts';
import type { Random } from '../../math/random.ts';
import { Registry } from '../../registry.ts';
import type { Session } from '../../session.ts';
import type { Group } from '../../system/groups.ts';
import { compileFormula } from '../formula/compile.ts';
import { column, type Evaluation, single, type Term, type Value } from '../formula/values.ts';

/** A variable has those of `number`, `vector` and `perAtom` that its style can give. */
export interface Variable {
  readonly style: string;
  /** What it was defined with, for showing. */
  readonly definition: string;
  /** Whether a later definition under its name replaces it. If not, that definition is passed over. */
  readonly replaceable: boolean;
  /** What `${name}` becomes. */
  text?(): string;
  number?(): number;
  vector?(): ArrayLike<number>;
  /** One value an atom; 0 for those outside the group. */
  perAtom?(group: Group): Float64Array;
  /** Its formula, to become part of another atom-style variable's. */
  readonly term?: Term;
  /** Goes on to its next value, and says whether there was one. */
  advance?(): boolean;
  /** For the commands that set an internal variable. */
  set?(value: number): void;
}

/** How `${name}` writes a number. */
export const numberText = formatter('%.15g');

/** How many `$(formula)` are kept compiled, for loops and `fix print`. */
const REMEMBERED_FORMULAS = 500;

type Form = 'text' | 'number' | 'vector' | 'perAtom' | 'advance' | 'set';

const WANTED: Record<Form, string> = {
  text: 'a value to substitute',
  number: 'a single number, as an equal-style variable gives',
  vector: 'a vector, as a vector-style variable gives',
  perAtom: 'a value for each atom, as an atom-style variable gives',
  advance: 'a list of values, as an index-, loop- or file-style variable has',
  set: 'an internal-style variable',
};

export class Variables extends Registry<Variable> {
  private readonly evaluating: string[] = [];
  private readonly formulas = new Map<string, Term>();
  /** As in LAMMPS, one generator serves all single numbers, and another all atoms and elements. */
  private generators: { single?: Random; rows?: Random } = {};
  /** Whether this is inside `peek`. */
  peeking = false;
  /** Of the formulas that are being evaluated within each other. */
  levels = 0;

  readonly substitutes: Substitutes = {
    variable: (name) => this.text(name),
    formula: (formula, format) => formatter(format ?? '%.20g', 'float')(this.calculate(formula)),
  };

  constructor(private readonly session: Session) {
    super('variable');
  }

  text(name: string): string {
    return this.evaluate(name, 'text', (variable) => variable.text());
  }

  number(name: string): number {
    return this.evaluate(name, 'number', (variable) => variable.number());
  }

  vector(name: string): ArrayLike<number> {
    return this.evaluate(name, 'vector', (variable) => variable.vector());
  }

  perAtom(name: string, group: Group): Float64Array {
    return this.evaluate(name, 'perAtom', (variable) => variable.perAtom(group));
  }

  /** An atom-style or atomfile variable as part of a formula. */
  inline(name: string, evaluation: Evaluation): Value {
    const { term } = this.require(name);
    const { all } = this.session.world.groups;
    return this.evaluate(name, 'perAtom', (variable) => (term ? term(evaluation) : column(variable.perAtom(all))));
  }

  /** The value of a formula, as `$(formula)` gives it. */
  calculate(formula: string): number {
    const term = this.formulas.get(formula) ?? compileFormula(formula, this.session);
    if (this.formulas.size >= REMEMBERED_FORMULAS) this.formulas.clear();
    this.formulas.set(formula, term);
    return single(term);
  }

  /** Goes on to a variable's next value. If it has none, it is removed and the result is false. */
  advance(name: string): boolean {
    if (this.peeking || this.requireForm(name, 'advance', name).advance()) return true;
    this.delete(name);
    return false;
  }

  /** The seed counts only the first time. */
  random(stream: 'single' | 'rows', seed: number): Random {
    return (this.generators[stream] ??= new Marsaglia(seed));
  }

  /**
   * Evaluates variables and formulas without changing what the script will do: random numbers come from a copy of the
   * generator, `next()` stays where it is, and nothing worked out here is remembered.
   */
  peek<T>(look: () => T): T {
    const { generators, peeking } = this;
    this.generators = { single: generators.single?.copy(), rows: generators.rows?.copy() };
    this.peeking = true;
    try {
      return look();
    } finally {
      Object.assign(this, { generators, peeking });
      this.session.world.clock.revision++;
    }
  }

  /** The present value of an argument that is a number or `v_name`. */
  value(argument: number | VariableReference): number {
    return typeof argument === 'number' ? argument : this.number(argument.variable);
  }

  variesByAtom(argument: number | VariableReference): boolean {
    return typeof argument !== 'number' && Boolean(this.get(argument.variable)?.perAtom);
  }

  /** For an argument that may also name an atom-style variable: evaluates it now, and gives the value for atom i. */
  valueByAtom(argument: number | VariableReference, group: Group): (i: number) => number {
    if (typeof argument !== 'number' && this.variesByAtom(argument)) {
      const values = this.perAtom(argument.variable, group);
      return (i) => values[i];
    }
    const value = this.value(argument);
    return () => value;
  }

  /** Replaces `$x`, `${name}` and `$(formula)` in a text that was quoted, as `print` does. */
  substitute(text: string): string {
    try {
      return expand(text, this.substitutes).text;
    } catch (error) {
      if (!(error instanceof ScriptError) || error.place || !error.range) throw error;
      throw Object.assign(error, { word: text.slice(error.range.start, error.range.end), range: undefined });
    }
  }

  /** Checks that a variable exists and can give this form of value. */
  requireForm<F extends Form>(name: string, form: F, word = `v_${name}`): Required<Pick<Variable, F>> {
    const variable = this.require(name, word);
    if (variable[form]) return variable as Variable & Required<Pick<Variable, F>>;
    throw new ScriptError(`Variable ${name} has style ${variable.style}, but ${WANTED[form]} is needed here.`, {
      word,
    });
  }

  private evaluate<F extends Form, T>(name: string, form: F, take: (variable: Required<Pick<Variable, F>>) => T): T {
    const variable = this.requireForm(name, form);
    const { evaluating } = this;
    if (evaluating.includes(name)) {
      const loop = [...evaluating.slice(evaluating.indexOf(name)), name].join(' -> ');
      throw new ScriptError(`Variable ${name} depends on itself: ${loop}.`, {
        hint: `To use its earlier value, write \${${name}}.`,
      });
    }
    if (evaluating.length === MAX_VARIABLE_DEPTH) {
      const message = `Variable ${evaluating[0]} begins a chain of more than ${MAX_VARIABLE_DEPTH} variables that each need the next.`;
      throw new ScriptError(message, { word: `v_${name}`, hint: USE_VALUES });
    }
    evaluating.push(name);
    try {
      return take(variable);
    } finally {
      evaluating.pop();
    }
  }
}
