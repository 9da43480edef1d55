import { type Blame, ScriptError } from '../errors.ts';
import type { Word } from '../lexer.ts';
import { type GrammarPart, type IdKind, type Leaf, type Shape, type StyleKind, type TypeKind, usage } from './shape.ts';

/** What the script has defined so far. Where a scope does not know, it answers undefined and nothing is checked. */
export interface Scope {
  ids(kind: IdKind): readonly string[] | undefined;
  /** A quicker way than `ids` to find that one exists. */
  has?(kind: IdKind, id: string): boolean;
  typeCount(kind: TypeKind): number | undefined;
  /** Types by their labels. */
  typeLabels?(kind: TypeKind): ReadonlyMap<string, number> | undefined;
}

export const UNKNOWN_SCOPE: Scope = { ids: () => undefined, typeCount: () => undefined };

/** A cursor over the words of one command. Word 0 is the command's name. */
export class Reader {
  position = 1;
  /** What each word read so far turned out to be, by its index. */
  readonly roles: Leaf[] = [];
  /** Keywords of the enclosing grammars. An open-ended list stops at any of them. */
  stops: readonly string[] = [];
  /** The command, style or keyword whose arguments are being read, and their grammar. */
  subject: { readonly name: string; readonly shape?: Shape };
  /** The words from `position` on were left for a style's grammar to read. */
  handedOn?: { readonly of: StyleKind; readonly part: GrammarPart; readonly position: number };

  constructor(
    readonly words: readonly Word[],
    readonly scope: Scope,
  ) {
    this.subject = { name: words[0].text };
  }

  /** The next word, if there is one. */
  get next(): string | undefined {
    return this.words.at(this.position)?.text;
  }

  /** Whether there is a next word that no enclosing grammar claims. */
  get hasMore(): boolean {
    return this.next !== undefined && !this.stops.includes(this.next);
  }

  take(leaf: Leaf): string {
    const { next } = this;
    if (next === undefined) {
      this.fail(`${this.subject.name} is missing an argument: ${leaf.description}.`, this.usageHint());
    }
    this.roles[this.position++] = leaf;
    return next;
  }

  /** Blames the word read last. */
  fail(message: string, hint?: string): never {
    throw new ScriptError(message, { ...this.blame(), hint });
  }

  blame(): Blame {
    return { range: this.words[this.position - 1] };
  }

  expectEnd(): void {
    const { next } = this;
    if (next === undefined) return;
    this.position++;
    this.fail(`${this.subject.name} has an argument too many: ${next}.`, this.usageHint());
  }

  private usageHint(): string | undefined {
    const { name, shape } = this.subject;
    return shape && `${name} takes: ${usage(shape) || 'no arguments'}`;
  }
}
