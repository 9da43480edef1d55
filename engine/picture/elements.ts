/**
 * How elements are drawn: the colours and atomic radii of Ju Li's viewer AtomEye, which LAMMPS also uses. Like LAMMPS,
 * we draw an atom with that radius, in ångströms, as its diameter, which leaves room for bonds.
 */
import type { Rgb } from './bitmap.ts';

const SIZES = `
  H 0.35  He 1.785
  Li 1.45  Be 1.05  B 0.85  C 0.72  N 0.65  O 0.6  F 0.5  Ne 1.5662
  Na 1.8  Mg 1.5  Al 1.4255  Si 1.07  P 1  S 1  Cl 1  Ar 1.8597
  K 2.2  Ca 1.8  Sc 1.6  Ti 1.4  V 1.51995  Cr 1.44225  Mn 1.4  Fe 1.43325  Co 1.35  Ni 1.35  Cu 1.278  Zn 1.35
    Ga 1.3  Ge 1.25  As 1.15  Se 1.15  Br 1.15  Kr 2.0223
  Rb 2.35  Sr 2  Y 1.8  Zr 1.55  Nb 1.6504  Mo 1.3872  Tc 1.35  Ru 1.3  Rh 1.35  Pd 1.4  Ag 1.6  Cd 1.55
    In 1.55  Sn 1.45  Sb 1.45  Te 1.4  I 1.4  Xe 2.192
  Cs 2.6  Ba 2.15  La 1.95  Ce 1.85  Pr 1.85  Nd 1.85  Pm 1.85  Sm 1.85  Eu 1.85  Gd 1.8  Tb 1.75  Dy 1.75  Ho 1.75
    Er 1.75  Tm 1.75  Yb 1.75  Lu 1.75  Hf 1.55  Ta 1.6529  W 1.5826  Re 1.35  Os 1.3  Ir 1.35  Pt 1.35  Au 1.35
    Hg 1.5  Tl 1.9  Pb 1.8  Bi 1.6  Po 1.9  At 1.6  Rn 1
  Fr 1  Ra 2.15  Ac 1.95  Th 1.8  Pa 1.8  U 1.75  Np 1.75  Pu 1.75  Am 1.75  Cm 1  Bk 1  Cf 1.6  Es 1.6  Fm 1  Md 1
    No 1  Lr 1  Rf 1  Db 1.6  Sg 1  Bh 1  Hs 1  Mt 1`;

/** Of every element that has no colour of its own. */
const STEEL: Rgb = [0.643, 0.667, 0.678];

const COLORS: Readonly<Partial<Record<string, Rgb>>> = {
  H: [0.8, 0.8, 0.8],
  Li: [0.7, 0.7, 0.7],
  B: [0.9, 0.4, 0],
  C: [0.35, 0.35, 0.35],
  N: [0.2, 0.2, 0.8],
  O: [0.8, 0.2, 0.2],
  F: [0.7, 0.85, 0.45],
  Na: [0.6, 0.6, 0.8],
  Mg: [0.6, 0.6, 0.7],
  Si: [0.69, 0.769, 0.871],
  P: [0.1, 0.7, 0.3],
  S: [0.95, 0.9, 0.2],
  Cl: [0.15, 0.5, 0.1],
  K: [0.8, 0.5, 0.5],
  Ca: [0.8, 0.8, 0.7],
  Cr: [0, 0.8, 0],
  Fe: [0.518, 0.576, 0.653],
  Ni: [0.257, 0.267, 0.271],
  Cu: [0.95, 0.79, 0.014],
  Ga: [0.9, 0, 1],
  As: [1, 1, 0.3],
  Br: [0.5, 0.08, 0.12],
  I: [0.5, 0.1, 0.5],
  Ce: [0.8, 0.8, 0],
  Gd: [1, 0.843, 0],
  Au: [0.9, 0.8, 0],
  At: [0.8, 0.2, 0.2],
  Cf: [0.1, 0.7, 0.3],
  Es: [0.1, 0.3, 0.7],
  Db: [0.9, 0.8, 0],
};

export interface ElementLook {
  readonly color: Rgb;
  readonly diameter: number;
}

export const ELEMENTS: ReadonlyMap<string, ElementLook> = new Map(
  [...SIZES.matchAll(/(\w+) ([\d.]+)/g)].map(([, symbol, size]) => [
    symbol,
    { color: COLORS[symbol] ?? STEEL, diameter: Number(size) },
  ]),
);
