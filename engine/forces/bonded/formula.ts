/** How a bonded style tells the kernels in engine/kernels/assembly/bonded what to work out. */
import type { Jobs, KernelName } from '../../kernels/kernels.ts';

export type TermJob = Jobs['quarticBond'];
export type TermKernel = { [Name in KernelName]: Jobs[Name] extends TermJob ? Name : never }[KernelName];

/** A part of the energy of one type of term. */
export interface Formula {
  readonly kernel: TermKernel;
  /** In the order of the fields of the kernel's class. */
  readonly constants: readonly number[];
  /** Constants for all types. Only the first formula with this kernel is asked. */
  readonly shared?: () => readonly number[];
  /** If set, its energy and virial count as the pair style's. */
  readonly countsAsPair?: boolean;
  /** Warns or throws, for a bond that the kernel has found out of range. */
  readonly check?: (length: number, ids: readonly number[]) => void;
}

export const DEGREE = Math.PI / 180;

/** One term K (1 + cos(n φ - δ)), with δ in radians. */
export interface Wave {
  readonly k: number;
  readonly n: number;
  readonly phase: number;
}

export function cosineSeries(...waves: Wave[]): Formula {
  const constants = waves.flatMap(({ k, n, phase }) => [k, n, Math.cos(phase), Math.sin(phase)]);
  return { kernel: 'waveTorsion', constants: [waves.length, ...constants] };
}
