import { defineTripletStyle } from './triplet-style.ts';

/** Vashishta, Kalia, Rino and Ebbsjö, Phys. Rev. B 41, 12197 (1990). */
export const vashishta = defineTripletStyle({
  name: 'vashishta',
  summary:
    "Vashishta's potential for silica, carbides and other partly ionic solids: screened pairs, and triples that favour one angle.",
  kernel: 'vashishta',
  fields: ['H', 'eta', 'Zi', 'Zj', 'lambda1', 'D', 'lambda4', 'W', 'rc', 'B', 'gamma', 'r0', 'C', 'costheta'],
  signed: ['Zi', 'Zj', 'costheta'],
  energies: ['H', 'D', 'W', 'B'],
  constants({ H, eta, Zi, Zj, lambda1, D, lambda4, W, rc, B, gamma, r0, C, costheta }, _, { qqr2e }) {
    const [k1, k4] = [lambda1, lambda4].map((length) => (length > 0 ? 1 / length : 0));
    const Z = Zi * Zj * qqr2e;
    // Each term is c exp(-k r) / rⁿ. Their sum is shifted so that it and its slope vanish at the cutoff.
    const terms =
      rc > 0
        ? [
            [H, 0, eta],
            [Z, k1, 1],
            [-D, k4, 4],
            [-W, 0, 6],
          ]
        : [];
    const atCutoff = terms.map(([c, k, n]) => (c * Math.exp(-k * rc)) / rc ** n);
    const slope = terms.reduce((sum, [, k, n], term) => sum - atCutoff[term] * (k + n / rc), 0);
    const energy = atCutoff.reduce((sum, value) => sum + value, 0);
    return {
      range: Math.max(rc, r0),
      constants: [rc, r0, r0, gamma, B, C, costheta, H, eta, Z, k1, D, k4, W, energy - rc * slope, slope],
    };
  },
});
