// A small two-component system for comparing fixes and computes with LAMMPS's.
import { expect } from 'vitest';
import { expectSameThermo } from './lammps.ts';

export const FLAT = { head: 'dimension 2', lattice: 'hex 0.8', region: 'block 0 8 0 5 -0.25 0.25' };
export const TILTED = { region: 'prism 0 3 0 3 0 4 1 -0.5 0.5' };
/** Walls fit at the faces in y and z. */
export const SLAB = { head: 'boundary p f f', region: 'block 0 3 -0.55 3.1 -0.55 4.1' };
/** No atom starts on a face of the box or of a bin, where rounding would decide its side. */
export const OFF_FACES = 'fcc 0.8442 origin 0.1 0.13 0.17';
export const METAL = { head: 'units metal', lattice: 'fcc 5.3', sigma: 3.4, epsilon: 0.01, mass: 40, heat: 100 };

/** `body` defines the styles; `show` is their thermo columns. The group `part` and the region `ball` are there to use. */
export function liquid({ body, show = '', run = 'run 20', ...system }) {
  const {
    head = '',
    lattice = 'fcc 0.8442',
    region = 'block 0 3 0 3 0 4',
    sigma = 1,
    epsilon = 1,
    mass = 1,
    heat = 1.5,
  } = system;
  return `${head}
lattice ${lattice}
region box ${region}
create_box 2 box
region fill block INF INF -0.1 3.01 -0.1 4.01
create_atoms 1 ${region === SLAB.region ? 'region fill' : 'box'} basis 2 2
${head.includes('sphere') ? '' : `mass 1 ${mass}\nmass 2 ${2.5 * mass}`}
pair_style lj/cut ${2.5 * sigma}
pair_coeff * * ${epsilon} ${sigma}
velocity all create ${heat} 4928 loop geom
region ball sphere 1.4 1.3 ${head === FLAT.head ? 0 : 1.6} 1.27
region low block INF 1.8 INF INF INF INF
group part region low
variable rising equal 1+0.01*step
variable each atom 0.5+0.1*y
${body}
thermo_style custom step temp pe press pxy ${show}
thermo_modify norm ${/\beco/.test(show) ? 'no' : 'yes'}
thermo 5
${run}`;
}

/** The same words on the same lines; numbers may differ in the last of six digits. */
export function expectSameReport(ours, theirs) {
  const [mine, wanted] = [ours, theirs].map((text) => text.split('\n').map((line) => line.split(' ')));
  expect(wanted.length).toBeGreaterThan(2);
  const close = (word, other) => Math.abs(word - other) <= 1e-11 + 1e-5 * Math.abs(other);
  const aligned = mine.map((words, line) =>
    words.map((word, k) => (word && close(word, wanted[line]?.[k]) ? wanted[line][k] : word)),
  );
  expect(aligned).toEqual(wanted);
}

/** Also compares every file that the script names `*.out`. */
export function expectSameLiquid(system) {
  const script = liquid(system);
  const { ours, theirs } = expectSameThermo(script);
  for (const name of new Set(script.match(/\w+\.out\b/g))) expectSameReport(ours.read(name), theirs.read(name));
}
