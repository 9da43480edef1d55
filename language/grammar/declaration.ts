import type { Word } from '../lexer.ts';
import type { Pattern } from './arg.ts';
import type { GrammarPart, StyleKind } from './shape.ts';

/** What the language knows of a command or style. The engine's definitions add the behaviour. */
export interface Declaration {
  readonly kind: StyleKind;
  readonly name: string;
  /** One or two sentences in our own words. */
  readonly summary: string;
  readonly grammars: Readonly<Partial<Record<GrammarPart, Pattern>>>;
  /** Whether it must come before the simulation box exists, or after. */
  readonly order?: 'before box' | 'after box';
  /** The styles with which it may come at any time all the same. */
  readonly anyTimeWith?: readonly string[];
}

/** The order that holds for a command with these words. */
export function orderOf({ order, anyTimeWith }: Declaration, words: readonly Word[]): Declaration['order'] {
  return anyTimeWith && words.some(({ text }) => anyTimeWith.includes(text)) ? undefined : order;
}

/** What is wrong with a command of this order here, if anything. Where it is not known whether the box exists, nothing. */
export function misplacement(
  name: string,
  order: Declaration['order'],
  boxExists?: boolean,
): { message: string; hint: string } | undefined {
  if (order === 'before box' && boxExists === true) {
    const hint = 'Move it above create_box, read_data or read_restart, or start afresh with clear.';
    return { message: `${name} must come before the simulation box exists.`, hint };
  }
  if (order !== 'after box' || boxExists !== false) return undefined;
  return { message: `${name} needs the simulation box.`, hint: 'Put create_box, read_data or read_restart before it.' };
}
