/** Potentials whose energy, force and curvature are all brought to zero between an inner cutoff and an outer one. */
import { argOf, number, optional } from '../../../language/grammar/index.ts';
import { LENNARD_JONES } from './lj-cut.ts';
import { cutoffArg, definePairPotential, type PotentialSpec } from './potential.ts';
import { taper } from './taper.ts';

const RANGE = { innerCutoff: cutoffArg('distance at which the taper begins'), cutoff: cutoffArg() };

const GROMACS = {
  coeff: LENNARD_JONES.coeff,
  endsAtZero: true,
  mix: LENNARD_JONES.mix,
  constants(values) {
    const [repulsion, attraction] = LENNARD_JONES.constants(values);
    const derivatives = (r: number): [number, number] => [
      attraction / r ** 7 - repulsion / r ** 13,
      (13 * repulsion) / r ** 14 - (7 * attraction) / r ** 8,
    ];
    return [repulsion, attraction, ...taper(values.innerCutoff, values.cutoff, derivatives)];
  },
} satisfies Partial<PotentialSpec>;

export const ljGromacs = definePairPotential({
  name: 'lj/gromacs',
  summary: 'The Lennard-Jones potential, tapered smoothly to zero between two distances as in GROMACS.',
  kernel: 'ljGromacs',
  ...GROMACS,
  args: argOf(RANGE),
  extras: RANGE,
});

export const ljGromacsCoulGromacs = definePairPotential({
  name: 'lj/gromacs/coul/gromacs',
  summary: 'Lennard-Jones and Coulomb forces, each tapered smoothly to zero as in GROMACS and the MARTINI force field.',
  kernel: 'ljGromacsCoulGromacs',
  coulomb: 'tapered',
  ...GROMACS,
  args: argOf({
    ...RANGE,
    coulomb: optional({
      inner: cutoffArg('distance at which the Coulomb taper begins'),
      cutoff: cutoffArg('Coulomb cutoff'),
    }),
  }).map(({ innerCutoff, cutoff, coulomb = { inner: innerCutoff, cutoff } }) => ({
    innerCutoff,
    cutoff,
    coulombInner: coulomb.inner,
    coulombCutoff: coulomb.cutoff,
  })),
});

/** Ziegler, Biersack and Littmark, The Stopping and Range of Ions in Matter (1985): weights and decay rates. */
const SCREENING = [
  [0.02817, 0.20162],
  [0.28022, 0.4029],
  [0.50986, 0.94229],
  [0.18175, 3.1998],
];

export const zbl = definePairPotential({
  name: 'zbl',
  summary:
    'The screened repulsion of two nuclei, for collisions at high energy, tapered to zero between two distances.',
  kernel: 'zbl',
  args: argOf(RANGE),
  coeff: {
    Zi: number('atomic number of the first type', { above: 0 }),
    Zj: number('atomic number of the second type', { above: 0 }),
  },
  endsAtZero: true,
  shared: () => SCREENING.flat(),
  mix: (a, b) => ({ Zi: a.Zi, Zj: b.Zi }),
  constants(values, { qqr2e, elementaryCharge, angstrom }) {
    const amplitude = values.Zi * values.Zj * qqr2e * elementaryCharge ** 2;
    const scale = (values.Zi ** 0.23 + values.Zj ** 0.23) / (0.4685 * angstrom);
    const derivatives = (r: number): [number, number] =>
      SCREENING.reduce<[number, number]>(
        ([slope, curvature], [weight, decay]) => {
          const term = (amplitude * weight * Math.exp(-decay * scale * r)) / r;
          const rate = decay * scale + 1 / r;
          return [slope - term * rate, curvature + term * (rate ** 2 + 1 / r ** 2)];
        },
        [0, 0],
      );
    return [amplitude, scale, ...taper(values.innerCutoff, values.cutoff, derivatives)];
  },
});
