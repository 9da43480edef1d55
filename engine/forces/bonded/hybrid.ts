import { ScriptError } from '../../../language/errors.ts';
import { many, rest, type Rest, text, typeRange } from '../../../language/grammar/index.ts';
import { type Context, definer } from '../../definitions.ts';
import { BONDED_KINDS, type BondedKind } from '../../system/topology.ts';
import { createMembers, span } from '../members.ts';
import { type Bonded, BondedStyle } from './bonded.ts';
import type { Formula } from './formula.ts';

const AFTER_TYPE = { style: text('sub-style, or none'), values: many(text('coefficient of the sub-style'), 0) };

/** Gives each type one of several styles. */
class Hybrid extends BondedStyle implements Bonded {
  readonly name = 'hybrid';
  readonly fields = [];
  readonly members: Bonded[];
  /** Null for a type that was set to none. */
  private readonly assigned = new Map<number, Bonded | null>();

  constructor(kind: BondedKind, words: Rest, context: Context) {
    super(kind, context);
    this.members = createMembers(kind, words, context);
    const repeated = this.members.find(({ name }, k) => this.members.findIndex((other) => other.name === name) < k);
    if (repeated) throw new ScriptError(`The sub-style ${repeated.name} is there twice.`);
  }

  setCoefficients(words: Rest, crossTerm?: string): void {
    const { types, style } = words.read({ types: typeRange(this.kind), ...AFTER_TYPE });
    // A data file's sections of cross terms have a row for every type, and say this for those of other styles.
    if (style === 'skip') return;
    const member = style === 'none' ? null : this.members.find(({ name }) => name === style);
    if (member === undefined) {
      throw new ScriptError(`The ${this.kind} style has no sub-style ${style}.`, {
        word: style,
        hint: `It has: ${this.members.map(({ name }) => name).join(', ')}.`,
      });
    }
    member?.setCoefficients(
      words.select([0, ...span(2, words.words.length)], `${this.kind}_coeff ${style}`),
      crossTerm,
    );
    for (const type of types) this.assigned.set(type, member);
  }

  coefficients(): undefined {
    return undefined;
  }

  restore(): void {
    throw new ScriptError(`The coefficients of ${this.kind}_style hybrid must be given with ${this.kind}_coeff.`);
  }

  equilibrium(type: number): number {
    return this.memberFor(type)?.equilibrium(type) ?? 0;
  }

  formulas(type: number): Formula[] {
    return this.memberFor(type)?.formulas(type) ?? [];
  }

  private memberFor(type: number): Bonded | null {
    const member = this.assigned.get(type);
    return member === undefined ? this.unset(type, 'style ...') : member;
  }
}

export const bondedHybrids = BONDED_KINDS.map((kind) =>
  definer<BondedKind>(kind)({
    name: 'hybrid',
    summary: `Several ${kind} styles. Each ${kind} type uses one of them.`,
    args: rest(kind, 'args'),
    coeff: { type: typeRange(kind), ...AFTER_TYPE },
    create: (words, context) => new Hybrid(kind, words, context),
  }),
);
