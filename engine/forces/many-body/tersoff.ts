import { keywords, number } from '../../../language/grammar/index.ts';
import { defineTripletStyle } from './triplet-style.ts';

/** Tersoff, Phys. Rev. B 37, 6991 (1988) and 39, 5566 (1989). */
export const tersoff = defineTripletStyle({
  name: 'tersoff',
  summary:
    "Tersoff's bond-order potential for silicon, carbon and their compounds: a bond weakens as its atom gains neighbours.",
  kernel: 'tersoff',
  args: keywords({ shift: number('length that is added to every distance', { unit: 'distance' }).default(0) }),
  fields: ['m', 'gamma', 'lambda3', 'c', 'd', 'costheta0', 'n', 'beta', 'lambda2', 'B', 'R', 'D', 'lambda1', 'A'],
  signed: ['lambda3', 'costheta0'],
  energies: ['A', 'B'],
  fault: ({ m, R, D }) =>
    m !== 1 && m !== 3 ? `m must be 1 or 3, but it is ${m}` : D > R ? 'D cannot be more than R' : undefined,
  constants: ({ m, gamma, lambda3, c, d, costheta0, n, beta, lambda2, B, R, D, lambda1, A }, { shift }) => ({
    range: R + D + Math.max(0, -shift),
    constants: [R + D, m, gamma, lambda3, c * c, d * d, costheta0, n, beta, lambda2, B, R, D, lambda1, A, shift],
  }),
});
