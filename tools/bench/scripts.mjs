// The simulations that the benchmark runs.
import fs from 'node:fs';
import { installedFolder } from './programs.mjs';

export const melt = (cells, steps, interval) => `lattice fcc 0.8442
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
    .replace(/^thermo_style.*/m, 'thermo_style custom step temp pe elong press');
}

/** A warm crystal of `cells` unit cells along each edge, with one of Debian's potential files. */
const solid = (lattice, cells, style, coefficients) => () => `units metal
lattice ${lattice}
region cube block 0 ${cells.join(' 0 ')}
create_box 1 cube
create_atoms 1 box
mass 1 28.085
pair_style ${style}
pair_coeff * * ${installedFolder('lammps-data', 'potentials')}/${coefficients}
velocity all create 1200 4928 loop geom
neighbor 1.0 bin
neigh_modify every 1 delay 5 check yes
timestep 0.002
fix move all nve
thermo 50
run 100
`;

/** 320 chains of 100 beads, each folded twice. */
function polymers(folder) {
  const rows = { Atoms: [], Bonds: [] };
  for (let chain = 0; chain < 320; chain++) {
    for (let bead = 0; bead < 100; bead++) {
      const id = 100 * chain + bead + 1;
      const [fold, along] = [Math.floor(bead / 34), bead % 34];
      const place = [
        0.5 + 0.97 * (fold % 2 ? 33 - along : along),
        1.06 * (3 * (chain % 10) + fold),
        1.1 * Math.floor(chain / 10),
      ];
      rows.Atoms.push(`${id} ${chain + 1} 1 ${place.join(' ')}`);
      if (bead > 0) rows.Bonds.push(`${rows.Bonds.length + 1} 1 ${id - 1} ${id}`);
    }
  }
  const header = `chains\n\n32000 atoms\n31680 bonds\n1 atom types\n1 bond types\n0 33.6 xlo xhi\n0 31.8 ylo yhi\n0 35.2 zlo zhi\n`;
  const sections = Object.entries(rows).map(([name, lines]) => `\n${name}\n\n${lines.join('\n')}\n`);
  fs.writeFileSync(`${folder}/chains.data`, header + sections.join(''));
  return `atom_style bond
special_bonds fene
read_data chains.data
mass 1 1
bond_style fene
bond_coeff 1 30 1.5 1 1
pair_style lj/cut 1.122462
pair_coeff 1 1 1 1
neighbor 0.4 bin
neigh_modify delay 0
velocity all create 1 4928 loop geom
timestep 0.01
fix move all nve
fix bath all langevin 1 1 10 77
thermo 100
run 300
`;
}

const GRAINS = `atom_style sphere
comm_modify vel yes
lattice fcc 1.45
region cube block 0 20 0 20 0 20
create_box 1 cube
create_atoms 1 box
pair_style gran/hooke/history 2000 NULL 5 NULL 0.5 1
pair_coeff * *
neighbor 0.2 bin
velocity all create 0.5 4928 loop geom
timestep 0.0005
fix move all nve/sphere
thermo 100
run 200
`;

/** Like many teaching scripts: few atoms, two dimensions, and more work in the fixes than in the forces. */
const FLOW = `clear
dimension 2
boundary p s p
lattice hex 0.7
region sheet block 0 20 0 10 -0.25 0.25
create_box 1 sheet
create_atoms 1 box
mass 1 1
pair_style lj/cut 1.12246
pair_coeff 1 1 1 1
region middle block INF INF 1.25 8.75 INF INF
group fluid region middle
group walls subtract all fluid
velocity fluid create 1 4928 loop geom
timestep 0.003
fix move all nve
fix hold walls setforce 0 0 0
fix push fluid addforce 0.5 0 0
fix post fluid indent 10 sphere 10.2 5.1 0 2
fix flat all enforce2d
thermo 500
run 500
`;

const SILICON = ['diamond 5.431', [20, 20, 10]];

/** Each gives its script, and writes the files for it into a folder. */
export const WORK = {
  melt: () => melt(20, 200, 10),
  // Forty short runs, since a long one would part from LAMMPS's by chaos and could not be checked.
  'melt of 256 atoms': () => `clear\n${melt(4, 250, 250)}`.repeat(40),
  'melt with a dump every 10 steps': () =>
    melt(20, 200, 10).replace(/^run/m, 'dump frames all custom 10 frames.dump id type x y z vx vy vz\n$&'),
  'copper, eam': solid('fcc 3.615', [20, 20, 20], 'eam', 'Cu_u3.eam'),
  'silicon, sw': solid(...SILICON, 'sw', 'Si.sw Si'),
  'silicon, tersoff': solid(...SILICON, 'tersoff', 'Si.tersoff Si'),
  'solvated peptide': peptide,
  'solvated peptide with an Ewald sum': () => peptide().replace('pppm', 'ewald'),
  'FENE chains with Langevin': polymers,
  'flow of 400 atoms past an obstacle': () => FLOW.repeat(40),
  'packed grains': () => GRAINS,
};
