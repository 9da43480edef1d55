/** What the styles of bonds, angles, dihedrals and impropers share: coefficients by type, and the loop over terms. */
import { ScriptError } from '../../../language/errors.ts';
import { type Arg, type Pattern, type Rest, typeRange } from '../../../language/grammar/index.ts';
import { type Context, type Definition, definer } from '../../definitions.ts';
import type { BondedKind } from '../../system/topology.ts';
import type { Level, Tally } from '../tally.ts';
import { type Evaluate, TermLoop } from './term-loop.ts';

export interface Bonded {
  readonly name: string;
  /** The names of the arguments of `*_coeff` after the type. Angles among them are in degrees. */
  readonly fields: readonly string[];
  /** Takes the arguments of `*_coeff`. */
  setCoefficients(words: Rest): void;
  /** In the order of `fields`, if they have been set. */
  coefficients(type: number): readonly number[] | undefined;
  restore(type: number, values: readonly number[]): void;
  /** The length of a bond, or the size of an angle in radians, at rest. */
  equilibrium(type: number): number;
  init(): void;
  /** Adds to the atoms' forces, and to the tally as far as the level asks. */
  compute(level: Level, tally: Tally): void;
  /** For analysis: one term's energy, and in `forces` three numbers for each of its atoms. */
  single(term: number): { energy: number; forces: Float64Array };
}

type Fields = Readonly<Record<string, Arg<number>>>;
export type Values<F extends Fields> = Readonly<Record<keyof F, number>>;

export interface BondedSpec<F extends Fields> {
  readonly name: string;
  readonly summary: string;
  readonly coeff: F;
  /** Makes the function that gives the energy and forces of terms of one type. It is called before each run. */
  term(coefficients: Values<F>, context: Context): Evaluate;
  equilibrium?(coefficients: Values<F>): number;
}

export class TypedTerms<F extends Fields> implements Bonded {
  protected readonly given = new Map<number, Values<F>>();
  private readonly loop: TermLoop;
  private byType: Evaluate[] = [];

  constructor(
    protected readonly kind: BondedKind,
    private readonly spec: BondedSpec<F>,
    protected readonly context: Context,
  ) {
    this.loop = new TermLoop(context.topology[kind], context);
  }

  get name(): string {
    return this.spec.name;
  }

  get fields(): string[] {
    return Object.keys(this.spec.coeff);
  }

  setCoefficients(words: Rest): void {
    const { types, values } = words.read({ types: typeRange(this.kind), values: this.spec.coeff as Fields });
    for (const type of types) this.given.set(type, values as Values<F>);
  }

  coefficients(type: number): number[] | undefined {
    const given = this.given.get(type);
    return given && this.fields.map((field) => given[field]);
  }

  restore(type: number, values: readonly number[]): void {
    this.given.set(type, Object.fromEntries(this.fields.map((field, k) => [field, values[k]])) as Values<F>);
  }

  equilibrium(type: number): number {
    return this.spec.equilibrium?.(this.require(type)) ?? 0;
  }

  init(): void {
    const { typeCount } = this.context.topology[this.kind];
    this.byType = Array.from({ length: typeCount }, (_, k) => this.spec.term(this.require(k + 1), this.context));
  }

  compute(level: Level, tally: Tally): void {
    this.loop.run(this.byType, level, tally);
  }

  single(term: number): { energy: number; forces: Float64Array } {
    return this.loop.single(this.byType, term);
  }

  protected require(type: number): Values<F> {
    const given = this.given.get(type);
    if (given) return given;
    const hint = `Set them first: ${this.kind}_coeff ${type} ${this.fields.join(' ')}`;
    throw new ScriptError(`The coefficients of ${this.kind} type ${type} are not set.`, { hint });
  }
}

export function coeffGrammar(kind: BondedKind, fields: Pattern): Pattern {
  return { type: typeRange(kind), values: fields };
}

export function defineBonded<F extends Fields>(kind: BondedKind, spec: BondedSpec<F>): Definition<BondedKind> {
  const { name, summary, coeff } = spec;
  return definer<BondedKind>(kind)({
    name,
    summary,
    args: {},
    coeff: coeffGrammar(kind, coeff),
    create: (_, context) => new TypedTerms(kind, spec, context),
  });
}
