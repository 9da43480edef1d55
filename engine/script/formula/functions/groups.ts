/** Sums over the atoms of a group, or over those of them that are in a region. */
import { type Arg, axis, choice, id, optional } from '../../../../language/grammar/index.ts';
import type { Definition } from '../../../definitions.ts';
import { STRIDE } from '../../../system/atoms.ts';
import { attributeOf } from '../../../system/attributes.ts';
import * as sums from '../../../system/group-sums.ts';
import { type AtomTest, inRegion } from '../../../system/selections.ts';
import type { World } from '../../../world.ts';
import type { Site } from '../site.ts';
import { byRow, type Term } from '../values.ts';
import { defineFunction } from './define.ts';

/** What `bound` gives for no atoms at all, as in LAMMPS. */
const FAR = 1e20;

const group = id('group', { late: true });
const region = id('region', { late: true });

interface Selection {
  readonly group: string;
  readonly region?: string;
}

type Measure<T> = (world: World, members: Int32Array, component: T) => number;

function measured<T>(selection: Selection, component: T, measure: Measure<T>, site: Site): Term {
  return () => {
    const world = site.system;
    const members = world.groups.require(selection.group).indices();
    const { region } = selection;
    const test = region === undefined ? undefined : inRegion(world.atoms, world.regions.require(region));
    return measure(world, test ? members.filter(test) : members, component);
  };
}

function total(name: string, summary: string, measure: Measure<undefined>): Definition {
  return defineFunction({
    name,
    summary,
    args: { group, region: optional(region) },
    create: (args, site) => measured(args, undefined, measure, site),
  });
}

function part<T>(name: string, summary: string, component: Arg<T>, measure: Measure<T>): Definition {
  return defineFunction({
    name,
    summary,
    args: { group, component, region: optional(region) },
    create: (args, site) => measured(args, args.component as T, measure, site),
  });
}

function weighted<T>(measure: Measure<T>): Measure<T> {
  return (world, members, component) => {
    world.atoms.requireMasses();
    return measure(world, members, component);
  };
}

function sumOf(members: Int32Array, term: (i: number) => number): number {
  let sum = 0;
  for (const i of members) sum += term(i);
  return sum;
}

function kineticEnergy({ atoms, units }: World, members: Int32Array): number {
  const [mass, { v }] = [atoms.masses(), atoms];
  const speedSquared = (k: number): number => v[k] * v[k] + v[k + 1] * v[k + 1] + v[k + 2] * v[k + 2];
  return 0.5 * units.mvv2e * sumOf(members, (i) => speedSquared(STRIDE * i) * mass(i));
}

function bound({ atoms: { x } }: World, members: Int32Array, side: string): number {
  const [along, sign] = ['xyz'.indexOf(side[0]), side.endsWith('max') ? 1 : -1];
  return sign * members.reduce((most, i) => Math.max(most, sign * x[STRIDE * i + along]), -FAR);
}

export const groupFunctions = [
  total('count', 'The number of atoms in a group.', (_, members) => members.length),
  total(
    'mass',
    'The total mass of a group.',
    weighted(({ atoms }, members) => sums.totalMass(atoms, members)),
  ),
  total('charge', 'The total charge of a group.', (world, members) =>
    sumOf(members, attributeOf('q', world.atoms).reader(world)),
  ),
  total('gyration', 'The radius of gyration of a group.', weighted(sums.radiusOfGyration)),
  total('ke', 'The kinetic energy of a group; never divided by the number of atoms.', weighted(kineticEnergy)),
  part(
    'xcm',
    "A coordinate of a group's centre of mass, with periodic crossings undone.",
    axis(),
    weighted((world, members, k) => sums.centerOfMass(world, members)[k]),
  ),
  part(
    'vcm',
    "A component of the velocity of a group's centre of mass.",
    axis(),
    weighted(({ atoms }, members, k) => sums.centerOfMassVelocity(atoms, members)[k]),
  ),
  part('fcm', 'A component of the total force on a group.', axis(), ({ atoms: { f } }, members, k) =>
    sumOf(members, (i) => f[STRIDE * i + k]),
  ),
  part(
    'bound',
    'The lowest or highest coordinate of any atom in a group.',
    choice('side', ['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax']),
    bound,
  ),
  part(
    'angmom',
    "A component of a group's angular momentum about its centre of mass.",
    axis(),
    weighted((world, members, k) => sums.angularMomentum(world, members)[k]),
  ),
  part(
    'torque',
    'A component of the torque on a group about its centre of mass.',
    axis(),
    weighted((world, members, k) => sums.moment(world, members, world.atoms.f, () => 1)[k]),
  ),
  part(
    'inertia',
    "A component of a group's inertia tensor about its centre of mass.",
    choice('component', ['xx', 'yy', 'zz', 'xy', 'yz', 'xz']).map((axes) => [...axes].map((a) => 'xyz'.indexOf(a))),
    weighted((world, members, [a, b]) => sums.inertiaTensor(world, members)[a][b]),
  ),
  part(
    'omega',
    "A component of a group's angular velocity about its centre of mass.",
    axis(),
    weighted((world, members, k) => sums.angularVelocity(world, members)[k]),
  ),
];

function mask(selection: Partial<Selection>, site: Site): Term {
  return (evaluation) => {
    site.requireAtoms(evaluation);
    const { atoms, groups, regions } = site.system;
    const members = groups.require(selection.group ?? 'all');
    const inside: AtomTest =
      selection.region === undefined ? () => true : inRegion(atoms, regions.require(selection.region));
    return byRow((i) => +(members.has(i) && inside(i)));
  };
}

export const masks = [
  defineFunction({ name: 'gmask', summary: '1 for each atom in a group, else 0.', args: { group }, create: mask }),
  defineFunction({ name: 'rmask', summary: '1 for each atom in a region, else 0.', args: { region }, create: mask }),
  defineFunction({
    name: 'grmask',
    summary: '1 for each atom that is in both a group and a region, else 0.',
    args: { group, region },
    create: mask,
  }),
];
