/** The unit of a keyword or of `c_ID[2]`, `f_ID` or `v_name`, from the commands that defined them. */
import { unitOf, type Quantity, type UnitStyle } from '../quantities.ts';
import { attributeMeasure, COMPUTES, FIXES, type Inputs, type Measure, type Outputs } from './styles.ts';

export type Definer = 'compute' | 'fix' | 'variable';

/** What is known of a script at some moment. */
export interface Known {
  readonly units?: UnitStyle;
  readonly dimension?: number;
  /** Whether thermo output divides extensive values by the number of atoms. */
  readonly norm?: boolean;
  /** The style and its arguments. */
  definition(command: Definer, id: string): readonly string[] | undefined;
  keyword(name: string): { readonly unit?: Quantity; readonly extensive?: boolean } | undefined;
}

/** The style and its arguments, if the words are those of a `compute`, `fix` or `variable` command. */
export function definitionIn(words: readonly string[]): readonly string[] | undefined {
  return /^(compute|fix|variable)$/.test(words[0]) ? words.slice(words[0] === 'variable' ? 2 : 3) : undefined;
}

const REFERENCE = /^([cfv])_(\w+)(?:\[(\d+)\])?(?:\[(\d+)\])?$/;
const ACCELERATOR = /\/(omp|opt|gpu|intel|kk(\/\w+)?)$/;
/** Definitions may refer to each other in a circle. */
const MAX_DEPTH = 16;

interface Reference {
  readonly outputs: Outputs;
  readonly indices: readonly number[];
}

function pick({ outputs }: Reference, shape: keyof Outputs, index = 1): Measure | undefined {
  const measures = outputs[shape];
  return typeof measures === 'function' ? measures(index) : measures;
}

export class ResultUnits implements Inputs {
  constructor(
    private readonly known: Known,
    private readonly depth = 0,
  ) {}

  /** Such as `eV/atom`. Empty if it is not known. */
  text(measure: Measure | undefined): string {
    const { units, dimension } = this.known;
    return measure && units ? unitOf(measure.unit, units, dimension) + (measure.normalized ? '/atom' : '') : '';
  }

  /** Of a column of thermo output, by its keyword or reference. */
  ofColumn(word: string): string {
    return this.text(this.asPrinted(this.number(word)));
  }

  number(word: string): Measure | undefined {
    const reference = this.read(word);
    if (!reference) {
      const { unit, extensive } = this.known.keyword(word) ?? {};
      return this.asPrinted(unit && { unit, extensive });
    }
    const { indices } = reference;
    return pick(reference, (['scalar', 'vector', 'array'] as const)[indices.length], indices.at(-1));
  }

  perAtom(word: string): Measure | undefined {
    const reference = this.read(word);
    return reference ? pick(reference, 'perAtom', reference.indices.at(0)) : attributeMeasure(word);
  }

  /** Row 0 stands for all of them. */
  row(word: string, row: number): Measure | undefined {
    const reference = this.read(word);
    const column = reference?.indices.at(0);
    return reference && (column === undefined ? pick(reference, 'vector', row) : pick(reference, 'array', column));
  }

  private asPrinted(measure: Measure | undefined): Measure | undefined {
    const { norm } = this.known;
    if (!measure?.extensive) return measure;
    return norm === undefined ? undefined : { unit: measure.unit, normalized: norm };
  }

  private read(word: string): Reference | undefined {
    const match = REFERENCE.exec(word);
    if (!match) return undefined;
    const [, source, id, ...indices] = match;
    const outputs = this.depth < MAX_DEPTH ? this.outputsOf(source, id) : {};
    return { outputs, indices: indices.filter(Boolean).map(Number) };
  }

  private outputsOf(source: string, id: string): Outputs {
    const { known } = this;
    const inputs = new ResultUnits(known, this.depth + 1);
    if (source === 'v') {
      const [style, formula = ''] = known.definition('variable', id) ?? [];
      if (style === 'atom') return { perAtom: inputs.perAtom(formula.trim()) };
      // Thermo output never divides a variable, though a keyword in its formula is as thermo would print it.
      const measure = style === 'equal' ? inputs.number(formula.trim()) : undefined;
      return { scalar: measure && { ...measure, extensive: false } };
    }
    const [name = '', ...args] = (source === 'f' ? known.definition('fix', id) : this.computeNamed(id)) ?? [];
    const style = (source === 'f' ? FIXES : COMPUTES).get(name.replace(ACCELERATOR, '')) ?? {};
    return typeof style === 'function' ? style(args, inputs) : style;
  }

  /** Also those that thermo output, thermostats and barostats make for themselves. */
  private computeNamed(id: string): readonly string[] | undefined {
    const [, owner = '', kind] = /^(.+)_(temp|press|pe)$/.exec(id) ?? [];
    const isMade = owner === 'thermo' || this.known.definition('fix', owner) !== undefined;
    return this.known.definition('compute', id) ?? (isMade ? [kind.replace('press', 'pressure')] : undefined);
  }
}
