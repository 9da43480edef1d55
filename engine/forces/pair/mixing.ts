/** How the coefficients for two unlike types follow from those for each with itself. */
export interface Mixer {
  energy(a: { epsilon: number; sigma: number }, b: { epsilon: number; sigma: number }): number;
  distance(a: number, b: number): number;
}

const geometric: Mixer = { energy: (a, b) => Math.sqrt(a.epsilon * b.epsilon), distance: (a, b) => Math.sqrt(a * b) };

export const MIXERS = {
  geometric,
  /** Lorentz-Berthelot. */
  arithmetic: { ...geometric, distance: (a, b) => 0.5 * (a + b) },
  /** Waldman and Hagler, J. Comput. Chem. 14, 1077 (1993). */
  sixthpower: {
    energy: (a, b) =>
      (2 * Math.sqrt(a.epsilon * b.epsilon) * a.sigma ** 3 * b.sigma ** 3) / (a.sigma ** 6 + b.sigma ** 6),
    distance: (a, b) => (0.5 * (a ** 6 + b ** 6)) ** (1 / 6),
  },
} satisfies Record<string, Mixer>;

export type MixingRule = keyof typeof MIXERS;
