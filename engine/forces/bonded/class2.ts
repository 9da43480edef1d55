/** The bonded terms of COMPASS and PCFF, which couple lengths and angles. Sun, J. Phys. Chem. B 102, 7338 (1998). */
import { type Arg, number } from '../../../language/grammar/index.ts';
import { defineBonded } from './bonded.ts';
import { cosineSeries, DEGREE } from './formula.ts';

const length = (which: string): Arg<number> => number(`length at rest of the ${which} bond`, { unit: 'distance' });
const angle = (which: string): Arg<number> => number(`${which} at rest`, { unit: 'degrees' });
const factor = (of: string): Arg<number> => number(`factor of ${of}`);
const powers = (of: string): Record<'K2' | 'K3' | 'K4', Arg<number>> => ({
  K2: factor(`the square of ${of}`),
  K3: factor(`the cube of ${of}`),
  K4: factor(`the fourth power of ${of}`),
});

export const class2Bond = defineBonded('bond', {
  name: 'class2',
  summary: 'E = K2 (r - r0)² + K3 (r - r0)³ + K4 (r - r0)⁴.',
  coeff: { r0: number('length at rest', { unit: 'distance' }), ...powers('the stretch') },
  term: ({ r0, K2, K3, K4 }) => ({ kernel: 'quarticBond', constants: [r0, K2, K3, K4] }),
  equilibrium: ({ r0 }) => r0,
});

export const class2Angle = defineBonded('angle', {
  name: 'class2',
  summary: 'A quartic in the angle, with bond-bond (bb) and bond-angle (ba) cross terms.',
  coeff: { theta0: angle('angle'), ...powers('the bend, in radians') },
  crossTerms: {
    bb: { M: factor('the two stretches'), bbR1: length('first'), bbR2: length('second') },
    ba: {
      N1: factor('the bend and the first stretch'),
      N2: factor('the bend and the second stretch'),
      baR1: length('first'),
      baR2: length('second'),
    },
  },
  term: (c) => ({
    kernel: 'class2Angle',
    constants: [c.theta0 * DEGREE, c.K2, c.K3, c.K4, c.M, c.bbR1, c.bbR2, c.N1, c.N2, c.baR1, c.baR2],
  }),
  equilibrium: ({ theta0 }) => theta0 * DEGREE,
});

const waves = (letter: string, of: string): Record<string, Arg<number>> =>
  Object.fromEntries([1, 2, 3].map((n) => [letter + n, factor(`${of} and cos ${n === 1 ? '' : n}φ`)]));
const TORSION = Object.fromEntries(
  [1, 2, 3].flatMap((n) => [
    [`K${n}`, number(`amplitude of wave ${n}`, { unit: 'energy' })],
    [`phi${n}`, number(`phase of wave ${n}`, { unit: 'degrees' })],
  ]),
);

export const class2Dihedral = defineBonded('dihedral', {
  name: 'class2',
  summary:
    'Three cosine waves, with cross terms to the middle bond (mbt), the end bonds (ebt, bb13) and the two angles (at, aat).',
  coeff: TORSION,
  crossTerms: {
    mbt: { ...waves('A', 'the middle stretch'), r2: length('middle') },
    ebt: {
      ...waves('B', 'the first stretch'),
      ...waves('C', 'the last stretch'),
      r1: length('first'),
      r3: length('last'),
    },
    at: {
      ...waves('D', 'the first bend'),
      ...waves('E', 'the second bend'),
      theta1: angle('first angle'),
      theta2: angle('second angle'),
    },
    aat: { M: factor('the two bends and cos φ'), aatTheta1: angle('first angle'), aatTheta2: angle('second angle') },
    bb13: { N: factor('the first and last stretch'), bbR1: length('first'), bbR3: length('last') },
  },
  term(c) {
    const rest = [c.r1, c.r2, c.r3, c.theta1 * DEGREE, c.theta2 * DEGREE];
    const couplings = [...'BACDE'].flatMap((letter, k) => [rest[k], ...[1, 2, 3].map((n) => c[letter + n])]);
    const products = [c.M, c.aatTheta1 * DEGREE, c.aatTheta2 * DEGREE, c.N, c.bbR1, c.bbR3];
    return [
      cosineSeries(...[1, 2, 3].map((n) => ({ k: c[`K${n}`], n, phase: c[`phi${n}`] * DEGREE + Math.PI }))),
      { kernel: 'class2Dihedral', constants: [...products, ...couplings] },
    ];
  },
});

export const class2Improper = defineBonded('improper', {
  name: 'class2',
  summary:
    'Harmonic in the mean of the three out-of-plane angles at the second atom, with angle-angle (aa) cross terms.',
  coeff: { K: number('stiffness, per radian squared', { unit: 'energy' }), chi0: angle('out-of-plane angle') },
  crossTerms: {
    aa: {
      M1: factor('the bends 1-2-3 and 3-2-4'),
      M2: factor('the bends 1-2-3 and 1-2-4'),
      M3: factor('the bends 1-2-4 and 3-2-4'),
      theta1: angle('angle 1-2-3'),
      theta2: angle('angle 1-2-4'),
      theta3: angle('angle 3-2-4'),
    },
  },
  term: (c) => ({
    kernel: 'class2Improper',
    constants: [c.K, c.chi0 * DEGREE, c.M1, c.M2, c.M3, c.theta1 * DEGREE, c.theta2 * DEGREE, c.theta3 * DEGREE],
  }),
});
