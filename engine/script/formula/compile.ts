/** Turns a formula into nested functions, once. IDs are looked up each time, as a script may redefine them. */
import { nearestName, ScriptError } from '../../../language/errors.ts';
import { UNARY } from '../../../language/formula/operators.ts';
import { FormulaError, parseFormula } from '../../../language/formula/parser.ts';
import type { Formula } from '../../../language/formula/tree.ts';
import { Reader, Rest, UNKNOWN_SCOPE } from '../../../language/grammar/index.ts';
import { MAX_FORMULA_NESTING, TOO_DEEP, USE_VALUES } from '../../../language/limits.ts';
import type { Range } from '../../../language/source.ts';
import type { Session } from '../../session.ts';
import { nameTerm } from './names.ts';
import { Site } from './site.ts';
import { apply, combine, type Term } from './values.ts';

type Node<Kind> = Extract<Formula, { kind: Kind }>;

class Compiler {
  /** The most levels that any part is below the whole. */
  deepest = 0;
  private level = 0;

  constructor(
    private readonly text: string,
    private readonly session: Session,
  ) {}

  readonly stretch = (range?: Range): Term => this.term(parseFormula(this.text, range));

  private site(range: Range): Site {
    return new Site(this.session, this.text, range, this.stretch);
  }

  private term(node: Formula): Term {
    // The parser leaves the arguments of functions alone, so only here are all levels seen.
    if (this.level > MAX_FORMULA_NESTING) this.site(node).fail(TOO_DEEP);
    this.deepest = Math.max(this.deepest, this.level++);
    const term = this.translate(node);
    this.level--;
    return term;
  }

  private translate(node: Formula): Term {
    switch (node.kind) {
      case 'number':
        return () => node.value;
      case 'unary': {
        const operand = this.term(node.operand);
        return (evaluation) => apply([operand(evaluation)], UNARY[node.operator]);
      }
      case 'binary':
        return this.chain(node);
      case 'call':
        return this.call(node);
      case 'name': {
        const indices = node.indices.map((index) => this.term(index));
        return nameTerm(node.name, indices, this.site(node));
      }
    }
  }

  /** A loop and not recursion, so that a sum may have any number of terms. */
  private chain(last: Node<'binary'>): Term {
    const links: Node<'binary'>[] = [];
    let node: Formula = last;
    for (; node.kind === 'binary'; node = node.left) links.push(node);
    const first = this.term(node);
    const steps = links.reverse().map(({ operator, right }) => ({
      operator,
      right: this.term(right),
      fail: () => this.site(right).fail('Division by zero'),
    }));
    return (evaluation) => {
      let value = first(evaluation);
      for (const { operator, right, fail } of steps) value = combine(operator, value, right(evaluation), fail);
      return value;
    };
  }

  private call(node: Node<'call'>): Term {
    const { name, start } = node;
    const { text, session } = this;
    const ranges = [{ start, end: start + name.length }, ...node.args];
    const definition = session.catalog.get('function', name);
    if (!definition) {
      const known = session.catalog.all('function').map((candidate) => candidate.name);
      const nearest = nearestName(name, known);
      return this.site(ranges[0]).fail(`There is no function ${name}`, nearest && `Did you mean ${nearest}?`);
    }
    const words = ranges.map((range) => ({ ...range, text: text.slice(range.start, range.end) }));
    try {
      return definition.create(new Rest(new Reader(words, UNKNOWN_SCOPE), name), this.site(node));
    } catch (error) {
      if (!(error instanceof ScriptError) || error instanceof FormulaError) throw error;
      return this.site(error.range ?? node).fail(error.message.replace(/\.$/, ''), error.hint);
    }
  }
}

export function compileFormula(text: string, session: Session): Term {
  const compiler = new Compiler(text, session);
  const term = compiler.stretch();
  const { deepest } = compiler;
  const { variables } = session;
  return (evaluation) => {
    if (variables.levels + deepest > MAX_FORMULA_NESTING) {
      const message = `${TOO_DEEP}, counting those of the formulas that lead to this one.`;
      throw new ScriptError(message, { word: text, hint: USE_VALUES });
    }
    variables.levels += deepest;
    try {
      return term(evaluation);
    } finally {
      variables.levels -= deepest;
    }
  };
}
