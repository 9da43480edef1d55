import { FormulaError } from '../../../language/formula/parser.ts';
import type { Range } from '../../../language/source.ts';
import type { Session } from '../../session.ts';
import type { World } from '../../world.ts';
import { column, type Evaluation, type Field, type Term } from './values.ts';

/** A name or a function call where it stands in a formula. A formula outlasts `clear`, so it keeps no world. */
export class Site {
  constructor(
    readonly session: Session,
    private readonly formula: string,
    private readonly range: Range,
    /** Compiles a stretch of the same formula. */
    readonly compile: (range: Range) => Term,
  ) {}

  get text(): string {
    return this.formula.slice(this.range.start, this.range.end);
  }

  /** The world, for what has no meaning without atoms. */
  get system(): World {
    const { world } = this.session;
    return world.box.exists ? world : this.fail(`${this.text} has no value before the simulation box exists`);
  }

  fail(problem: string, hint?: string): never {
    throw new FormulaError(problem, this.formula, this.range, hint);
  }

  requireAtoms({ over }: Evaluation, hint = 'Only an atom-style variable can use it.'): void {
    if (over !== 'atoms') this.fail(`${this.text} has a value for each atom`, hint);
  }

  /** A global vector as part of a formula. */
  elements(values: ArrayLike<number>, evaluation: Evaluation): Field {
    if (evaluation.over !== 'elements') {
      this.fail(`${this.text} is a whole vector`, 'Take one element, as in v_name[1], or use a vector-style variable.');
    }
    if ((evaluation.length ??= values.length) !== values.length) {
      this.fail(`${this.text} has ${values.length} elements, but the vector before it has ${evaluation.length}`);
    }
    return column(values);
  }
}
