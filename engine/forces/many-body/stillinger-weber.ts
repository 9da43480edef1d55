import { keywords, yesNo } from '../../../language/grammar/index.ts';
import { defineTripletStyle } from './triplet-style.ts';

/** Stillinger and Weber, Phys. Rev. B 31, 5262 (1985). */
export const sw = defineTripletStyle({
  name: 'sw',
  summary:
    'The Stillinger-Weber potential: pairs, and triples that favour one bond angle. For silicon, other semiconductors and mW water.',
  kernel: 'sw',
  args: keywords({ threebody: yesNo('the triples are included').default(true) }).map(({ threebody }) => ({
    threebody: +threebody,
  })),
  fields: ['epsilon', 'sigma', 'a', 'lambda', 'gamma', 'costheta0', 'A', 'B', 'p', 'q', 'tol'],
  signed: ['costheta0'],
  energies: ['epsilon'],
  constants({ epsilon, sigma, a, lambda, gamma, costheta0, A, B, p, q, tol }, { threebody }) {
    // With a tolerance, the cutoff comes in to where the slower exponential has fallen to it.
    const range = Math.max(0, a * sigma + (tol > 0 ? (Math.min(gamma, 1) * sigma) / Math.log(Math.min(tol, 0.01)) : 0));
    const triples = [threebody * range, a * sigma, gamma * sigma, lambda * epsilon, 0, costheta0];
    return {
      range,
      constants: [range, ...triples, A * epsilon * B * sigma ** p, A * epsilon * sigma ** q, p, q, sigma],
    };
  },
});
