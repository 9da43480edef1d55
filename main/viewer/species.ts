/** Tells which element an atom type is, from its mass or else from its label. */
import { ELEMENTS } from '../../engine/picture/elements.ts';
import type { Species } from '../protocol/viewer.ts';

/** Standard atomic weights, in g/mol. */
const WEIGHTS = [
  ...`H 1.008 He 4.0026 Li 6.941 Be 9.0122 B 10.811 C 12.011 N 14.007 O 15.999 F 18.998 Ne 20.18 Na 22.99 Mg 24.305
  Al 26.982 Si 28.085 P 30.974 S 32.06 Cl 35.45 Ar 39.948 K 39.098 Ca 40.078 Sc 44.956 Ti 47.867 V 50.942 Cr 51.996
  Mn 54.938 Fe 55.845 Co 58.933 Ni 58.693 Cu 63.546 Zn 65.38 Ga 69.723 Ge 72.63 As 74.922 Se 78.971 Br 79.904 Kr 83.798
  Rb 85.468 Sr 87.62 Y 88.906 Zr 91.224 Nb 92.906 Mo 95.95 Ru 101.07 Rh 102.91 Pd 106.42 Ag 107.87 Cd 112.41 In 114.82
  Sn 118.71 Sb 121.76 Te 127.6 I 126.9 Xe 131.29 Cs 132.91 Ba 137.33 La 138.91 Ce 140.12 Pr 140.91 Nd 144.24 Sm 150.36
  Eu 151.96 Gd 157.25 Tb 158.93 Dy 162.5 Ho 164.93 Er 167.26 Tm 168.93 Yb 173.05 Lu 174.97 Hf 178.49 Ta 180.95 W 183.84
  Re 186.21 Os 190.23 Ir 192.22 Pt 195.08 Au 196.97 Hg 200.59 Tl 204.38 Pb 207.2 Bi 208.98 Th 232.04 U 238.03`.matchAll(
    /(\w+) ([\d.]+)/g,
  ),
].map(([, symbol, weight]) => ({ symbol, weight: Number(weight) }));

/** As a share of the weight. It leaves out the united atom CH₂, 14.027, which is not nitrogen. */
const TOLERANCE = 5e-4;

function symbolOf(mass = NaN): string | undefined {
  const { symbol, weight } = WEIGHTS.reduce((a, b) => (Math.abs(b.weight - mass) < Math.abs(a.weight - mass) ? b : a));
  const isRounded = [0, 1, 2].some((digits) => Number(weight.toFixed(digits)) === mass);
  return isRounded || Math.abs(weight - mass) < TOLERANCE * weight ? symbol : undefined;
}

export interface TypeFacts {
  readonly type: number;
  readonly label?: string;
  readonly mass?: number;
}

/** Where the units are not known, masses count as g/mol only if all are elements' and some is above that of helium. */
export function speciesOf(types: readonly TypeFacts[], units?: string): Species[] {
  const symbols = types.map(({ mass }) => symbolOf(mass));
  const isChemical = units
    ? ['real', 'metal'].includes(units)
    : symbols.every(Boolean) && types.some(({ mass = 0 }) => mass > 5);
  return types.map(({ type, label }, k) => {
    const symbol = (isChemical ? symbols[k] : undefined) ?? (units === 'lj' ? undefined : label) ?? '';
    const look = ELEMENTS.get(symbol);
    return { type, label: label || undefined, element: look && { symbol, ...look } };
  });
}
