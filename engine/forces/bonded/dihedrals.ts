import { ScriptError } from '../../../language/errors.ts';
import { integer, number } from '../../../language/grammar/index.ts';
import type { Context } from '../../definitions.ts';
import { defineBonded } from './bonded.ts';
import { cosineSeries, DEGREE, type Formula } from './formula.ts';

export const amplitude = number('amplitude', { unit: 'energy' });
export const multiplicity = integer('number of minima in a full turn', { min: 0 });

/** The arguments and the energy of E = K (1 + d cos nφ). */
export const SIGNED_COSINE = {
  coeff: {
    K: amplitude,
    d: integer('sign, 1 or -1').map((sign, reader) =>
      Math.abs(sign) === 1 ? sign : reader.fail('The sign must be 1 or -1.'),
    ),
    n: multiplicity,
  },
  term: ({ K, d, n }: Readonly<Record<'K' | 'd' | 'n', number>>): Formula =>
    cosineSeries({ k: K, n, phase: d > 0 ? 0 : Math.PI }),
};

export const harmonicDihedral = defineBonded('dihedral', {
  name: 'harmonic',
  summary: 'E = K (1 + d cos nφ).',
  ...SIGNED_COSINE,
});

/** Watkins and Jorgensen, J. Phys. Chem. A 105, 4118 (2001). */
export const oplsDihedral = defineBonded('dihedral', {
  name: 'opls',
  summary: 'E = ½ K1 (1 + cos φ) + ½ K2 (1 - cos 2φ) + ½ K3 (1 + cos 3φ) + ½ K4 (1 - cos 4φ).',
  coeff: { K1: amplitude, K2: amplitude, K3: amplitude, K4: amplitude },
  term: ({ K1, K2, K3, K4 }) =>
    cosineSeries(...[K1, K2, K3, K4].map((K, k) => ({ k: K / 2, n: k + 1, phase: (k % 2) * Math.PI }))),
});

export const multiHarmonicDihedral = defineBonded('dihedral', {
  name: 'multi/harmonic',
  summary: 'A polynomial in the cosine: E = A1 + A2 cos φ + A3 cos² φ + A4 cos³ φ + A5 cos⁴ φ.',
  coeff: { A1: amplitude, A2: amplitude, A3: amplitude, A4: amplitude, A5: amplitude },
  term: ({ A1, A2, A3, A4, A5 }) => ({ kernel: 'polynomialTorsion', constants: [A1, A2, A3, A4, A5] }),
});

/** CHARMM's Lennard-Jones and Coulomb forces between a dihedral's ends, with no cutoff. */
function endPair(weight: number, { atoms, forces, topology }: Context): Formula {
  const { lj, coul } = topology.special;
  if (lj[2] !== 0 || coul[2] !== 0) {
    throw new ScriptError(
      'dihedral_style charmm adds the forces between atoms three bonds apart, so their special_bonds weights must be 0.',
      {
        hint: 'Use special_bonds charmm, or give the dihedrals a weight of 0.',
      },
    );
  }
  const ends = forces.pair?.endCoefficients?.();
  if (!ends || !atoms.columns.has('q'))
    throw new ScriptError('dihedral_style charmm with a weight above 0 needs an lj/charmm pair style.');
  return {
    kernel: 'endPair',
    constants: [weight, forces.coulombConstant, atoms.typeCount],
    shared: () => ends.flat().flatMap(({ epsilon, sigma }) => [epsilon, sigma]),
    countsAsPair: true,
  };
}

export const charmmDihedral = defineBonded('dihedral', {
  name: 'charmm',
  summary: "E = K (1 + cos(nφ - d)), and the weighted pair forces between the dihedral's two ends.",
  coeff: {
    K: amplitude,
    n: multiplicity,
    d: integer('phase', { unit: 'degrees' }),
    weight: number('weight of the pair forces between the ends', { min: 0, max: 1 }),
  },
  term({ K, n, d, weight }, context) {
    const torsion = cosineSeries({ k: K, n, phase: d * DEGREE });
    return weight > 0 ? [torsion, endPair(weight, context)] : torsion;
  },
});
