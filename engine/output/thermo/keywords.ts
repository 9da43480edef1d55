import type { Quantity } from '../../../language/quantities.ts';
import { capitalised } from '../../../language/style-names.ts';
import type { Context, Definition } from '../../definitions.ts';
import { dot, norm } from '../../math/vector.ts';
import { globalValue } from '../../references.ts';
import { STRIDE } from '../../system/atoms.ts';
import { totalMass } from '../../system/group-sums.ts';
import { BONDED_KINDS } from '../../system/topology.ts';
import { defineThermoKeyword, type ThermoKeyword } from './columns.ts';

type Value = (context: Context) => number;
type Row = readonly [name: string, header: string, summary: string, value: Value];

function keywordsOf(shared: Omit<ThermoKeyword, 'header' | 'value'>, rows: readonly Row[]): Definition[] {
  return rows.map(([name, header, summary, value]) => defineThermoKeyword({ name, header, summary, value, ...shared }));
}

const measured = (unit: Quantity, rows: readonly Row[]): Definition[] => keywordsOf({ unit }, rows);

function computed(id: string, context: Context, ...indices: number[]): number {
  context.forces.requireRun();
  return globalValue({ source: 'compute', id, indices, word: `c_${id}` }, context).value();
}

const temperature: Value = (context) => computed(context.thermo.settings.temperatureId, context);
const pressure = (context: Context, ...component: number[]): number =>
  computed(context.thermo.settings.pressureId, context, ...component);
const potential: Value = (context) => computed('thermo_pe', context);
const kinetic: Value = (context) =>
  0.5 *
  context.computes.thermometer(context.thermo.settings.temperatureId).dof *
  context.units.boltzmann *
  temperature(context);
const energy =
  (...parts: (keyof ReturnType<Context['forces']['totals']>['energy'])[]): Value =>
  ({ forces }) =>
    parts.reduce((sum, part) => sum + forces.totals().energy[part], 0);
const coupled: Value = ({ fixes }) =>
  [...fixes.values()].reduce((sum, { fix }) => sum + (fix.reservoirEnergy?.() ?? 0), 0);
const forceComponents = ({ atoms }: Context): Float64Array => atoms.f.subarray(0, STRIDE * atoms.count);

export const counts = keywordsOf({ integer: true }, [
  ['step', 'Step', 'The number of the step, or of the iteration in a minimisation.', ({ clock }) => clock.step],
  ['elapsed', 'Elapsed', 'Steps since this run began.', ({ clock }) => clock.step - clock.firstStep],
  ['elaplong', 'Elaplong', 'Steps since the step given to run as start.', ({ clock }) => clock.step - clock.beginStep],
  ['atoms', 'Atoms', 'The number of atoms.', ({ atoms }) => atoms.count],
  ...BONDED_KINDS.map((kind, k): Row => [
    `${kind}s`,
    ['Bonds', 'Angles', 'Diheds', 'Impros'][k],
    `The number of ${kind}s.`,
    ({ topology }) => topology[kind].count,
  ]),
  ['part', 'Part', 'The number of the partition, which is always 0 here.', () => 0],
  ['nbuild', 'Nbuild', 'Builds of the neighbour list in this run.', ({ neighbors }) => neighbors.builds],
  [
    'ndanger',
    'Ndanger',
    'Builds of the neighbour list that may have come too late.',
    ({ neighbors }) => neighbors.dangerousBuilds,
  ],
]);

export const times = [
  ...measured('time', [
    ['dt', 'Dt', 'The size of the time step.', ({ clock }) => clock.dt],
    ['time', 'Time', 'The simulated time.', ({ clock }) => clock.time],
  ]),
  ...measured('seconds', [
    ['cpu', 'CPU', 'Seconds since this run began.', ({ timer }) => timer.elapsed],
    [
      'cpuremain',
      'CPULeft',
      'The seconds that the rest of this run will take at its pace so far.',
      ({ clock: { step, firstStep, lastStep }, timer }) =>
        step > firstStep ? (timer.elapsed * (lastStep - step)) / (step - firstStep) : 0,
    ],
    ['timeremain', 'TimeoutLeft', 'Seconds until the limit of timer timeout.', ({ timer }) => timer.remaining],
  ]),
  ...measured('time/seconds', [
    ['tpcpu', 'T/CPU', 'Simulated time a second, since the last row.', ({ thermo }) => thermo.rateOf('time')],
  ]),
  ...measured('steps/seconds', [
    ['spcpu', 'S/CPU', 'Steps a second, since the last row.', ({ thermo }) => thermo.rateOf('step')],
  ]),
  ...keywordsOf({}, [
    [
      'cpuuse',
      '%CPU',
      'Processor use since the last row, in per cent of one core.',
      ({ thermo }) => 100 * thermo.load(),
    ],
  ]),
];

