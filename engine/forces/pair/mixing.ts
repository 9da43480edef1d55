/** How the coefficients for two unlike types follow from those for each with itself. */
export interface Mixer {
  energy(a: number, b: number, sigmaA: number, sigmaB: number): number;
  distance(a: number, b: number): number;
}

const geometric: Mixer = { energy: (a, b) => Math.sqrt(a * b), distance: (a, b) => Math.sqrt(a * b) };

export const MIXERS = {
  geometric,
  /** Lorentz-Berthelot. */
  arithmetic: { ...geometric, distance: (a, b) => 0.5 * (a + b) },
  /** Waldman and Hagler, J. Comput. Chem. 14, 1077 (1993). */
  sixthpower: {
    energy: (a, b, sigmaA, sigmaB) => (2 * Math.sqrt(a * b) * (sigmaA * sigmaB) ** 3) / (sigmaA ** 6 + sigmaB ** 6),
    distance: (a, b) => (0.5 * (a ** 6 + b ** 6)) ** (1 / 6),
  },
} satisfies Record<string, Mixer>;

export type MixingRule = keyof typeof MIXERS;
