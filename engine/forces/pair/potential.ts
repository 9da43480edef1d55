/** The machinery of pair styles whose energy is a function of distance, with coefficients for each pair of types. */
import { ScriptError } from '../../../language/errors.ts';
import { type Arg, argOf, number, type Rest } from '../../../language/grammar/index.ts';
import { type Context, definePair, type Definition } from '../../definitions.ts';
import type { Interactions } from '../../neighbors/neighbors.ts';
import type { Units } from '../../system/units.ts';
import { LEVEL, type Level, type Tally } from '../tally.ts';
import { coeffGrammar, Coefficients, type CoefficientSpec, type Numbers, pairKey, typePairs } from './coefficients.ts';
import { addSelfEnergy, type CoulombKind, loadCoulomb } from './coulomb.ts';
import { bondedTreatment, type PairKernel, PairLoop, type PairValue, weightsOf } from './loop.ts';
import { MIXERS, type MixingRule } from './mixing.ts';
import { defaultOptions, type Pair, type PairOptions, type PairRecord } from './pair.ts';
import { type TailIntegrals, tailSums } from './tail.ts';

/**
 * The functions below get the arguments of `pair_style` and of `pair_coeff` together. Of these, `cutoff` is that of the
 * formula, `coulombCutoff` that of the Coulomb part, and `coulombInner` is where that begins to be switched off.
 */
export interface PotentialSpec extends CoefficientSpec {
  readonly name: string;
  readonly summary: string;
  readonly kernel: PairKernel;
  /** The arguments of `pair_style`, with the defaults filled in. */
  readonly args: Arg<Numbers>;
  readonly coulomb?: CoulombKind;
  /** Whether the energy is always shifted to zero at the cutoff. */
  readonly endsAtZero?: boolean;
  /** The distance at which the formula is cut off, if it is not `cutoff`. */
  range?(values: Numbers): number;
  readonly defaultMix?: MixingRule;
  /** The kernel's own constants for a pair of types, and those that all pairs share. */
  constants(values: Numbers, units: Units): number[];
  shared?(style: Numbers): number[];
  tail?(values: Numbers): TailIntegrals;
}

export const cutoffArg = (description = 'cutoff'): Arg<number> => number(description, { unit: 'distance', min: 0 });

/** For the many styles with one cutoff, which a pair of types may override. */
export const ONE_CUTOFF = {
  args: argOf({ cutoff: cutoffArg() }),
  extras: { cutoff: cutoffArg('cutoff for these types') },
};

export class Potential implements Pair, Interactions {
  readonly options: PairOptions;
  acts?: Pair['acts'];
  protected readonly coefficients: Coefficients;
  protected readonly loop: PairLoop;
  /** Times the volume. */
  private tail = { energy: 0, virial: 0 };

  constructor(
    private readonly spec: PotentialSpec,
    protected style: Numbers,
    protected readonly context: Context,
  ) {
    this.options = defaultOptions(spec.defaultMix);
    this.coefficients = new Coefficients(spec, context.atoms);
    this.loop = new PairLoop(spec.kernel, this, context);
  }

  get name(): string {
    return this.spec.name;
  }

  get settings(): number[] {
    return Object.values(this.style);
  }

  get fields(): readonly string[] {
    return this.coefficients.fields;
  }

  get longRangeCutoff(): number | undefined {
    return this.spec.coulomb === 'screened' ? this.style.coulombCutoff : undefined;
  }

  get parts(): Interactions[] {
    return [this];
  }

  /** Sums that count every pair, as Ewald's does, must see the excluded ones to take them off again. */
  get bonded(): Interactions['bonded'] {
    return bondedTreatment(weightsOf(this, this.context), this.countsExcluded);
  }

  isSet(first: number, second: number): boolean {
    return this.coefficients.has(first, second);
  }

  restyle(words: Rest): void {
    this.style = words.read(this.spec.args);
    this.coefficients.restyle(this.style);
  }

  setCoefficients(words: Rest): void {
    this.coefficients.read(words, this.style);
  }

  records(mixed: boolean): PairRecord[] {
    return this.coefficients.records(mixed ? MIXERS[this.options.mix] : undefined);
  }

  restore(record: PairRecord): void {
    this.coefficients.restore(record);
  }

  cutoff(first: number, second: number): number {
    const { cutoff, coulombCutoff } = this.values(first, second);
    return Math.max(cutoff, coulombCutoff);
  }

  endCoefficients(): { epsilon: number; sigma: number }[][] | undefined {
    if (!this.fields.includes('epsilon14')) return undefined;
    const types = Array.from({ length: this.context.atoms.typeCount }, (_, k) => k + 1);
    return types.map((first) =>
      types
        .map((second) => this.values(first, second))
        .map(({ epsilon14, sigma14 }) => ({ epsilon: epsilon14, sigma: sigma14 })),
    );
  }

