import { ScriptError } from '../../../language/errors.ts';
import type { VariableReference } from '../../../language/grammar/index.ts';
import { formatter } from '../../../language/printf.ts';
import { expand, type Substitutes } from '../../../language/substitution.ts';
import { Registry } from '../../registry.ts';
import type { Session } from '../../session.ts';
import type { Group } from '../../system/groups.ts';
import { compileFormula } from '../formula/compile.ts';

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
}

type Form = 'text' | 'number' | 'vector' | 'perAtom';

const WANTED: Record<Form, string> = {
  text: 'a value to substitute',
  number: 'a single number, as an equal-style variable gives',
  vector: 'a vector, as a vector-style variable gives',
  perAtom: 'a value for each atom, as an atom-style variable gives',
};

export class Variables extends Registry<Variable> {
  private readonly evaluating: string[] = [];
  /** Set while a host only looks on. It throws for a variable whose evaluation would change the run. */
  veto?: (variable: Variable) => void;

  readonly substitutes: Substitutes = {
    variable: (name) => this.text(name),
    formula: (formula, format) => formatter(format ?? '%.20g', 'float')(compileFormula(formula, this.session)()),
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

  /** The present value of an argument that is a number or `v_name`. */
  value(argument: number | VariableReference): number {
    return typeof argument === 'number' ? argument : this.number(argument.variable);
  }

  /** For an argument that may also name an atom-style variable: evaluates it now, and gives the value for atom i. */
  valueByAtom(argument: number | VariableReference, group: Group): (i: number) => number {
    if (typeof argument !== 'number' && this.get(argument.variable)?.perAtom) {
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
  requireForm<F extends Form>(name: string, form: F): Required<Pick<Variable, F>> {
    const variable = this.require(name, `v_${name}`);
    if (variable[form]) return variable as Variable & Required<Pick<Variable, F>>;
    throw new ScriptError(`Variable ${name} has style ${variable.style}, but ${WANTED[form]} is needed here.`, {
      word: `v_${name}`,
    });
  }

  private evaluate<F extends Form, T>(name: string, form: F, take: (variable: Required<Pick<Variable, F>>) => T): T {
    const variable = this.requireForm(name, form);
    this.veto?.(this.require(name));
    const { evaluating } = this;
    if (evaluating.includes(name)) {
      const loop = [...evaluating.slice(evaluating.indexOf(name)), name].join(' -> ');
      throw new ScriptError(`Variable ${name} depends on itself: ${loop}.`, {
        hint: `To use its earlier value, write \${${name}}.`,
      });
    }
    evaluating.push(name);
    try {
      return take(variable);
    } finally {
      evaluating.pop();
    }
  }
}
