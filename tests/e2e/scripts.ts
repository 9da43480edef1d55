/** 256 Lennard-Jones atoms that melt, and then the given commands, of which the first is on line 13. */
export function melt(...commands: string[]) {
  const system = [
    'units lj',
    'lattice fcc 0.8442',
    'region cell block 0 4 0 4 0 4',
    'create_box 1 cell',
    'create_atoms 1 box',
    'mass 1 1',
    'pair_style lj/cut 2.5',
    'pair_coeff * * 1 1',
    'neigh_modify delay 0 every 20 check no',
    'velocity all create 1.44 87287 loop geom',
    'fix move all nve',
    'thermo 50',
  ];
  return `${[...system, ...commands].join('\n')}\n`;
}

/** What LAMMPS prints for that system, by step. */
export const LAMMPS_TEMPERATURE = { 0: 1.44, 50: 0.70303849, 100: 0.72628044, 250: 0.76071279 };

/** A million thermo rows of four atoms. */
export const MILLION_ROWS = melt('thermo 1', 'run 999999')
  .replace('0 4 0 4 0 4', '0 1 0 1 0 1')
  .replace('lj/cut 2.5', 'lj/cut 1.3');

/** Longer than any test. */
export const ENDLESS = 'run 1000000000';
