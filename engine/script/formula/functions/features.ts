/** Functions by which a script adapts to the engine and to what has been set. */
import { choice, text } from '../../../../language/grammar/index.ts';
import { BONDED_KINDS } from '../../../system/topology.ts';
import { plainName } from '../../../../language/style-names.ts';
import type { Kind } from '../../../definitions.ts';
import type { World } from '../../../world.ts';
import { defineFunction } from './define.ts';

export const isDefined = defineFunction({
  name: 'is_defined',
  summary: '1 if there is a compute, dump, fix, group, region or variable of this name, else 0.',
  args: { kind: choice('category', ['compute', 'dump', 'fix', 'group', 'region', 'variable']), id: text('ID or name') },
  create:
    ({ kind, id }, { session }) =>
    () =>
      session.world.scope.has?.(kind, id) ? 1 : 0,
});

const FAMILIES = {
  command: 'command',
  compute: 'compute',
  fix: 'fix',
  atom_style: 'atom',
  pair_style: 'pair',
  bond_style: 'bond',
  angle_style: 'angle',
  dihedral_style: 'dihedral',
  improper_style: 'improper',
  kspace_style: 'kspace',
  dump_style: 'dump',
  min_style: 'minimizer',
} as const satisfies Record<string, Kind>;

const FEATURES = ['gzip', 'png', 'jpeg', 'exceptions'];

export const isAvailable = defineFunction({
  name: 'is_available',
  summary: '1 if this engine has a command, a style or a feature such as gzip or png, else 0.',
  args: {
    category: choice('category', ['feature', ...(Object.keys(FAMILIES) as (keyof typeof FAMILIES)[])]),
    name: text('name'),
  },
  create:
    ({ category, name }, { session: { catalog } }) =>
    () => {
      if (category === 'feature') return +FEATURES.includes(name);
      return +!!catalog.get(FAMILIES[category], plainName(FAMILIES[category], name));
    },
});

type Switches = (world: World) => Readonly<Record<string, boolean | undefined>>;

const SWITCHES: Readonly<Record<string, Switches>> = {
  package: () => ({ gpu: false, intel: false, kokkos: false, omp: false }),
  newton: ({ parallel: { newtonPair: pair, newtonBond: bond } }) => ({ pair, bond, any: pair || bond }),
  pair: ({ forces: { pair } }) => ({
    single: pair && !pair.manyBody,
    respa: false,
    manybody: pair?.manyBody,
    tail: pair?.options.tail,
    shift: pair?.options.shift,
  }),
};

const STYLES: Readonly<Record<string, (world: World) => string | undefined>> = {
  comm_style: ({ parallel }) => parallel.commStyle,
  min_style: ({ minimizer }) => minimizer.style,
  run_style: () => 'verlet',
  atom_style: ({ atoms }) => atoms.style,
  pair_style: ({ forces }) => forces.pair?.name,
  kspace_style: ({ forces }) => forces.kspace?.name,
  ...Object.fromEntries(
    BONDED_KINDS.map((kind) => [`${kind}_style`, ({ forces }: World) => forces.bonded[kind]?.name]),
  ),
};

export const isActive = defineFunction({
  name: 'is_active',
  summary: '1 if a style is the one in use or a setting is on, else 0. For example: is_active(pair_style,lj/cut).',
  args: {
    category: choice('category', [...Object.keys(SWITCHES), ...Object.keys(STYLES)]),
    name: text('style or setting'),
  },
  create:
    ({ category, name }, site) =>
    () => {
      const { world } = site.session;
      if (category in STYLES) return +((STYLES[category](world) ?? 'none') === plainName('pair', name));
      const switches = SWITCHES[category](world);
      if (Object.hasOwn(switches, name)) return switches[name] ? 1 : 0;
      return site.fail(`${category} has no setting ${name}`, `Choose from: ${Object.keys(switches).join(', ')}.`);
    },
});

type Setting = (world: World) => number | boolean;

const fixed = (value: number, ...names: string[]): [string, Setting][] => names.map((name) => [name, () => value]);
const ghosts = ({ neighbors }: World): number => neighbors.counts.ghosts;

const SETTINGS = new Map<string, Setting>([
  ...fixed(8, 'bigint'),
  ...fixed(4, 'tagint', 'imageint'),
  ...fixed(1, 'world_size', 'universe_size'),
  ...fixed(0, 'world_rank', 'universe_rank', 'comm_layout', 'comm_mode', 'ghost_velocity', 'triclinic_general'),
  ...fixed(0, 'kokkos_active', 'kokkos_nthreads', 'kokkos_ngpus', 'nellipsoids', 'nlines', 'ntris', 'nbodies'),
  ['dimension', ({ box }) => box.dimension],
  ['box_exist', ({ box }) => box.exists],
  ['triclinic', ({ box }) => box.triclinic],
  ['nthreads', ({ kernels }) => kernels.threads],
  ['newton_pair', ({ parallel }) => parallel.newtonPair],
  ['newton_bond', ({ parallel }) => parallel.newtonBond],
  ['comm_style', ({ parallel }) => parallel.commStyle === 'tiled'],
  ['nlocal', ({ atoms }) => atoms.count],
  ['nghost', ghosts],
  ['nall', (world) => world.atoms.count + ghosts(world)],
  ['nmax', ({ atoms }) => atoms.id.length],
  ['ntypes', ({ atoms }) => atoms.typeCount],
  ...BONDED_KINDS.map((kind): [string, Setting] => [`n${kind}types`, ({ topology }) => topology[kind].typeCount]),
  ['thermo_every', ({ thermo: { interval } }) => (typeof interval === 'number' ? interval : 0)],
  ['thermo_norm', ({ thermo }) => thermo.normalizes],
  ['sphere_flag', ({ atoms }) => atoms.columns.has('radius')],
  ...['molecule', 'q', 'mu', 'rmass', 'radius', 'ellipsoid', 'omega', 'torque', 'angmom', 'peri'].map(
    (name): [string, Setting] => [`${name}_flag`, ({ atoms }) => atoms.columns.has(name)],
  ),
]);

export const extractSetting = defineFunction({
  name: 'extract_setting',
  summary: 'A whole-number setting of the simulation, such as dimension, ntypes or world_size.',
  args: { name: choice('setting', [...SETTINGS.keys()]) },
  create:
    ({ name }, { session }) =>
    () =>
      Number(SETTINGS.get(name)?.(session.world)),
});
