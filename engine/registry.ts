import { ScriptError } from '../language/errors.ts';
import { type IdKind, unknownId } from '../language/grammar/index.ts';

/** Things that a script has defined, by ID, in the order of definition. */
export class Registry<T> extends Map<string, T> {
  constructor(readonly kind: IdKind) {
    super();
  }

  /** `word` is what to underline if there is no such ID. */
  require(id: string, word = id): T {
    const found = this.get(id);
    if (found !== undefined) return found;
    const [message, hint] = unknownId(this.kind, id, [...this.keys()]);
    throw new ScriptError(message, { hint, word });
  }

  refuseTaken(id: string, remedy: string): void {
    if (this.has(id))
      throw new ScriptError(`There is already a ${this.kind} ${id}.`, {
        hint: `Choose another ID, or ${remedy}`,
        word: id,
      });
  }
}
