// LAMMPS's own examples, as Debian installs them, with their runs shortened.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratch, simulate } from '../support/simulate.ts';
import { expectSameRows, installedFolder, lammps } from './lammps.ts';

const EXAMPLES = [
  'melt/in.melt',
  'UNITS/in.ar.lj',
  'UNITS/in.ar.metal',
  'UNITS/in.ar.real',
  'crack/in.crack',
  'flow/in.flow.couette',
  'flow/in.flow.pois',
  'friction/in.friction',
  'indent/in.indent',
  'obstacle/in.obstacle',
  'min/in.min',
  'fire/in.cg',
  'fire/in.fire',
  'fire/in.fire_mod',
  'DIFFUSE/in.msd.2d',
  'DIFFUSE/in.vacf.2d',
  'wall/in.wall.specular',
  'rerun/in.first',
  'rerun/in.rdf.first',
  'peptide/in.peptide',
  'template/in.mol-data-mix',
  'VISCOSITY/in.wall.2d',
  'KAPPA/in.langevin',
  'nemd/in.nemd',
  'shear/in.shear',
  'shear/in.shear.void',
  'indent/in.indent.min',
  'MC/in.mc',
  'threebody/in.threebody',
  'tersoff/in.hBN_shift',
  'vashishta/in.vashishta.inp',
  'vashishta/in.vashishta.sio2',
  'steinhardt/in.bcc',
  'steinhardt/in.fcc',
  'steinhardt/in.icos',
  'balance/in.balance',
  'balance/in.balance.bond.fast',
  'balance/in.balance.bond.slow',
  'balance/in.balance.group.static',
];

const MOST_STEPS = 100;
const MOST_ITERATIONS = 20;
/**
 * Fewer steps, for a run that amplifies rounding too fast. This one's thermostat has a damping time of one step, and by
 * step 100 LAMMPS differs from itself by 8e-6 if only the order of its atoms is changed.
 */
const CHAOTIC = { 'template/in.mol-data-mix': 50 };

const root = installedFolder('lammps-examples', 'examples');
process.env.LAMMPS_POTENTIALS ??= installedFolder('lammps-data', 'potentials');

/** A length that is given by a variable becomes the limit too. */
function shortened(script, steps) {
  const atMost = (limit) => (_, command, length) => command + (Number(length) < limit ? length : limit);
  return script
    .replace(/^(\s*run\s+)(\$\(.*\)|\S+)/gm, atMost(steps))
    .replace(/^(\s*minimize(?:\s+\S+){2}\s+)(\S+)/gm, atMost(MOST_ITERATIONS));
}

/** Examples write beside their input, so each program gets a copy of the folder. */
function copyOf(folder) {
  const directory = scratch();
  fs.cpSync(folder, directory, { recursive: true, dereference: true });
  return directory;
}

test.each(EXAMPLES)('%s gives the thermo output of LAMMPS', (name) => {
  expect(root, 'the folder of the package lammps-examples').toBeDefined();
  const file = path.join(root, name);
  const script = shortened(fs.readFileSync(file, 'latin1'), CHAOTIC[name] ?? MOST_STEPS);
  const theirs = lammps(script, { directory: copyOf(path.dirname(file)) });
  const ours = simulate(script, { directory: copyOf(path.dirname(file)) });
  // A line search or a mesh amplifies differences in rounding more than a short run does.
  const tolerance = /^\s*(minimize|kspace_style)\s/m.test(script) ? 1e-4 : 1e-6;
  expectSameRows(ours.rows, theirs.rows, { tolerance, noise: 1e-8 });
});
