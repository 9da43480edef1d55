/** What the styles of bonds, angles, dihedrals and impropers share: coefficients by type, and the loop over terms. */
import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  argOf,
  either,
  type Pattern,
  type Rest,
  typeRange,
  variant,
} from '../../../language/grammar/index.ts';
import { type Context, definer, type Definition } from '../../definitions.ts';
import type { BondedKind } from '../../system/topology.ts';
import type { Fields } from '../pair/coefficients.ts';
import type { Level, Tally } from '../tally.ts';
import type { Formula } from './formula.ts';
import { TermLoop } from './term-loop.ts';

export interface Bonded {
  readonly name: string;
  /** The names of the arguments of `*_coeff` after the type, and then those of its cross terms. */
  readonly fields: readonly string[];
  /** The keyword of each cross term, with how many of the last `fields` are its. */
  readonly crossTerms?: readonly (readonly [keyword: string, count: number])[];
  /** The arguments of `*_style`, if it has any that a restart file keeps. */
  readonly settings?: readonly (number | string)[];
  /** The styles that it is made of, if it is a hybrid. */
  readonly members?: readonly Bonded[];
  /** Takes the arguments of `*_coeff`. A row of a data file has no keyword for its cross term, so that is given. */
  setCoefficients(words: Rest, crossTerm?: string): void;
  /** In the order of `fields`, if they have been set. Angles among them are in degrees. */
  coefficients(type: number): readonly number[] | undefined;
  restore(type: number, values: readonly number[]): void;
  /** The length of a bond, or the size of an angle in radians, at rest. */
  equilibrium(type: number): number;
  /** The parts of the energy of terms of one type. */
  formulas(type: number): Formula[];
  init(): void;
  dispose(): void;
  /** Adds to the atoms' forces, and to the tally as far as the level asks. */
  compute(level: Level, tally: Tally): void;
  /** For analysis: one term's energy, and in `forces` three numbers for each of its atoms. */
  single(term: number): { energy: number; forces: Float64Array };
}

/** The loop over terms, for any style. */
export abstract class BondedStyle {
  private readonly loop: TermLoop;

  constructor(
    protected readonly kind: BondedKind,
    protected readonly context: Context,
  ) {
    this.loop = new TermLoop(context.topology[kind], context);
  }

  abstract formulas(type: number): Formula[];

  init(): void {
    this.loop.load(Array.from({ length: this.context.topology[this.kind].typeCount }, (_, k) => this.formulas(k + 1)));
  }

  dispose(): void {
    this.loop.release();
  }

  compute(level: Level, tally: Tally): void {
    this.loop.run(level, tally);
  }

  single(term: number): { energy: number; forces: Float64Array } {
    return this.loop.single(term);
  }

  protected unset(type: number, form: string): never {
    const hint = `Set them first: ${this.kind}_coeff ${type} ${form}`;
    throw new ScriptError(`The coefficients of ${this.kind} type ${type} are not set.`, { hint });
  }
}

export type Values<F extends Fields> = Readonly<Record<keyof F, number>>;

export interface BondedSpec<F extends Fields> {
  readonly name: string;
  readonly summary: string;
  readonly coeff: F;
  /** By keyword: further coefficients, each set with a command of its own. All names must differ. */
  readonly crossTerms?: Readonly<Record<string, Fields>>;
  /** It is called before each run. */
  term(coefficients: Values<F> & Values<Fields>, context: Context): Formula | Formula[];
  equilibrium?(coefficients: Values<F>): number;
}

export function coeffGrammar(kind: BondedKind, fields: Pattern): Pattern {
  return { type: typeRange(kind), values: fields };
}

function anyPart({ coeff, crossTerms }: Pick<BondedSpec<Fields>, 'coeff' | 'crossTerms'>): Arg<Values<Fields>> {
  return crossTerms
    ? either(
        coeff,
        variant('cross term', crossTerms).map(({ value }) => value),
      )
    : argOf(coeff);
}

export class TypedTerms<F extends Fields> extends BondedStyle implements Bonded {
  readonly name: string;
  readonly fields: readonly string[];
  readonly crossTerms: NonNullable<Bonded['crossTerms']>;
  private readonly given = new Map<number, Values<Fields>>();

  constructor(
    kind: BondedKind,
    private readonly spec: BondedSpec<F>,
    context: Context,
  ) {
    super(kind, context);
    this.name = spec.name;
    const crossTerms = Object.entries(spec.crossTerms ?? {});
    this.fields = [spec.coeff, ...crossTerms.map(([, fields]) => fields)].flatMap((fields) => Object.keys(fields));
    this.crossTerms = crossTerms.map(([keyword, fields]) => [keyword, Object.keys(fields).length]);
  }

  setCoefficients(words: Rest, crossTerm?: string): void {
    const part = crossTerm === undefined ? anyPart(this.spec) : this.spec.crossTerms?.[crossTerm];
    if (!part) throw new ScriptError(`${this.kind}_style ${this.name} has no cross terms.`);
    const { types, values } = words.read({ types: typeRange(this.kind), values: argOf(part) as Arg<Values<Fields>> });
    for (const type of types) this.given.set(type, { ...this.given.get(type), ...values });
  }

  coefficients(type: number): number[] | undefined {
    const given = this.given.get(type);
    return given && this.fields.every((field) => field in given) ? this.fields.map((field) => given[field]) : undefined;
  }

  restore(type: number, values: readonly number[]): void {
    this.given.set(type, Object.fromEntries(this.fields.map((field, k) => [field, values[k]])));
  }

  equilibrium(type: number): number {
    return this.spec.equilibrium?.(this.require(type)) ?? 0;
  }

  formulas(type: number): Formula[] {
    return [this.spec.term(this.require(type), this.context)].flat();
  }

  private require(type: number): Values<F> & Values<Fields> {
    const given = this.given.get(type);
    for (const [keyword, fields] of Object.entries({ '': this.spec.coeff, ...this.spec.crossTerms })) {
      const names = Object.keys(fields);
      if (!given || names.some((name) => !(name in given))) this.unset(type, [keyword, ...names].join(' ').trim());
    }
    return given as Values<F> & Values<Fields>;
  }
}

export function defineBonded<F extends Fields>(kind: BondedKind, spec: BondedSpec<F>): Definition<BondedKind> {
  const { name, summary } = spec;
  const coeff = coeffGrammar(kind, anyPart(spec));
  return definer<BondedKind>(kind)({
    name,
    summary,
    args: {},
    coeff,
    create: (_, context) => new TypedTerms(kind, spec, context),
  });
}
