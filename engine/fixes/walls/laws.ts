/** The energy of an atom at a distance r from a wall. */

export interface Potential {
  energy(r: number): number;
  /** -dE/dr. */
  force(r: number): number;
}

export interface WallLaw<Name extends string> {
  readonly formula: string;
  readonly potential: (values: Record<Name, number>, cutoff: number) => Potential;
}

const law = <Name extends string = 'epsilon' | 'sigma'>(
  formula: string,
  potential: WallLaw<NoInfer<Name>>['potential'],
): WallLaw<Name> => ({ formula, potential });

/** Several times faster than `**`. */
const cube = (x: number): number => x * x * x;
const sixth = (x: number): number => cube(x * x);

/** For a sphere of this radius whose centre is r from the wall. Everaers and Ejtehadi, Phys. Rev. E 67, 041710 (2003). */
export function colloidLaw({ epsilon, sigma }: Record<'epsilon' | 'sigma', number>, radius: number): Potential {
  const repulsion = sigma ** 6 / 7560;
  return {
    energy(r) {
      const [near, far] = [r - radius, r + radius];
      const attraction = ((2 * radius * r) / (near * far) + Math.log(near / far)) / 6;
      return epsilon * (repulsion * ((7 * radius - r) / near ** 7 + (7 * radius + r) / far ** 7) - attraction);
    },
    force(r) {
      const [near, far] = [r - radius, r + radius];
      const attraction = ((2 / 3) * radius ** 3) / (near * far) ** 2;
      return epsilon * (6 * repulsion * ((8 * radius - r) / near ** 8 + (8 * radius + r) / far ** 8) - attraction);
    },
  };
}

export const WALL_LAWS = {
  lj93: law('ε [2/15 (σ/r)⁹ - (σ/r)³]', ({ epsilon, sigma }) => ({
    energy: (r) => epsilon * ((2 / 15) * cube(cube(sigma / r)) - cube(sigma / r)),
    force: (r) => (epsilon * ((6 / 5) * cube(cube(sigma / r)) - 3 * cube(sigma / r))) / r,
  })),
  lj126: law('4ε [(σ/r)¹² - (σ/r)⁶]', ({ epsilon, sigma }) => ({
    energy: (r) => 4 * epsilon * (sixth((sigma * sigma) / (r * r)) - sixth(sigma / r)),
    force: (r) => (epsilon * (48 * sixth((sigma * sigma) / (r * r)) - 24 * sixth(sigma / r))) / r,
  })),
  // Steele, Surf. Sci. 36, 317 (1973).
  lj1043: law('2πε [2/5 (σ/r)¹⁰ - (σ/r)⁴ - √2 σ³ / (3 (r + 0.61 σ/√2)³)]', ({ epsilon, sigma }) => {
    const [scale, offset] = [2 * Math.PI * epsilon, (0.61 / Math.SQRT2) * sigma];
    const bulk = (r: number): number => Math.SQRT2 * (sigma / (r + offset)) ** 3;
    return {
      energy: (r) => scale * (0.4 * (sigma / r) ** 10 - (sigma / r) ** 4 - bulk(r) / 3),
      force: (r) => scale * ((4 * ((sigma / r) ** 10 - (sigma / r) ** 4)) / r - bulk(r) / (r + offset)),
    };
  }),
  harmonic: law<'stiffness' | 'sigma'>('K (r - cutoff)²', ({ stiffness }, cutoff) => ({
    energy: (r) => stiffness * (cutoff - r) ** 2,
    force: (r) => 2 * stiffness * (cutoff - r),
  })),
  morse: law<'depth' | 'alpha' | 'rest'>('D [exp(-2α (r - r₀)) - 2 exp(-α (r - r₀))]', ({ depth, alpha, rest }) => {
    const decay = (r: number): number => Math.exp(-alpha * (r - rest));
    return {
      energy: (r) => depth * decay(r) * (decay(r) - 2),
      force: (r) => 2 * depth * alpha * decay(r) * (decay(r) - 1),
    };
  }),
};
