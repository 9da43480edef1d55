/** Four-site water. The oxygen's charge sits on a massless site M, on the bisector of the H-O-H angle. */
import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  argOf,
  number,
  type Rest,
  text,
  type,
  type TypeKind,
  type ValueOf,
} from '../../../language/grammar/index.ts';
import type { Context, Definition } from '../../definitions.ts';
import { type Vector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { type Level, Tally, TALLY_STRIDE } from '../tally.ts';
import { coeffGrammar, typePairs } from './coefficients.ts';
import { Composite } from './composite.ts';
import { COULOMB_CUT, COULOMB_LONG } from './coul.ts';
import { LJ_CUT, TWO_CUTOFFS } from './lj-cut.ts';
import type { PairValue } from './loop.ts';
import type { ChargeSites, PairRecord } from './pair.ts';
import { cutoffArg, Potential, type PotentialSpec } from './potential.ts';

const KINDS: readonly TypeKind[] = ['atom', 'atom', 'bond', 'angle'];

/** The types are kept as words: they may be labels that the script has yet to define. */
const WATER = {
  oxygen: text('atom type of the oxygen'),
  hydrogen: text('atom type of the hydrogens'),
  bond: text('type of the O-H bond'),
  angle: text('type of the H-O-H angle'),
  offset: number('distance from the oxygen to its charge', { unit: 'distance', min: 0 }),
};

/** Only the styles with Lennard-Jones forces have `cutoff`. */
type Cutoffs = { coulombCutoff: number; cutoff?: number };
type Style = ValueOf<typeof WATER> & { cutoffs: Cutoffs };

/** Its list is built from the atoms, so it reaches farther by what the charges can be from them. */
class Displaced extends Potential {
  margin = 0;

  override cutoff(first: number, second: number): number {
    const cutoff = super.cutoff(first, second);
    return cutoff > 0 ? cutoff + this.margin : 0;
  }
}

/** The first member holds what `pair_coeff` gives. */
class Tip4p extends Composite implements ChargeSites {
  private readonly dispersion?: Potential;
  private readonly coulomb: Displaced;
  private style: Style;
  private water = { oxygen: 0, hydrogen: 0, share: 0 };

  constructor(
    readonly name: string,
    electrostatics: PotentialSpec,
    private readonly args: Arg<Style>,
    private words: Rest,
    private readonly context: Context,
  ) {
    super();
    this.style = words.read(args);
    const { cutoff, coulombCutoff } = this.style.cutoffs;
    const acts = (first: number, second: number): boolean => this.acts?.(first, second) ?? true;
    this.coulomb = new Displaced(electrostatics, { coulombCutoff }, context);
    this.coulomb.acts = acts;
    this.members = [this.coulomb];
    if (cutoff === undefined) return;
    this.dispersion = new Potential(LJ_CUT, { cutoff }, context);
    this.members.unshift(this.dispersion);
    // As in LAMMPS, the hydrogens have no Lennard-Jones forces with any type.
    this.dispersion.acts = (first, second) => ![first, second].includes(this.water.hydrogen) && acts(first, second);
  }

  get settings(): number[] {
    return [...this.types(), this.style.offset, ...Object.values(this.style.cutoffs)];
  }

  get fields(): readonly string[] {
    return this.members[0].fields;
  }

  override get chargeSites(): ChargeSites {
    return this;
  }

  isSet(first: number, second: number): boolean {
    return this.members[0].isSet(first, second);
  }

  restyle(words: Rest): void {
    this.style = words.read(this.args);
    this.words = words;
    this.dispersion?.restyle(words.select([5], this.name));
    this.coulomb.restyle(words.select([words.words.length - 1], this.name));
  }

  setCoefficients(words: Rest): void {
    this.members[0].setCoefficients(words);
  }

  records(mixed: boolean): PairRecord[] {
    return this.members[0].records(mixed);
  }

  restore(record: PairRecord): void {
    this.members[0].restore(record);
  }

  init(quiet?: boolean): void {
    const { atoms, forces } = this.context;
    const { bond, angle } = forces.bonded;
    if (!bond || !angle)
      throw new ScriptError(
        `pair_style ${this.name} needs a bond style and an angle style, for the shape of the water.`,
      );
    const [oxygen, hydrogen, bondType, angleType] = this.types();
    if (
      this.dispersion
        ?.records(false)
        .some(({ first, second, values }) => first === hydrogen && second === hydrogen && values[0] !== 0)
    ) {
      throw new ScriptError(`In pair_style ${this.name}, the hydrogens' epsilon must be 0.`, {
        hint: `Write: pair_coeff ${hydrogen} ${hydrogen} 0 0`,
      });
    }
    const height = bond.equilibrium(bondType) * Math.cos(angle.equilibrium(angleType) / 2);
    this.water = { oxygen, hydrogen, share: this.style.offset / height / 2 };
    this.coulomb.margin = 2 * this.style.offset;
    if (this.dispersion)
      for (const [first, second] of typePairs(atoms)) this.coulomb.restore({ first, second, values: [] });
    this.coulomb.options.tail = false;
    this.dispersion?.init(quiet);
    this.coulomb.init(true);
  }

  compute(level: Level, tally: Tally, adds: boolean): boolean {
    const { atoms, neighbors } = this.context;
    if (!this.dispersion?.compute(level, tally, adds) && !adds) atoms.f.fill(0, 0, STRIDE * atoms.count);
    this.around(tally, (own) => {
      neighbors.listOf(this.coulomb)?.sites.follow();
      this.coulomb.compute(level, own, true);
    });
    return true;
  }

  override single(): PairValue {
    throw new ScriptError(`pair_style ${this.name} has no energy for a single pair of atoms.`);
  }

  /** M is a weighted mean of the three atoms, so its force is shared out by the same weights and the virial holds. */
  around(tally: Tally, work: (tally: Tally) => void): void {
    const { atoms, box } = this.context;
    const { x, f, count } = atoms;
    const { share } = this.water;
    const molecules = this.molecules();
    const [places, forces] = [x.slice(0, STRIDE * count), f.slice(0, STRIDE * count)];
    const arm = (from: number, to: number): Vector =>
      box.minimumImage(vector((axis) => places[STRIDE * to + axis] - places[STRIDE * from + axis]));
    const own = new Tally();
    try {
      for (const [o, first, second] of molecules) {
        const [a, b] = [arm(o, first), arm(o, second)];
        for (let axis = 0; axis < 3; axis++) x[STRIDE * o + axis] += share * (a[axis] + b[axis]);
      }
      f.fill(0, 0, STRIDE * count);
      work(own);
    } finally {
      x.set(places);
    }
    const shareOut = (values: Float64Array, stride: number): void => {
      for (const [o, first, second] of molecules) {
        for (let k = 0; k < stride; k++) {
          const part = share * values[stride * o + k];
          values[stride * o + k] -= 2 * part;
          values[stride * first + k] += part;
          values[stride * second + k] += part;
        }
      }
    };
    shareOut(f, STRIDE);
    for (const shares of Object.values(own.perAtom)) shareOut(shares, TALLY_STRIDE);
    for (let k = 0; k < forces.length; k++) f[k] += forces[k];
    tally.add(own);
  }

  private types(): number[] {
    return KINDS.map((kind, k) => this.words.select([k], `pair_style ${this.name}`).read(type(kind)));
  }

  /** Each oxygen with its hydrogens, which have the two IDs after its own. */
  private molecules(): number[][] {
    const { atoms } = this.context;
    const { type, id } = atoms;
    const found: number[][] = [];
    for (let o = 0; o < atoms.count; o++) {
      if (type[o] !== this.water.oxygen) continue;
      const hydrogens = [atoms.indexOf(id[o] + 1), atoms.indexOf(id[o] + 2)];
      if (hydrogens.some((h) => h < 0 || type[h] !== this.water.hydrogen)) {
        throw new ScriptError(
          `Atom ${id[o]} is a TIP4P oxygen, but atoms ${id[o] + 1} and ${id[o] + 2} are not both its hydrogens.`,
          {
            hint: 'In each water molecule the IDs must run O, H, H.',
          },
        );
      }
      found.push([o, ...hydrogens]);
    }
    return found;
  }
}

function fourSite(name: string, coulomb: PotentialSpec, summary: string): Definition<'pair'> {
  const disperses = name.startsWith('lj/');
  const cutoffs: Arg<Cutoffs> = disperses ? TWO_CUTOFFS : argOf({ coulombCutoff: cutoffArg() });
  const args = argOf({ ...WATER, cutoffs });
  // No pair of types has a Coulomb cutoff of its own.
  const electrostatics = { ...coulomb, extras: {} };
  return {
    kind: 'pair',
    name,
    summary,
    grammars: { args, coeff: coeffGrammar(disperses ? LJ_CUT : electrostatics) },
    create: (words, context) => new Tip4p(name, electrostatics, args, words, context),
  };
}

export const tip4pStyles = [
  fourSite(
    'lj/cut/tip4p/long',
    COULOMB_LONG,
    'Lennard-Jones forces and the short-range Coulomb forces of four-site water, for kspace_style pppm/tip4p.',
  ),
  fourSite(
    'lj/cut/tip4p/cut',
    COULOMB_CUT,
    'Lennard-Jones forces and the Coulomb forces of four-site water, each cut off at a distance.',
  ),
  fourSite(
    'tip4p/long',
    COULOMB_LONG,
    'The short-range Coulomb forces of four-site water, for kspace_style pppm/tip4p.',
  ),
  fourSite('tip4p/cut', COULOMB_CUT, 'The Coulomb forces of four-site water, cut off at a distance.'),
];