export const energies = keywordsOf({ unit: 'energy', extensive: true }, [
  ['pe', 'PotEng', 'The potential energy.', potential],
  ['ke', 'KinEng', 'The kinetic energy that the temperature stands for.', kinetic],
  ['etotal', 'TotEng', 'Potential plus kinetic energy.', (context) => potential(context) + kinetic(context)],
  [
    'enthalpy',
    'Enthalpy',
    'Total energy plus pressure times volume.',
    (c) => potential(c) + kinetic(c) + (pressure(c) * c.box.volume) / c.units.nktv2p,
  ],
  ['ecouple', 'Ecouple', 'The energy that thermostats and barostats have taken out of the system.', coupled],
  [
    'econserve',
    'Econserve',
    'Total energy plus ecouple, which should stay constant.',
    (c) => potential(c) + kinetic(c) + coupled(c),
  ],
  ['evdwl', 'E_vdwl', 'The pair energy other than Coulomb, with its tail correction.', energy('vdwl')],
  ['ecoul', 'E_coul', 'The short-range Coulomb energy.', energy('coul')],
  ['elong', 'E_long', 'The long-range Coulomb energy.', energy('kspace')],
  ['etail', 'E_tail', 'The tail correction to the pair energy.', energy('tail')],
  ['epair', 'E_pair', 'evdwl + ecoul + elong.', energy('vdwl', 'coul', 'kspace')],
  ['ebond', 'E_bond', 'The energy of the bonds.', energy('bond')],
  ['eangle', 'E_angle', 'The energy of the angles.', energy('angle')],
  ['edihed', 'E_dihed', 'The energy of the dihedrals.', energy('dihedral')],
  ['eimp', 'E_impro', 'The energy of the impropers.', energy('improper')],
  ['emol', 'E_mol', 'ebond + eangle + edihed + eimp.', energy('bond', 'angle', 'dihedral', 'improper')],
]);

export const state = [
  ...measured('temperature', [['temp', 'Temp', 'The temperature.', temperature]]),
  ...measured('pressure', [
    ['press', 'Press', 'The pressure.', (context) => pressure(context)],
    ...['xx', 'yy', 'zz', 'xy', 'xz', 'yz'].map((axes, k): Row => [
      `p${axes}`,
      `P${axes}`,
      `The ${axes} component of the pressure tensor.`,
      (context) => pressure(context, k + 1),
    ]),
  ]),
  ...measured('force', [
    [
      'fmax',
      'Fmax',
      'The largest force component on any atom.',
      (context) => forceComponents(context).reduce((most, f) => Math.max(most, Math.abs(f)), 0),
    ],
    [
      'fnorm',
      'Fnorm',
      'The length of the vector of all forces.',
      (context) => Math.sqrt(forceComponents(context).reduce((sum, f) => sum + f * f, 0)),
    ],
  ]),
];

const length = (name: string, summary: string, value: Value): Row => [name, capitalised(name), summary, value];

export const geometry = [
  ...measured('volume', [
    ['vol', 'Volume', 'The volume of the box; its area in two dimensions.', ({ box }) => box.volume],
  ]),
  ...measured('density', [
    [
      'density',
      'Density',
      'Mass over volume.',
      ({ atoms, box, groups, units }) => (units.mv2d * totalMass(atoms, groups.all.indices())) / box.volume,
    ],
  ]),
  ...measured('distance', [
    ...['x', 'y', 'z'].flatMap((name, axis) => [
      length(`l${name}`, `The length of the box along ${name}.`, ({ box }) => box.lengths[axis]),
      length(`${name}lo`, `The lower ${name} bound of the box.`, ({ box }) => box.lo[axis]),
      length(`${name}hi`, `The upper ${name} bound of the box.`, ({ box }) => box.hi[axis]),
      length(`${name}lat`, `The lattice spacing along ${name}.`, ({ world }) => world.lattice.spacing[axis]),
    ]),
    ...['xy', 'xz', 'yz'].map((name, k) => length(name, `The ${name} tilt of the box.`, ({ box }) => box.tilt[k])),
    ...['a', 'b', 'c'].flatMap((edge, k) => [
      length(`cell${edge}`, `The length of the box's edge ${edge}.`, ({ box }) => norm(box.edges[k])),
      ...['x', 'y', 'z'].map((name, axis) =>
        length(
          `${edge}vec${name}`,
          `The ${name} component of the box's edge ${edge}.`,
          ({ box }) => box.edges[k][axis],
        ),
      ),
    ]),
  ]),
  ...measured(
    'degrees',
    ['alpha', 'beta', 'gamma'].map((name, k): Row => [
      `cell${name}`,
      `Cell${capitalised(name)}`,
      `The angle between the box's edges ${['b and c', 'a and c', 'a and b'][k]}.`,
      ({ box }) => {
        const [u, w] = box.edges.filter((_, edge) => edge !== k);
        return (Math.acos(dot(u, w) / (norm(u) * norm(w))) * 180) / Math.PI;
      },
    ]),
  ),
];
