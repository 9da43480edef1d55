/** Relatives of the Lennard-Jones potential, with other powers or a force that ends smoothly. */
import { number } from '../../../language/grammar/index.ts';
import type { Numbers } from './coefficients.ts';
import { LENNARD_JONES } from './lj-cut.ts';
import { definePairPotential, ONE_CUTOFF } from './potential.ts';
import { powerTail } from './tail.ts';

export const ljSmoothLinear = definePairPotential({
  name: 'lj/smooth/linear',
  summary: 'The Lennard-Jones potential less a straight line, so that energy and force both reach zero at the cutoff.',
  kernel: 'ljSmoothLinear',
  ...ONE_CUTOFF,
  coeff: LENNARD_JONES.coeff,
  mix: LENNARD_JONES.mix,
  endsAtZero: true,
  constants(values) {
    const [repulsion, attraction] = LENNARD_JONES.constants(values);
    const { cutoff } = values;
    return [repulsion, attraction, cutoff > 0 ? repulsion / cutoff ** 13 - attraction / cutoff ** 7 : 0];
  },
});

export const lj96 = definePairPotential({
  name: 'lj96/cut',
  summary: 'A softer Lennard-Jones potential: E = 4 ε ((σ/r)⁹ - (σ/r)⁶).',
  kernel: 'ljClass2',
  ...ONE_CUTOFF,
  ...LENNARD_JONES,
  constants: ({ epsilon, sigma }) => [4 * epsilon * sigma ** 9, 4 * epsilon * sigma ** 6],
  tail: ({ epsilon, sigma, cutoff }) =>
    powerTail(cutoff, [4 * epsilon * sigma ** 9, 9], [-4 * epsilon * sigma ** 6, 6]),
});

/** The factors of the two powers. A pair of types that the style does not act between has equal ones. */
function mieFactors({ epsilon, sigma, gammaR, gammaA }: Numbers): number[] {
  const depth =
    gammaR === gammaA ? 0 : (gammaR / (gammaR - gammaA)) * (gammaR / gammaA) ** (gammaA / (gammaR - gammaA));
  return [gammaR, gammaA].map((power) => depth * epsilon * sigma ** power);
}

/** Mie, Ann. Phys. 316, 657 (1903). */
export const mie = definePairPotential({
  name: 'mie/cut',
  summary: 'E = C ε ((σ/r)^γR - (σ/r)^γA), with C such that the well is ε deep.',
  kernel: 'mie',
  ...ONE_CUTOFF,
  coeff: {
    ...LENNARD_JONES.coeff,
    gammaR: number('power of the repulsion', { above: 0 }),
    gammaA: number('power of the attraction', { above: 0 }),
  },
  constants: (values) => [...mieFactors(values), values.gammaR, values.gammaA],
  mix: (a, b, mixer) => ({
    ...LENNARD_JONES.mix(a, b, mixer),
    gammaR: mixer.distance(a.gammaR, b.gammaR),
    gammaA: mixer.distance(a.gammaA, b.gammaA),
  }),
  tail(values) {
    const [repulsion, attraction] = mieFactors(values);
    return powerTail(values.cutoff, [repulsion, values.gammaR], [-attraction, values.gammaA]);
  },
});
