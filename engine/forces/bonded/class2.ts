/** The bonded terms of COMPASS and PCFF, which couple lengths and angles. Sun, J. Phys. Chem. B 102, 7338 (1998). */
import { type Arg, number } from '../../../language/grammar/index.ts';
import { cross, dot, type Vector, vector } from '../../math/vector.ts';
import { defineBonded } from './bonded.ts';
import {
  addBend,
  addStretch,
  angleAt,
  DEGREE,
  distanceBetween,
  LEAST_SINE,
  ofLength,
  ofTorsion,
  Slope,
} from './geometry.ts';

const length = (which: string): Arg<number> => number(`length at rest of the ${which} bond`, { unit: 'distance' });
const angle = (which: string): Arg<number> => number(`${which} at rest`, { unit: 'degrees' });
const factor = (of: string): Arg<number> => number(`factor of ${of}`);
const powers = (of: string): Record<'K2' | 'K3' | 'K4', Arg<number>> => ({
  K2: factor(`the square of ${of}`),
  K3: factor(`the cube of ${of}`),
  K4: factor(`the fourth power of ${of}`),
});

function quartic(x: number, { K2, K3, K4 }: Readonly<Record<string, number>>, slope: Slope): number {
  slope.value = x * (2 * K2 + x * (3 * K3 + 4 * K4 * x));
  return x * x * (K2 + x * (K3 + K4 * x));
}

export const class2Bond = defineBonded('bond', {
  name: 'class2',
  summary: 'E = K2 (r - r0)² + K3 (r - r0)³ + K4 (r - r0)⁴.',
  coeff: { r0: number('length at rest', { unit: 'distance' }), ...powers('the stretch') },
  term: (c) => ofLength((r, slope) => quartic(r - c.r0, c, slope)),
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
  term(c) {
    const slope = new Slope();
    return (term) => {
      const first = distanceBetween(term, 1, 0);
      const second = distanceBetween(term, 1, 2);
      const bend = angleAt(term, 0, 1, 2) - c.theta0 * DEGREE;
      const coupling = c.N1 * (first - c.baR1) + c.N2 * (second - c.baR2);
      const energy = quartic(bend, c, slope) + c.M * (first - c.bbR1) * (second - c.bbR2) + coupling * bend;
      term.f.fill(0);
      addBend(term, 0, 1, 2, slope.value + coupling);
      addStretch(term, 1, 0, c.M * (second - c.bbR2) + c.N1 * bend);
      addStretch(term, 1, 2, c.M * (first - c.bbR1) + c.N2 * bend);
      return energy;
    };
  },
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
    // Five coordinates are each coupled to three waves: the three bonds in order, then the two angles.
    const rest = [c.r1, c.r2, c.r3, c.theta1 * DEGREE, c.theta2 * DEGREE];
    const factors = [...'BACDE'].map((letter) => [1, 2, 3].map((n) => c[letter + n]));
    const own = [1, 2, 3].map((n) => ({ k: c[`K${n}`], phase: c[`phi${n}`] * DEGREE }));
    const [values, slopes] = [new Float64Array(5), new Float64Array(5)];
    const torsion = ofTorsion((phi, slope) => {
      const [first, second] = [values[3] - c.aatTheta1 * DEGREE, values[4] - c.aatTheta2 * DEGREE];
      const both = c.M * Math.cos(phi);
      let energy = both * first * second + c.N * (values[0] - c.bbR1) * (values[2] - c.bbR3);
      slope.value = -c.M * first * second * Math.sin(phi);
      slopes.set([c.N * (values[2] - c.bbR3), 0, c.N * (values[0] - c.bbR1), both * second, both * first]);
      for (let n = 1; n <= 3; n++) {
        const { k, phase } = own[n - 1];
        const cosine = Math.cos(n * phi);
        let amplitude = 0;
        for (let m = 0; m < 5; m++) {
          amplitude += factors[m][n - 1] * (values[m] - rest[m]);
          slopes[m] += factors[m][n - 1] * cosine;
        }
        energy += k * (1 - Math.cos(n * phi - phase)) + amplitude * cosine;
        slope.value += n * (k * Math.sin(n * phi - phase) - amplitude * Math.sin(n * phi));
      }
      return energy;
    });
    return (term) => {
      for (let m = 0; m < 5; m++)
        values[m] = m < 3 ? distanceBetween(term, m, m + 1) : angleAt(term, m - 3, m - 2, m - 1);
      const energy = torsion(term);
      for (let m = 0; m < 3; m++) addStretch(term, m, m + 1, slopes[m]);
      for (let m = 0; m < 2; m++) addBend(term, m, m + 1, m + 2, slopes[m + 3]);
      return energy;
    };
  },
});

/** The three angles at the second atom, by their ends. */
const CORNERS = [
  [0, 2],
  [0, 3],
  [2, 3],
];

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
  term: (c) => (term) => {
    const { r, f } = term;
    const ends = [0, 2, 3];
    const lengths = ends.map((end) => distanceBetween(term, 1, end));
    const units = ends.map((end, k): Vector => vector((axis) => (r[3 * end + axis] - r[3 + axis]) / lengths[k]));
    const thetas = CORNERS.map(([first, last]) => angleAt(term, first, 1, last));
    // The sine of a bond's angle to the plane of the other two is their triple product over the sine between those.
    const volume = dot(units[0], cross(units[1], units[2]));
    const sines = thetas.map((theta) => Math.max(Math.sin(theta), LEAST_SINE));
    const tilts = sines.map((sine) => Math.asin(Math.max(-1, Math.min(1, volume / sine))));
    const excess = (tilts[0] + tilts[1] + tilts[2]) / 3 - c.chi0 * DEGREE;
    const byVolume = tilts.map((tilt, k) => (2 * c.K * excess) / (3 * Math.cos(tilt) * sines[k]));
    const [a, b, d] = [c.theta1, c.theta2, c.theta3].map((rest, k) => thetas[k] - rest * DEGREE);
    const coupled = [c.M1 * d + c.M2 * b, c.M2 * a + c.M3 * d, c.M1 * a + c.M3 * b];
    f.fill(0);
    CORNERS.forEach(([first, last], k) =>
      addBend(term, first, 1, last, coupled[k] - (byVolume[k] * volume * Math.cos(thetas[k])) / sines[k]),
    );
    ends.forEach((end, k) => {
      const normal = cross(units[(k + 1) % 3], units[(k + 2) % 3]);
      for (let axis = 0; axis < 3; axis++) {
        const force =
          (-(byVolume[0] + byVolume[1] + byVolume[2]) * (normal[axis] - volume * units[k][axis])) / lengths[k];
        f[3 * end + axis] += force;
        f[3 + axis] -= force;
      }
    });
    return c.K * excess * excess + c.M1 * a * d + c.M2 * a * b + c.M3 * b * d;
  },
});
