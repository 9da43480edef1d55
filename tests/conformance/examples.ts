// LAMMPS's own examples, as Debian installs them, with their runs shortened.
import fs from 'node:fs';
import path from 'node:path';
import { scratch } from '../support/simulate.ts';
import { installedFolder } from './lammps.ts';

const MOST_STEPS = 100;
const MOST_ITERATIONS = 20;

export const root = installedFolder('lammps-examples', 'examples');
process.env.LAMMPS_POTENTIALS ??= installedFolder('lammps-data', 'potentials');

/** A length that is given by a variable becomes the limit too. */
function shortened(script, steps) {
  const atMost = (limit) => (_, command, length) => command + (Number(length) < limit ? length : limit);
  return script
    .replace(/^(\s*run\s+)(\$\(.*\)|\S+)/gm, atMost(steps))
    .replace(/^(\s*minimize(?:\s+\S+){2}\s+)(\S+)/gm, atMost(MOST_ITERATIONS));
}

/** Examples write beside their input, so each program gets a copy of the folder. */
export function copyFor(name) {
  const directory = scratch();
  fs.cpSync(path.join(root, path.dirname(name)), directory, { recursive: true, dereference: true });
  return directory;
}

export function example(name) {
  const script = shortened(fs.readFileSync(path.join(root, name), 'latin1'), MOST_STEPS);
  // A line search or a mesh amplifies differences in rounding more than a short run does.
  const tolerance = /^\s*(minimize|kspace_style)\s/m.test(script) ? 1e-4 : 1e-6;
  return { script, limits: { tolerance, noise: 1e-8 } };
}
