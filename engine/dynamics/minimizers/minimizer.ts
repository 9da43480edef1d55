/** What a minimiser is given, and what it supplies. */
import type { Landscape } from './landscape.ts';

/** Why a minimisation ended, in the words of LAMMPS's statistics. */
export type Stop =
  | 'max iterations'
  | 'max force evaluations'
  | 'energy tolerance'
  | 'force tolerance'
  | 'search direction is not downhill'
  | 'linesearch alpha is zero'
  | 'forces are zero'
  | 'quadratic factors are zero'
  | 'walltime limit reached'
  | 'max iterations with v.f negative'
  | 'stopped on request';

/** What `min_modify` sets, under its keywords. `min_style` resets it. */
export class MinimizerSettings {
  dmax = 0.1;
  line: 'backtrack' | 'quadratic' | 'forcezero' = 'quadratic';
  norm: 'two' | 'max' | 'inf' = 'two';
  integrator: 'eulerimplicit' | 'verlet' | 'leapfrog' | 'eulerexplicit' = 'eulerimplicit';
  abcfire = false;
  tmax = 10;
  tmin = 0.02;
  delaystep = 20;
  dtgrow = 1.1;
  dtshrink = 0.5;
  alpha0 = 0.25;
  alphashrink = 0.99;
  vdfmax = 2000;
  halfstepback = true;
  initialdelay = true;
}

/** The arguments of `minimize`. */
export interface Limits {
  readonly energyTolerance: number;
  readonly forceTolerance: number;
  readonly iterations: number;
  readonly evaluations: number;
}

/** One minimisation. It is made before there are forces. */
export interface Descent {
  /** Once the first forces are known. */
  start?(): void;
  /** The step has been advanced. Returns a reason to end, if there is one. */
  iterate(): Stop | undefined;
  /** The length of the last line search's step, in units of its direction. */
  readonly alpha?: number;
  /** However the minimisation ends. */
  finish?(): void;
}

export type Minimizer = (landscape: Landscape, settings: MinimizerSettings) => Descent;

/** Coordinates of the whole system that a fix adds to the minimisation, such as the box's lengths. */
export interface ExtraCoordinates {
  readonly count: number;
  /** Their energy, and minus its derivative by each. */
  evaluate(): { energy: number; forces: readonly number[] };
  /** Takes the present state as the start of a line search. */
  mark(): void;
  /** Goes to the start plus these changes. Atoms may be carried along from where they are. */
  move(changes: readonly number[]): void;
  /** The longest step that may be taken along a direction. */
  longestStep(direction: readonly number[]): number;
  /** After a line search has succeeded. Returns whether it has changed how its energy is reckoned. */
  rebase?(): boolean;
}
