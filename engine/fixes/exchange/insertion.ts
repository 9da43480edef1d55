/** What the fixes that insert atoms or molecules during a run have in common. */
import { ScriptError } from '../../../language/errors.ts';
import type { GroupContext } from '../../definitions.ts';
import { largest } from '../../math/lists.ts';
import type { Random } from '../../math/random.ts';
import { type Matrix, rotate } from '../../math/rotation.ts';
import { along, type Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { wrapAtoms } from '../../system/boundaries.ts';
import { addMolecules, armsOf, type Insertable, insertables } from '../../system/molecules.ts';
import { Points } from '../../system/points.ts';
import type { Fix } from '../fix.ts';

/** An atom or a molecule in a place where it might be put. */
export interface Particle {
  readonly center: Vector;
  readonly places: readonly Vector[];
  readonly molecule?: { readonly template: Insertable; readonly rotation: Matrix };
}

interface Options {
  readonly id: 'max' | 'next';
  readonly mol?: string;
  readonly molfrac?: readonly number[];
  readonly rigid?: string;
  readonly shake?: string;
}

/** Returns a function that draws an index with these probabilities. */
export function lottery(fractions: readonly number[], word: string): (random: Random) => number {
  const sums = fractions.map((_, k) => fractions.slice(0, k + 1).reduce((sum, part) => sum + part));
  const whole = sums[sums.length - 1];
  if (Math.abs(whole - 1) > 1e-3) throw new ScriptError(`The fractions add up to ${whole}, not 1.`, { word });
  sums[sums.length - 1] = 1;
  return (random) => {
    const drawn = random.uniform();
    return sums.findIndex((sum) => drawn <= sum);
  };
}

export class Inserter {
  /** None if single atoms are inserted. */
  readonly templates: readonly Insertable[];
  private readonly pickTemplate?: ReturnType<typeof lottery>;
  /** The fix that takes charge of new molecules. */
  private keeper?: Fix;
  /** For `id next`: the last IDs given out. */
  private last = { id: 0, molecule: 0 };

  /** With a template, `type` is added to its types. */
  constructor(
    private readonly type: number,
    private readonly options: Options,
    private readonly context: GroupContext,
  ) {
    const { mol, molfrac } = options;
    const templates = (this.templates = mol === undefined ? [] : insertables(mol, type, context));
    this.check();
    if (mol !== undefined) this.pickTemplate = lottery(molfrac ?? templates.map(() => 1 / templates.length), 'molfrac');
    this.noteIds();
  }

  init(): void {
    const { rigid, shake, mol } = this.options;
    const word = rigid ?? shake;
    this.keeper = word === undefined ? undefined : this.context.fixes.require(word).fix;
    if (!this.keeper || this.keeper.template === mol) return;
    throw new ScriptError(`Fix ${word} does not take molecules of the template ${mol}.`, {
      word,
      hint: `It must be a fix ${rigid ? 'rigid/small' : 'shake'} with the keyword: mol ${mol}`,
    });
  }

  /** Of the spheres of a type that it inserts. `plain` is the radius of those that no template gives one. */
  largestRadius(type: number, plain: number): number {
    if (this.templates.length === 0) return type === this.type ? plain : 0;
    const radii = this.templates.flatMap(({ types, radii }) =>
      types.map((own, k) => (own + this.type === type ? (radii?.[k] ?? plain) : 0)),
    );
    return Math.max(...radii);
  }

  /** For a molecule, draws which one it is and then how it is turned. */
  particleAt(center: Vector, random: Random, orient: () => Matrix): Particle {
    if (!this.pickTemplate) return { center, places: [center] };
    const template = this.templates[this.pickTemplate(random)];
    const rotation = orient();
    const places = armsOf(template).map((arm) => along(center, rotate(rotation, arm)));
    return { center, places, molecule: { template, rotation } };
  }

  /** `complete` sets further properties of a single atom, before other styles hear of it. */
  insert({ center, places, molecule }: Particle, velocity: Vector, complete?: (i: number) => void): void {
    const { context, last } = this;
    const { atoms, computes, fixes, group } = context;
    const points = new Points();
    places.forEach((place, k) => points.add(...place, this.type + (molecule?.template.types[k] ?? 0)));
    const first = molecule
      ? addMolecules(molecule.template, points, context, last)
      : points.appendTo(atoms, (label) => label, last.id);
    if (!molecule) complete?.(first);
    for (let i = first; i < atoms.count; i++) {
      atoms.v.set(velocity, STRIDE * i);
      atoms.mask[i] |= group.bit;
    }
    atoms.reordered();
    wrapAtoms(context, Infinity, first);
    for (const { fix } of fixes.values()) fix.atomsAdded?.(first);
    for (const { compute } of computes.values()) compute.atomsAdded?.(first);
    if (molecule)
      this.keeper?.addMolecule?.(first, molecule.template, { center, velocity, rotation: molecule.rotation });
    this.noteIds();
  }

  /** IDs that other commands have given out in the meantime are passed over. */
  private noteIds(): void {
    if (this.options.id === 'max') return;
    const { id, columns, count } = this.context.atoms;
    const molecule = largest(columns.get('molecule')?.array ?? [], count);
    this.last = { id: largest(id, count), molecule: Math.max(molecule, this.last.molecule) };
  }

  private check(): void {
    const { type, options, templates } = this;
    const { typeCount } = this.context.atoms;
    const refuse = (word: string, message: string): never => {
      throw new ScriptError(message, { word });
    };
    if (options.mol === undefined) {
      if (type < 1 || type > typeCount)
        refuse(String(type), `There is no atom type ${type}: the types are 1 to ${typeCount}.`);
      for (const word of ['rigid', 'shake', 'molfrac'] as const)
        if (options[word]) refuse(word, `The keyword ${word} is for molecules, so it needs the keyword mol.`);
    }
    if (options.rigid && options.shake) refuse('shake', 'New molecules can be given to rigid or to shake, not both.');
    if (options.molfrac && options.molfrac.length !== templates.length)
      refuse('molfrac', `molfrac needs one number for each molecule (${templates.length}), and their sum must be 1.`);
  }
}
