/** The machinery of pair styles whose energy is a function of distance, with coefficients for each pair of types. */
import { ScriptError } from '../../../language/errors.ts';
import { type Arg, argOf, number, type Rest } from '../../../language/grammar/index.ts';
import { type Context, type Definition, definePair } from '../../definitions.ts';
import { AXES } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { LEVEL, type Level, type Tally } from '../tally.ts';
import { Coefficients, type CoefficientSpec, coeffGrammar, type Numbers } from './coefficients.ts';
import { loadScreened, switchConstants } from './coulomb.ts';
import { type PairKernel, PairLoop, type PairValue } from './loop.ts';
import { MIXERS, type MixingRule } from './mixing.ts';
import { defaultOptions, type Pair, type PairOptions, type PairRecord } from './pair.ts';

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
  readonly coulomb?: 'bare' | 'switched' | 'screened';
  readonly defaultMix?: MixingRule;
  /** The kernel's own constants for a pair of types, and those that all pairs share. */
  constants(values: Numbers): number[];
  shared?(style: Numbers): number[];
  /** ∫ E r² dr and -∫ (dE/dr) r³ dr from the cutoff to infinity. */
  tail?(values: Numbers): { energy: number; virial: number };
}

export const cutoffArg = (description = 'cutoff'): Arg<number> => number(description, { unit: 'distance', min: 0 });

/** For the many styles with one cutoff, which a pair of types may override. */
export const ONE_CUTOFF = {
  args: argOf({ cutoff: cutoffArg() }),
  extras: { cutoff: cutoffArg('cutoff for these types') },
};

class Potential implements Pair {
  readonly options: PairOptions;
  private readonly coefficients: Coefficients;
  private readonly loop: PairLoop;
  /** Times the volume. */
  private tail = { energy: 0, virial: 0 };

  constructor(
    private readonly spec: PotentialSpec,
    private style: Numbers,
    private readonly context: Context,
  ) {
    this.options = defaultOptions(spec.defaultMix);
    this.coefficients = new Coefficients(spec, context.atoms);
    this.loop = new PairLoop(spec.kernel, spec.coulomb !== undefined, context);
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

  init(): void {
    const { spec, options, coefficients } = this;
    const { atoms, log } = this.context;
    if (options.shift && options.tail) throw new ScriptError('pair_modify shift and tail cannot both be on.');
    this.loop.blocks.shared.assign(spec.shared?.(this.style) ?? []);
    this.loadCoulomb();
    const load = (offset: (first: number, second: number) => number): void =>
      this.loop.load((first, second) => {
        const values = this.values(first, second);
        return [
          values.cutoff ** 2,
          offset(first, second),
          ...spec.constants(values),
          ...(spec.coulomb ? [values.coulombCutoff ** 2] : []),
        ];
      });
    load(() => 0);
    if (options.shift) {
      const offsets = new Map(coefficients.typePairs().map((pair) => [pair.join(' '), this.offset(...pair)]));
      load((first, second) => offsets.get(`${Math.min(first, second)} ${Math.max(first, second)}`) ?? 0);
    }
    this.tail = options.tail ? this.tailSums() : { energy: 0, virial: 0 };
    const unlike = (atoms.typeCount * (atoms.typeCount - 1)) / 2;
    const mixed = coefficients.typePairs().length - coefficients.givenCount;
    log.write(`Generated ${mixed} of ${unlike} mixed pair_coeff terms from ${options.mix} mixing rule\n`);
  }

  compute(level: Level, tally: Tally): void {
    const { atoms, box } = this.context;
    if (this.options.compute) this.loop.compute(level, tally);
    else atoms.f.fill(0, 0, STRIDE * atoms.count);
    if (level === LEVEL.forces || !this.options.tail) return;
    tally.energy.tail = this.tail.energy / box.volume;
    tally.energy.vdwl += tally.energy.tail;
    for (let k = 0; k < 3; k++) tally.virial.pair[k] += this.tail.virial / box.volume;
  }

  single(first: number, second: number, distanceSquared: number, chargeProduct = 0, level = 0): PairValue {
    const { forces, topology } = this.context;
    const { cutoff, coulombCutoff } = this.values(first, second);
    const { formula, coulomb } = this.loop.single(first, second, distanceSquared);
    const [lj, coul] = level > 0 ? [topology.special.lj[level - 1], topology.special.coul[level - 1]] : [1, 1];
    const weight = distanceSquared < cutoff ** 2 ? lj : 0;
    const product = distanceSquared < coulombCutoff ** 2 ? chargeProduct * forces.coulombConstant : 0;
    // An Ewald sum has counted the whole of a weighted pair, so the share that is not wanted comes off in full.
    const whole =
      this.spec.coulomb === 'screened' ? { energy: distanceSquared ** -0.5, force: distanceSquared ** -1.5 } : coulomb;
    return {
      energy:
        weight * (formula.energy - this.offset(first, second)) + product * (coulomb.energy - (1 - coul) * whole.energy),
      force: weight * formula.force + product * (coulomb.force - (1 - coul) * whole.force),
    };
  }

  dispose(): void {
    this.loop.release();
  }

  private values(first: number, second: number): Numbers {
    return {
      cutoff: 0,
      coulombCutoff: 0,
      ...this.style,
      ...this.coefficients.of(first, second, MIXERS[this.options.mix]),
    };
  }

  private offset(first: number, second: number): number {
    const { cutoff } = this.values(first, second);
    return this.options.shift && cutoff > 0 ? this.loop.single(first, second, cutoff ** 2).formula.energy : 0;
  }

  private loadCoulomb(): void {
    const { atoms, forces } = this.context;
    const { coulombInner, coulombCutoff } = this.style;
    const { coulomb } = this.loop.blocks;
    if (this.spec.coulomb && !atoms.columns.has('q')) {
      throw new ScriptError(`pair_style ${this.name} needs charges, and atom_style ${atoms.style} has none.`, {
        hint: 'Use atom_style charge or full.',
      });
    }
    if (this.spec.coulomb === 'switched') coulomb.assign(switchConstants(coulombInner, coulombCutoff));
    if (this.spec.coulomb === 'screened')
      loadScreened(coulomb, forces.kspace?.splitting ?? 0, coulombCutoff, this.options);
  }

  /** E = 2π/V Σ Ni Nj ∫ E r² dr over ordered pairs of types, and likewise for each diagonal virial component. */
  private tailSums(): { energy: number; virial: number } {
    const { atoms, box, warn } = this.context;
    const sums = { energy: 0, virial: 0 };
    if (box.dimension === 2) throw new ScriptError('A tail correction needs three dimensions.');
    if (!this.spec.tail) {
      warn(`pair_style ${this.name} has no tail correction, so pair_modify tail adds nothing.`);
      return sums;
    }
    if (!AXES.every((axis) => box.isPeriodic(axis)))
      warn('The tail correction assumes a periodic box, and this one is not.');
    const counts = new Array<number>(atoms.typeCount + 1).fill(0);
    for (const type of atoms.type.subarray(0, atoms.count)) counts[type]++;
    for (const [first, second] of this.coefficients.typePairs()) {
      const values = this.values(first, second);
      if (values.cutoff === 0) continue;
      const { energy, virial } = this.spec.tail(values);
      const weight = 2 * Math.PI * counts[first] * counts[second] * (first === second ? 1 : 2);
      sums.energy += weight * energy;
      sums.virial += (weight * virial) / 3;
    }
    return sums;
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
