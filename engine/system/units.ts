import { DEFAULT_TIMESTEPS as DT, type UnitStyle } from '../../language/quantities.ts';

/** Conversion factors have LAMMPS's names and its exact values, some of which are older than CODATA's. */
export interface Units {
  readonly style: UnitStyle;
  readonly boltzmann: number;
  /** Mass times velocity squared, to energy. */
  readonly mvv2e: number;
  /** Force times time over mass, to velocity. */
  readonly ftm2v: number;
  /** Mass over volume, to density. */
  readonly mv2d: number;
  /** Energy over volume, to pressure. */
  readonly nktv2p: number;
  /** Charge squared over distance, to energy. */
  readonly qqr2e: number;
  /** Charge times electric field, to force. */
  readonly qe2f: number;
  readonly femtosecond: number;
  readonly angstrom: number;
  readonly elementaryCharge: number;
  /** Defaults. */
  readonly timestep: number;
  readonly skin: number;
}

const PLAIN = {
  boltzmann: 1,
  mvv2e: 1,
  ftm2v: 1,
  mv2d: 1,
  nktv2p: 1,
  qqr2e: 1,
  qe2f: 1,
  femtosecond: 1,
  angstrom: 1,
  elementaryCharge: 1,
};
const MOLAR = { ...PLAIN, mv2d: 1 / 0.602214129, skin: 2 };

// prettier-ignore
export const UNITS: Readonly<Record<UnitStyle, Units>> = {
  lj: { ...PLAIN, style: 'lj', timestep: DT.lj, skin: 0.3 },
  real: {
    ...MOLAR, style: 'real', boltzmann: 0.0019872067, mvv2e: 48.88821291 * 48.88821291,
    ftm2v: 1 / 48.88821291 / 48.88821291, nktv2p: 68568.415, qqr2e: 332.06371, qe2f: 23.060549, timestep: DT.real,
  },
  metal: {
    ...MOLAR, style: 'metal', boltzmann: 8.617343e-5, mvv2e: 1.0364269e-4, ftm2v: 1 / 1.0364269e-4,
    nktv2p: 1.6021765e6, qqr2e: 14.399645, femtosecond: 1e-3, timestep: DT.metal,
  },
  si: {
    ...PLAIN, style: 'si', boltzmann: 1.3806504e-23, qqr2e: 8.9876e9, elementaryCharge: 1.6021765e-19,
    femtosecond: 1e-15, angstrom: 1e-10, timestep: DT.si, skin: 0.001,
  },
  cgs: {
    ...PLAIN, style: 'cgs', boltzmann: 1.3806504e-16, elementaryCharge: 4.8032044e-10,
    femtosecond: 1e-15, angstrom: 1e-8, timestep: DT.cgs, skin: 0.1,
  },
  electron: {
    ...PLAIN, style: 'electron', boltzmann: 3.16681534e-6, mvv2e: 1.06657236, ftm2v: 0.937582899,
    nktv2p: 2.94210108e13, qe2f: 1.94469051e-10, angstrom: 1.88972612, timestep: DT.electron, skin: 2,
  },
  micro: {
    ...PLAIN, style: 'micro', boltzmann: 1.3806504e-8, qqr2e: 8.987556e6, elementaryCharge: 1.6021765e-7,
    femtosecond: 1e-9, angstrom: 1e-4, timestep: DT.micro, skin: 0.1,
  },
  nano: {
    ...PLAIN, style: 'nano', boltzmann: 0.013806504, qqr2e: 230.7078669,
    femtosecond: 1e-6, angstrom: 0.1, timestep: DT.nano, skin: 0.1,
  },
};
