import { ScriptError } from '../../../language/errors.ts';
import { choice, file, many, type Rest, text } from '../../../language/grammar/index.ts';
import type { Context } from '../../definitions.ts';
import type { Interactions } from '../../neighbors/neighbors.ts';
import { bondedTreatment, type PairKernel, PairLoop, type PairValue, weightsOf } from '../pair/loop.ts';
import { defaultOptions, type Pair, type PairRecord } from '../pair/pair.ts';
import type { Level, Tally } from '../tally.ts';

const everyType = choice('range of types', { '*': 'A many-body potential is set for all types at once.' });

export const FILE_AND_ELEMENTS = {
  typeI: everyType,
  typeJ: everyType,
  name: file('potential file', 'read'),
  elements: many(text('element of the next atom type, or NULL for none')),
};

/** What `* * file element ...` says. `elements` are the different names, and `byType` is for `elementOf`. */
export interface ElementChoice {
  readonly name: string;
  readonly elements: string[];
  readonly byType: number[];
}

/** A many-body style, whose parameters come from files and belong to elements. Each atom type is one element, or none. */
export abstract class ElementStyle implements Pair, Interactions {
  readonly options = defaultOptions();
  readonly manyBody = true;
  readonly setAtOnce: boolean = true;
  readonly settings: readonly number[] = [];
  readonly fields = [];
  acts?: Pair['acts'];
  /** By type less one: the index of its element, or -1. */
  protected elementOf: number[] = [];
  protected range = 0;
  protected readonly loop: PairLoop;

  constructor(
    readonly name: string,
    kernel: PairKernel,
    readonly full: boolean,
    protected readonly context: Context,
  ) {
    this.loop = new PairLoop(kernel, this, context);
  }

  abstract restyle(words: Rest): void;
  abstract setCoefficients(words: Rest): void;
  /** Fills the kernel's constants and sets `range`. Returns the number of elements. */
  protected abstract load(): number;

  get parts(): Interactions[] {
    return [this];
  }

  get bonded(): Interactions['bonded'] {
    return bondedTreatment(weightsOf(this, this.context), false);
  }

  isSet(first: number, second: number): boolean {
    return this.elementOf[first - 1] >= 0 && this.elementOf[second - 1] >= 0;
  }

  cutoff(first: number, second: number): number {
    return this.isSet(first, second) && (this.acts?.(first, second) ?? true) ? this.range : 0;
  }

  records(): PairRecord[] {
    return [];
  }

  restore(): void {
    throw new ScriptError(`The coefficients of pair_style ${this.name} must be given with pair_coeff.`);
  }

  init(): void {
    const types = Array.from({ length: this.context.atoms.typeCount }, (_, k) => k + 1);
    const unset = this.acts ? undefined : types.find((type) => !this.isSet(type, type));
    if (unset) {
      throw new ScriptError(`pair_style ${this.name} has no element for atom type ${unset}.`, {
        hint: 'Give one with pair_coeff. NULL is only for hybrid styles.',
      });
    }
    const elements = this.load();
    this.loop.loadElements(
      types.map((type) => this.elementOf[type - 1] ?? -1),
      elements,
      this.range,
    );
  }

  compute(level: Level, tally: Tally, adds: boolean): boolean {
    return this.options.compute && this.loop.compute(level, tally, adds);
  }

  single(..._pair: Parameters<Pair['single']>): PairValue {
    throw new ScriptError(`pair_style ${this.name} has no energy for a single pair of atoms.`);
  }

  dispose(): void {
    this.loop.release();
  }

  protected readElements(words: Rest): ElementChoice {
    const { name, elements: given } = words.read(FILE_AND_ELEMENTS);
    const { typeCount } = this.context.atoms;
    if (given.length !== typeCount) {
      throw new ScriptError(
        `There are ${typeCount} atom types, so pair_coeff needs ${typeCount} element names, not ${given.length}.`,
        { word: given[0] },
      );
    }
    const elements = [...new Set(given)].filter((element) => element !== 'NULL');
    return { name, elements, byType: given.map((element) => elements.indexOf(element)) };
  }
}
