/** The machinery of styles with parameters for each three elements. */
import { ScriptError, suggest } from '../../../language/errors.ts';
import { type Arg, argOf, type Rest } from '../../../language/grammar/index.ts';
import { type Context, type Definition, definePair } from '../../definitions.ts';
import { readTriplets } from '../../formats/potentials/triplets.ts';
import { faultAt } from '../../formats/rows.ts';
import type { Units } from '../../system/units.ts';
import type { Numbers } from '../pair/coefficients.ts';
import type { PairKernel } from '../pair/loop.ts';
import { openPotential } from '../potential-files.ts';
import { ElementStyle, FILE_AND_ELEMENTS } from './element-style.ts';

interface TripletSpec<Field extends string> {
  readonly name: string;
  readonly summary: string;
  readonly kernel: PairKernel;
  readonly args?: Arg<Numbers>;
  /** The parameters in the order of the file; those that may be negative; and those that are energies. */
  readonly fields: readonly Field[];
  readonly signed: readonly Field[];
  readonly energies: readonly Field[];
  /** What else is wrong with an entry, if anything. */
  fault?(values: Record<Field, number>): string | undefined;
  /** The kernel's constants, and how far they reach. */
  constants(values: Record<Field, number>, style: Numbers, units: Units): { range: number; constants: number[] };
}

class TripletStyle<Field extends string> extends ElementStyle {
  /** With the third element running fastest. */
  private entries: Record<Field, number>[] = [];

  constructor(
    private readonly spec: TripletSpec<Field> & { readonly args: Arg<Numbers> },
    private style: Numbers,
    context: Context,
  ) {
    super(spec.name, spec.kernel, true, context);
  }

  restyle(words: Rest): void {
    this.style = words.read(this.spec.args);
  }

  setCoefficients(words: Rest): void {
    const { spec } = this;
    const { name, elements, byType } = this.readElements(words);
    const { rows, energyScale } = openPotential(name, this.context);
    const all = readTriplets(rows, spec.fields);
    const known = new Set(all.flatMap((entry) => entry.elements));
    const absent = elements.find((element) => !known.has(element));
    if (absent)
      throw new ScriptError(`${name} has no element ${absent}.`, { word: absent, hint: suggest(absent, known) });
    const triplets = elements.flatMap((a) => elements.flatMap((b) => elements.map((c) => `${a} ${b} ${c}`)));
    this.entries = triplets.map((triplet) => {
      const found = all.filter((entry) => entry.elements.join(' ') === triplet);
      if (found.length === 0) throw new ScriptError(`${name} has no entry for ${triplet}.`, { word: name });
      const [{ values, line }] = found;
      if (found.length > 1) throw faultAt(name, found[1].line, `repeats the entry for ${triplet} from line ${line}.`);
      const negative = spec.fields.find((field) => values[field] < 0 && !spec.signed.includes(field));
      const fault = negative ? `${negative} cannot be negative` : spec.fault?.(values);
      if (fault) throw faultAt(name, line, `: ${fault}.`);
      return { ...values, ...Object.fromEntries(spec.energies.map((field) => [field, values[field] * energyScale])) };
    });
    this.elementOf = byType;
  }

  protected load(): number {
    const loaded = this.entries.map((values) => this.spec.constants(values, this.style, this.context.world.units));
    this.range = loaded.reduce((longest, { range }) => Math.max(longest, range), 0);
    this.loop.blocks.shared.assign(loaded.flatMap(({ constants }) => constants));
    return Math.round(Math.cbrt(loaded.length));
  }
}

export function defineTripletStyle<const Field extends string>(spec: TripletSpec<Field>): Definition<'pair'> {
  const { name, summary, args = argOf({}) } = spec;
  return definePair({
    name,
    summary,
    args,
    coeff: FILE_AND_ELEMENTS,
    create: (style, context) => new TripletStyle({ ...spec, args }, style, context),
  });
}
