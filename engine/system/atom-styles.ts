import { choice, optional, rest } from '../../language/grammar/index.ts';
import { defineAtomStyle } from '../definitions.ts';
import { createMembers } from '../forces/members.ts';
import { STRIDE } from './atoms.ts';
import { ballVolume } from './spheres.ts';

export const atomic = defineAtomStyle({
  name: 'atomic',
  summary: 'Point particles with a type, a position and a velocity.',
  args: {},
  create: () => [],
});

export const charge = defineAtomStyle({
  name: 'charge',
  summary: 'Point particles that also have a charge.',
  args: {},
  create: () => [{ name: 'q' }],
});

export const sphereStyle = defineAtomStyle({
  name: 'sphere',
  summary: 'Balls, each with its own diameter, mass and spin. A new one has diameter 1 and density 1.',
  args: {
    radii: optional(choice('kind of radius', { '0': 'Radii stay as they are in a run.', '1': 'Radii may change.' })),
  },
  create: () => [
    { name: 'radius', initial: 0.5 },
    { name: 'rmass', initial: ballVolume(0.5) },
    { name: 'omega', stride: STRIDE },
    { name: 'torque', stride: STRIDE },
  ],
});

export const hybridAtoms = defineAtomStyle({
  name: 'hybrid',
  summary:
    "Atoms with the properties of several styles. A data file's rows have ID, type and position, and then what each style adds.",
  args: rest('atom', 'args'),
  create: (words, context) => createMembers('atom', words, context).flat(),
});
