import { ScriptError } from '../../language/errors.ts';
import { STRIDE } from '../system/atoms.ts';
import type { World } from '../world.ts';

/** One atom, which it follows by its ID. Vectors have as many components as the simulation has dimensions. */
export interface Atom {
  readonly id: number;
  readonly type: number;
  readonly mass: number;
  /** These two are undefined unless the atom style has them. */
  readonly molecule: number | undefined;
  readonly charge: number | undefined;
  /** Assign a whole vector; the ones that are read are frozen. */
  position: readonly number[];
  velocity: readonly number[];
  force: readonly number[];
}

type VectorName = 'x' | 'v' | 'f';

class LiveAtom implements Atom {
  readonly #world: () => World;

  constructor(
    readonly id: number,
    world: () => World,
  ) {
    this.#world = world;
  }

  get type(): number {
    return this.#world().atoms.type[this.#index];
  }

  get mass(): number {
    return this.#world().atoms.masses()(this.#index);
  }

  get molecule(): number | undefined {
    return this.#world().atoms.columns.get('molecule')?.array[this.#index];
  }

  get charge(): number | undefined {
    return this.#world().atoms.columns.get('q')?.array[this.#index];
  }

  get position(): readonly number[] {
    return this.#read('x');
  }

  set position(values: readonly number[]) {
    this.#write('x', values);
  }

  get velocity(): readonly number[] {
    return this.#read('v');
  }

  set velocity(values: readonly number[]) {
    this.#write('v', values);
  }

  get force(): readonly number[] {
    return this.#read('f');
  }

  set force(values: readonly number[]) {
    this.#write('f', values);
  }

  get #index(): number {
    const index = this.#world().atoms.indexOf(this.id);
    if (index < 0) throw new ScriptError(`Atom ${this.id} no longer exists.`);
    return index;
  }

  #read(name: VectorName): readonly number[] {
    const { atoms, box } = this.#world();
    const start = STRIDE * this.#index;
    return Object.freeze(Array.from(atoms[name].subarray(start, start + box.dimension)));
  }

  #write(name: VectorName, values: readonly number[]): void {
    const { atoms, box, clock, forces } = this.#world();
    if (values.length !== box.dimension || !Array.from(values).every(Number.isFinite))
      throw new ScriptError(
        `A vector of atom ${this.id} must be ${box.dimension} numbers, but it is [${String(values)}].`,
      );
    atoms[name].set(values, STRIDE * this.#index);
    clock.revision++;
    if (name === 'x' && !clock.running) forces.invalidate();
  }
}

/** The atoms by rising ID, as their order in storage changes during a run. `current` gives the present world. */
export function atomList(current: () => World): () => readonly Atom[] {
  let known: { world: World; order: number; list: readonly Atom[] } | undefined;
  return () => {
    const world = current();
    const { id, count, order } = world.atoms;
    if (known?.world !== world || known.order !== order) {
      const own = (): World => {
        if (current() !== world) throw new ScriptError('This atom was deleted by clear.');
        return world;
      };
      known = {
        world,
        order,
        list: Object.freeze(Array.from(id.slice(0, count).sort(), (one) => new LiveAtom(one, own))),
      };
    }
    return known.list;
  };
}
