import fs from 'node:fs';
import { dynamics, installedFolder } from '../programs.mjs';

const melt = (cells, steps, interval) => () => `lattice fcc 0.8442
region cube block 0 ${cells} 0 ${cells} 0 ${cells}
create_box 1 cube
create_atoms 1 box
mass 1 1
pair_style lj/cut 2.5
pair_coeff 1 1 1 1
velocity all create 1.44 87287 loop geom
neigh_modify every 20 delay 0 check no
fix move all nve
thermo ${interval}
run ${steps}
`;

/** Debian's example as it is, with its output in one line a row. */
function peptide() {
  const folder = `${installedFolder('lammps-examples', 'examples')}/peptide`;
  const script = fs.readFileSync(`${folder}/in.peptide`, 'utf8');
  return script
    .replace('data.peptide', `${folder}/$&`)
    .replace(/^thermo_style.*/m, 'thermo_style custom step temp pe elong');
}

export const cases = [
  ...dynamics('melt, 32,000 atoms', melt(20, 200, 10), { ratios: [1.5, 1.5] }),
  ...dynamics('solvated peptide', peptide, { ratios: [1, 1], tolerance: 1e-3 }),
];
