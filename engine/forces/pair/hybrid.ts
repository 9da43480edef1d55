import { ScriptError } from '../../../language/errors.ts';
import {
  isInteger,
  many,
  numberOrVariable,
  rest,
  type Rest,
  text,
  typeRange,
} from '../../../language/grammar/index.ts';
import { type Context, definePair, type Definition } from '../../definitions.ts';
import { createMembers, memberStarts, span } from '../members.ts';
import { computePair } from '../scaling.ts';
import type { Level, Tally } from '../tally.ts';
import { namedPairs, pairKey, typePairs } from './coefficients.ts';
import { Composite } from './composite.ts';
import type { Pair, PairRecord } from './pair.ts';

const COEFF = {
  typeI: typeRange(),
  typeJ: typeRange(),
  style: text('sub-style, or none'),
  values: many(text('coefficient of the sub-style'), 0),
};

const FACTOR = numberOrVariable('factor on the sub-style that follows');

/** The member that a name means and, if that name is there several times, the number after it. */
export function memberNamed(
  { members = [] }: Pair,
  name: string,
  number: string | undefined,
): { member: Pair; numbered: boolean } {
  const named = members.filter((member) => member.name === name.replace(/\/(opt|omp)$/, ''));
  if (named.length === 0) {
    throw new ScriptError(`The pair style has no sub-style ${name}.`, {
      word: name,
      hint: `It has: ${members.map((member) => member.name).join(', ')}.`,
    });
  }
  const member = named.length === 1 ? named[0] : isInteger(number ?? '') ? named[Number(number) - 1] : undefined;
  if (!member)
    throw new ScriptError(
      `The sub-style ${name} is there ${named.length} times, so its name must be followed by 1 to ${named.length}.`,
      { word: name },
    );
  return { member, numbered: named.length > 1 };
}

/** Gives each pair of types one sub-style or, as an overlay, the sum of several. */
class Hybrid extends Composite {
  /** The factors of `hybrid/scaled`: numbers, or the names of variables. */
  settings: (number | string)[] = [];
  readonly fields = [];
  /** By `pairKey`. An empty list is a pair of types that was set to none. */
  private assigned = new Map<string, Pair[]>();

  constructor(
    readonly name: string,
    words: Rest,
    private readonly context: Context,
  ) {
    super();
    this.restyle(words);
  }

  restyle(given: Rest): void {
    const { context, name } = this;
    const lead = Number(name === 'hybrid/scaled');
    const factors = (lead ? memberStarts('pair', given, context, lead) : []).map((start) =>
      given.select([start - 1], `pair_style ${name}`).read(FACTOR),
    );
    const members = createMembers('pair', given, context, lead);
    factors.forEach((factor, k) => (members[k].weight = () => context.variables.value(factor)));
    this.settings = factors.map((factor) => (typeof factor === 'number' ? factor : factor.variable));
    this.dispose();
    this.members = members;
    this.assigned = new Map();
    for (const member of members) member.acts = (first, second) => this.between(first, second).includes(member);
  }

  setCoefficients(words: Rest): void {
    const { typeI, typeJ, style, values } = words.read(COEFF);
    const pairs = namedPairs(typeI, typeJ, words);
    if (style === 'none') {
      for (const [first, second] of pairs) this.assigned.set(pairKey(first, second), []);
      return;
    }
    const { member, numbered } = memberNamed(this, style, values.at(0));
    member.setCoefficients(words.select([0, 1, ...span(numbered ? 4 : 3, words.words.length)], `pair_coeff ${style}`));
    for (const [key, members] of member.setAtOnce ? this.assigned : []) {
      if (members.length === 1 && members[0] === member) this.assigned.delete(key);
      else
        this.assigned.set(
          key,
          members.filter((other) => other !== member),
        );
    }
    for (const [first, second] of pairs.filter(([i, j]) => member.isSet(i, j))) {
      const others = this.name === 'hybrid' ? [] : (this.assigned.get(pairKey(first, second)) ?? []);
      this.assigned.set(pairKey(first, second), [...new Set([...others, member])]);
    }
  }

  isSet(first: number, second: number): boolean {
    return this.assigned.has(pairKey(first, second));
  }

  records(): PairRecord[] {
    return [];
  }

  restore(): void {
    throw new ScriptError(`The coefficients of pair_style ${this.name} must be given with pair_coeff.`);
  }

  init(quiet?: boolean): void {
    const used = new Set(typePairs(this.context.atoms).flatMap((pair) => this.between(...pair)));
    const idle = this.members.find((member) => !used.has(member));
    if (idle)
      throw new ScriptError(`The sub-style ${idle.name} is not used for any pair of types.`, {
        hint: 'Give it coefficients, or take it out of pair_style.',
      });
    if (new Set(this.members.flatMap(({ longRangeCutoff }) => longRangeCutoff ?? [])).size > 1) {
      throw new ScriptError('All sub-styles with a coul/long part must have the same Coulomb cutoff.');
    }
    for (const member of this.members) member.init(quiet);
  }

  compute(level: Level, tally: Tally, adds: boolean): boolean {
    const { atoms } = this.context;
    return this.members.reduce((done, member) => computePair(member, atoms, level, tally, adds || done) || done, false);
  }

  /** Two unlike types are mixed only if each has the same one sub-style with itself. */
  private between(first: number, second: number): Pair[] {
    const given = this.assigned.get(pairKey(first, second));
    if (given) return given;
    const [a = [], b = []] = [first, second].map((type) => this.assigned.get(pairKey(type, type)));
    if (a.length === 1 && b.length === 1 && a[0] === b[0]) return a;
    const key = pairKey(first, second);
    throw new ScriptError(`The pair coefficients for types ${key.replace(' ', ' and ')} are not set.`, {
      hint: `A hybrid mixes only within one sub-style. Set them, or write: pair_coeff ${key} none`,
    });
  }
}

const hybridStyle = (name: string, summary: string): Definition<'pair'> =>
  definePair({
    name,
    summary,
    args: rest('pair', 'args'),
    coeff: COEFF,
    create: (words, context) => new Hybrid(name, words, context),
  });

export const hybridStyles = [
  hybridStyle(
    'hybrid',
    'Several pair styles, each followed by its own arguments. Each pair of types uses one of them.',
  ),
  hybridStyle(
    'hybrid/overlay',
    'Several pair styles, each followed by its own arguments. A pair of types may use the sum of several.',
  ),
  hybridStyle(
    'hybrid/scaled',
    'As hybrid/overlay, with a factor before each sub-style: a number, or an equal-style variable.',
  ),
];
