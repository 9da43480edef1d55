import { ScriptError } from '../../language/errors.ts';
import type { Clock } from '../dynamics/clock.ts';
import type { ExtraCoordinates } from '../dynamics/minimizers/minimizer.ts';
import type { Matrix } from '../math/rotation.ts';
import type { Vector } from '../math/vector.ts';
import { Registry } from '../registry.ts';
import type { Results } from '../results.ts';
import type { Origin } from '../script/origin.ts';
import type { Group } from '../system/groups.ts';
import type { Insertable } from '../system/molecules.ts';
import type { Persistent } from './saved-state.ts';

/** The moments at which a fix can act. Within each, fixes act in the order of their definition. */
export interface Hooks {
  /** Before each run: look up IDs and variables here. */
  init?(): void;
  /** At the start of a run: before atoms are wrapped, before the first forces, and after them. */
  setupPreExchange?(): void;
  setupPreForce?(): void;
  setup?(): void;

  initialIntegrate?(): void;
  postIntegrate?(): void;
  /** These three are called only on steps that build the neighbour list. */
  preExchange?(): void;
  preNeighbor?(): void;
  postNeighbor?(): void;
  preForce?(): void;
  postForce?(): void;
  finalIntegrate?(): void;
  endOfStep?(): void;

  /** A minimisation calls these in place of `setup`, `preForce` and `postForce`, and neither pre-exchange hook. */
  minSetup?(): void;
  minPreForce?(): void;
  minPostForce?(): void;

  postRun?(): void;
}

export type Hook = keyof Hooks;

/** A fix's share of the potential energy or the virial. `fix_modify` says whether it counts. */
export interface Share<Total> {
  included: boolean;
  total(): Total;
  /** One value an atom for energy, six for the virial. */
  perAtom?(): Float64Array;
}

/** How fast a fix changes the box: its parts in Voigt order, and its lower corner. */
export interface Deformation {
  readonly remap: 'x' | 'v' | 'none';
  readonly rates: number[];
  readonly cornerRates: number[];
}

/** How a molecule was inserted: the plain mean of its atoms' positions (unwrapped), its velocity, and how it was turned. */
export interface Placement {
  readonly center: Vector;
  readonly velocity: Vector;
  readonly rotation: Matrix;
}

export interface RigidBodies {
  forces: 'early' | 'late';
  recounts: boolean;
  /** Of translation, and of rotation. */
  twiceKinetic(): [number, number];
  /** Takes that motion from each body. */
  stop(motion: 'linear' | 'angular'): void;
}

export interface Fix extends Hooks, Results, Persistent {
  /** Whether it moves atoms in time. */
  readonly integrates?: boolean;
  readonly changesBox?: boolean;
  /** The lengths and tilts that it sets, which no other fix may. */
  readonly boxParts?: readonly string[];
  readonly deformation?: Deformation;
  /** What it adds to the coordinates that a minimisation varies. */
  readonly extraCoordinates?: ExtraCoordinates;
  readonly energy?: Share<number>;
  readonly virial?: Share<readonly number[]>;
  /** Set if `atomState` is also a section of data files: its columns' names, and whether `write_data` includes it. */
  readonly dataSection?: { readonly names: string; readonly written: boolean };
  /** For `fix_modify`: the computes through which it measures, the names in its file, and its rigid bodies. */
  readonly temperature?: { use(computeId: string): void };
  readonly pressure?: { use(computeId: string): void };
  readonly renameColumn?: (which: string, name: string) => void;
  readonly bodies?: RigidBodies;
  /** Writes whatever must go with a restart file of this name. */
  besideRestart?(name: string): void;
  /** The ID of the molecule template that `addMolecule` accepts. */
  readonly template?: string;
  /** Takes charge of a molecule just inserted, whose atoms start at index `first` and are complete. */
  addMolecule?(first: number, molecule: Insertable, placement: Placement): void;
  /** The mass of the rigid body that atom i is in, or 0. Contacts between grains are damped in proportion to it. */
  bodyMass?(i: number): number;
  /** The centres of its rigid bodies, which a change of the box moves in place. */
  centers?(): Vector[];
  /** If it is a uniform field of gravity: the force on a unit of mass. */
  gravity?(): readonly number[];
  /** The radius of the largest sphere of this type that it may insert. */
  insertedRadius?(type: number): number;
  /** How many degrees of freedom it takes from a group. */
  constraints?(group: Group): number;
  /** Whether the neighbour list must be built on this step, as when it is about to add atoms. */
  needsRebuild?(): boolean;
  /** For thermostats and barostats: the energy that they have taken from the system, which thermo shows as `ecouple`. */
  reservoirEnergy?(): number;
  /** Whether it counts steps from its definition, so that `reset_timestep` is refused. */
  readonly timeDependent?: boolean;
  /** When it is deleted or replaced. */
  dispose?(): void;
}

export interface FixEntry {
  readonly id: string;
  readonly style: string;
  readonly group: Group;
  readonly origin: Origin;
  readonly fix: Fix;
}

export class Fixes extends Registry<FixEntry> {
  constructor(private readonly clock: Clock) {
    super('fix');
  }

  remove(id: string): void {
    this.require(id).fix.dispose?.();
    this.delete(id);
  }

  call(hook: Hook): void {
    for (const { fix, origin } of this.values()) {
      if (!fix[hook]) continue;
      this.clock.revision++;
      try {
        fix[hook]();
      } catch (error) {
        throw origin.claim(error);
      }
    }
  }

  /** Those that were defined before a fix, and so act before it. */
  before(id: string): FixEntry[] {
    return [...this.values()].slice(0, [...this.keys()].indexOf(id));
  }

  after(id: string): FixEntry[] {
    return [...this.values()].slice([...this.keys()].indexOf(id) + 1);
  }

  bodiesOf(id: string): RigidBodies {
    const { fix, style } = this.require(id);
    if (fix.bodies) return fix.bodies;
    throw new ScriptError(`Fix ${id} has style ${style}, which has no rigid bodies.`, { word: id });
  }

  allowStepReset(): void {
    const counting = [...this.values()].find(({ fix }) => fix.timeDependent);
    if (!counting) return;
    throw new ScriptError(`The step cannot be reset while fix ${counting.id} (${counting.style}) counts steps.`, {
      hint: `Reset it before that fix is defined, or after: unfix ${counting.id}`,
    });
  }

  some(test: (fix: Fix) => boolean | undefined): boolean {
    for (const { fix } of this.values()) if (test(fix)) return true;
    return false;
  }

  constraints(group: Group): number {
    return [...this.values()].reduce((sum, { fix }) => sum + (fix.constraints?.(group) ?? 0), 0);
  }

  energy(): number {
    return [...this.values()].reduce((sum, { fix }) => sum + (fix.energy?.included ? fix.energy.total() : 0), 0);
  }

  virial(): number[] {
    const shares = [...this.values()].flatMap(({ fix }) => (fix.virial?.included ? [fix.virial.total()] : []));
    return [0, 1, 2, 3, 4, 5].map((k) => shares.reduce((sum, share) => sum + share[k], 0));
  }
}
