/** The state of a simulation as plain data, under the names that LAMMPS's Python interface uses. */
import type { World } from '../world.ts';

export interface System {
  readonly units: string;
  readonly atom_style: string;
  readonly pair_style: string;
  readonly dimensions: number;
  /** Such as `['p', 'p', 'fs']`: one letter if both faces are alike. */
  readonly boundaries: readonly string[];
  readonly natoms: number;
  readonly ntypes: number;
  readonly nbonds: number;
  readonly nangles: number;
  readonly ndihedrals: number;
  readonly nimpropers: number;
  readonly xlo: number;
  readonly xhi: number;
  readonly ylo: number;
  readonly yhi: number;
  readonly zlo: number;
  readonly zhi: number;
  readonly xy: number;
  readonly xz: number;
  readonly yz: number;
}

export interface Communication {
  /** Always 1. */
  readonly nprocs: number;
  /** Of the last run. */
  readonly nthreads: number;
  readonly procgrid: readonly number[];
  readonly comm_style: string;
}

/** A fix, compute or dump. */
export interface Defined {
  /** Its ID. */
  readonly name: string;
  readonly style: string;
  readonly group: string;
}

// prettier-ignore
export function systemOf({ atoms, box, forces, topology, units }: World): System {
  const { lo, hi, tilt } = box;
  return {
    units: units.style, atom_style: atoms.style, pair_style: forces.pair?.name ?? 'none',
    dimensions: box.dimension, boundaries: box.faces.map((faces) => [...new Set(faces)].join('')),
    natoms: atoms.count, ntypes: atoms.typeCount,
    nbonds: topology.bond.count, nangles: topology.angle.count,
    ndihedrals: topology.dihedral.count, nimpropers: topology.improper.count,
    xlo: lo[0], xhi: hi[0], ylo: lo[1], yhi: hi[1], zlo: lo[2], zhi: hi[2], xy: tilt[0], xz: tilt[1], yz: tilt[2],
  };
}

export function communicationOf({ kernels, parallel }: World): Communication {
  const nthreads = typeof kernels.requested === 'number' ? kernels.requested : kernels.threads;
  return { nprocs: 1, nthreads, procgrid: [1, 1, 1], comm_style: parallel.commStyle };
}

export function listed(entries: Iterable<{ id: string; style: string; group: { name: string } }>): Defined[] {
  return Array.from(entries, ({ id, style, group }) => ({ name: id, style, group: group.name }));
}