  init(quiet = false): void {
    const { spec, options } = this;
    const { atoms, log } = this.context;
    const acting = typePairs(atoms).filter((pair) => this.acts?.(...pair) ?? true);
    if (options.shift && options.tail) throw new ScriptError('pair_modify shift and tail cannot both be on.');
    this.loop.blocks.shared.assign(spec.shared?.(this.style) ?? []);
    if (spec.coulomb) loadCoulomb(spec.coulomb, this.loop.blocks.coulomb, this.style, this, this.context);
    const load = (offset: (first: number, second: number) => number): void =>
      this.loop.load((first, second) => {
        const values = this.values(first, second);
        return [
          values.cutoff ** 2,
          offset(first, second),
          ...spec.constants(values, this.context.world.units),
          ...(spec.coulomb ? [values.coulombCutoff ** 2] : []),
        ];
      });
    load(() => 0);
    if (options.shift || spec.endsAtZero) {
      const offsets = new Map(acting.map((pair) => [pairKey(...pair), this.offset(...pair)]));
      load((first, second) => offsets.get(pairKey(first, second)) ?? 0);
    }
    this.tail = options.tail
      ? tailSums(this.name, spec.tail && ((first, second) => this.tailOf(first, second)), this.context)
      : { energy: 0, virial: 0 };
    const unlike = (atoms.typeCount * (atoms.typeCount - 1)) / 2;
    const mixed = acting.filter((pair) => !this.isSet(...pair)).length;
    if (!quiet) log.write(`Generated ${mixed} of ${unlike} mixed pair_coeff terms from ${options.mix} mixing rule\n`);
  }

  compute(level: Level, tally: Tally, adds: boolean): boolean {
    const { atoms, box } = this.context;
    if (!this.options.compute) return false;
    if (this.spec.coulomb) {
      this.loop.copyToSites(atoms.pointer('q'));
      this.loop.roughen();
    }
    const done = this.loop.compute(level, tally, adds);
    if (level === LEVEL.forces) return done;
    if (this.spec.coulomb === 'shifted' || this.spec.coulomb === 'wolf')
      addSelfEnergy(this.spec.coulomb, this.style, tally, this.context);
    tally.energy.tail += this.tail.energy / box.volume;
    tally.energy.vdwl += this.tail.energy / box.volume;
    for (let k = 0; k < 3; k++) tally.virial.pair[k] += this.tail.virial / box.volume;
    return done;
  }

  single(first: number, second: number, distanceSquared: number, chargeProduct = 0, level = 0): PairValue {
    const { forces } = this.context;
    const { cutoff, coulombCutoff, scale } = this.values(first, second);
    const { formula, coulomb } = this.loop.single(first, second, distanceSquared);
    const weights = weightsOf(this, this.context);
    const [lj, coul] = level > 0 ? [weights.lj[level - 1], weights.coul[level - 1]] : [1, 1];
    const weight = distanceSquared < cutoff ** 2 ? lj : 0;
    const product = distanceSquared < coulombCutoff ** 2 ? scale * chargeProduct * forces.coulombConstant : 0;
    // An Ewald sum has counted the whole of a weighted pair, so the share that is not wanted comes off in full.
    const whole = this.countsExcluded ? { energy: distanceSquared ** -0.5, force: distanceSquared ** -1.5 } : coulomb;
    return {
      energy:
        weight * (formula.energy - this.offset(first, second)) + product * (coulomb.energy - (1 - coul) * whole.energy),
      force: weight * formula.force + product * (coulomb.force - (1 - coul) * whole.force),
    };
  }

  dispose(): void {
    this.loop.release();
  }

  private get countsExcluded(): boolean {
    return ['screened', 'shifted', 'wolf'].includes(this.spec.coulomb ?? '') || this.longRangeCutoff !== undefined;
  }

  /** With the cutoffs that the kernel uses. Types that it does not act between get cutoffs of 0. */
  private values(first: number, second: number): Numbers {
    const scale = this.options.typeScales?.get(pairKey(first, second)) ?? 1;
    const none = { cutoff: 0, coulombCutoff: 0, scale };
    if (this.acts?.(first, second) === false)
      return { ...this.style, ...Object.fromEntries(this.fields.map((name) => [name, 1])), ...none };
    const values = Object.assign(none, this.style, this.coefficients.of(first, second, MIXERS[this.options.mix]));
    values.cutoff = this.spec.range?.(values) ?? values.cutoff;
    return values;
  }

  private tailOf(first: number, second: number): TailIntegrals | undefined {
    const values = this.values(first, second);
    return values.cutoff > 0 ? this.spec.tail?.(values) : undefined;
  }

  private offset(first: number, second: number): number {
    const { cutoff } = this.values(first, second);
    return (this.options.shift || this.spec.endsAtZero) && cutoff > 0
      ? this.loop.single(first, second, cutoff ** 2).formula.energy
      : 0;
  }
}

export function definePairPotential(spec: PotentialSpec): Definition<'pair'> {
  const { name, summary, args } = spec;
  return definePair({
    name,
    summary,
    args,
    coeff: coeffGrammar(spec),
    create: (style, context) => new Potential(spec, style, context),
  });
}
