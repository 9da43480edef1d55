import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import { Marsaglia } from '../../math/marsaglia.ts';
import { type Matrix, rotate, rotationAbout } from '../../math/rotation.ts';
import { type Vector, vector } from '../../math/vector.ts';
import { addMolecules, armsOf, type Insertable, insertable, randomOrientation } from '../../system/molecules.ts';
import { Points } from '../../system/points.ts';
import type { Proximity } from '../../system/proximity.ts';
import { wrapAndFit } from '../../system/settling.ts';
import type { Creation } from './create-atoms-arguments.ts';

/** The atoms or molecules of one `create_atoms`. The system gets them all at once, so an error leaves it as it was. */
export class Particles {
  private readonly points: Points;
  private readonly atomType: number;
  private readonly molecule?: { template: Insertable; arms: Vector[]; orientation: () => Matrix };

  constructor(
    { atomType, options: { mol, rotate: turn } }: Creation,
    private readonly context: Context,
    room: Block,
  ) {
    this.points = new Points(room);
    this.atomType = atomType;
    if (!mol) return;
    const template = insertable(mol.template, atomType, context);
    const random = new Marsaglia(mol.seed);
    const fixed = turn && rotationAbout(turn.about, (turn.angle / 180) * Math.PI);
    const orientation = (): Matrix => fixed ?? randomOrientation(random, context.box.dimension);
    this.molecule = { template, arms: armsOf(template), orientation };
  }

  /** Atoms a particle. */
  get size(): number {
    return this.molecule?.template.size ?? 1;
  }

  /** Adds one here, unless it would come too near any of `others`, which it then joins. */
  add(x: number, y: number, z: number, type = this.atomType, others?: Proximity): boolean {
    const { molecule, points } = this;
    if (!molecule) {
      if (others?.isCrowded(x, y, z)) return false;
      others?.add(x, y, z);
      points.add(x, y, z, type);
      return true;
    }
    const orientation = molecule.orientation();
    const places = molecule.arms.map((arm) => {
      const turned = rotate(orientation, arm);
      return vector((axis) => turned[axis] + [x, y, z][axis]);
    });
    if (others && places.some((at) => others.isCrowded(...at))) return false;
    for (const [k, at] of places.entries()) {
      others?.add(...at);
      points.add(...at, molecule.template.types[k] + this.atomType);
    }
    return true;
  }

  commit(): void {
    const { context, molecule, points } = this;
    if (molecule) {
      addMolecules(molecule.template, points, context);
      wrapAndFit(context);
    } else points.appendTo(context.atoms, (type) => type);
  }
}
