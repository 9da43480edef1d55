// A small made-up molecular system, and every force style with coefficients that suit it.
import { ParkMiller } from '../../engine/math/park-miller.ts';

const SIDE = 13.5;

/** Crooked chains of five charged atoms of three types, some of them across the periodic faces. */
export function chains({ tilt = '', charge = 0, slab = false } = {}) {
  const random = new ParkMiller(2024).skip(10);
  const jitter = () => 0.7 * (random.uniform() - 0.5);
  const sections = { Atoms: [], Bonds: [], Angles: [], Dihedrals: [], Impropers: [] };
  const add = (name, ...words) => sections[name].push([sections[name].length + 1, ...words].join(' '));
  for (let molecule = 0; molecule < 18; molecule++) {
    const corner = [
      (molecule % 2) * 6.75 + 4,
      (Math.floor(molecule / 2) % 3) * 4.5 - 0.2,
      Math.floor(molecule / 6) * 4.3 + 1.2,
    ];
    const first = 5 * molecule + 1;
    for (let k = 0; k < 5; k++) {
      const place = [corner[0] + 1.05 * k, corner[1] + 0.9 * (k % 2), corner[2] + 0.4 * (k >> 1)].map(
        (x) => x + jitter(),
      );
      const q = [0.4, -0.7, 0.1, -0.3, 0.5][k] + (first + k === 1 ? charge : 0);
      add('Atoms', molecule + 1, 1 + (k % 3), q, ...place.map((x) => x.toFixed(6)));
      for (const [size, name] of [
        [2, 'Bonds'],
        [3, 'Angles'],
        [4, 'Dihedrals'],
      ]) {
        if (k + size <= 5) add(name, 1 + (k % 2), ...Array.from({ length: size }, (_, step) => first + k + step));
      }
    }
    add('Impropers', 1 + (molecule % 2), first + 1, first, first + 2, first + 3);
  }
  const kinds = ['atom', 'bond', 'angle', 'dihedral', 'improper'];
  const data = [
    'chains\n',
    ...Object.values(sections).map((rows, k) => `${rows.length} ${kinds[k]}s\n${k === 0 ? 3 : 2} ${kinds[k]} types`),
    ...['x', 'y', 'z'].map((axis) => `0 ${SIDE} ${axis}lo ${axis}hi`),
    tilt && `${tilt} xy xz yz`,
    ...Object.entries(sections).map(([name, rows]) => `\n${name}\n\n${rows.join('\n')}`),
  ];
  const head = `units real\natom_style full\nboundary p p ${slab ? 'f' : 'p'}\nread_data chains.data\nmass * 12\n`;
  return { head, files: { 'chains.data': `${data.join('\n')}\n` } };
}

const LJ = 'pair_coeff 1 1 0.1 2.1\npair_coeff 2 2 0.2 1.8\npair_coeff 3 3 0.05 2.3';
const CHARMM = `${LJ}\npair_coeff 2 2 0.2 1.8 0.1 1.6\npair_coeff 1 3 0.07 2.0 0.02 1.9`;
const WEIGHTS = 'special_bonds lj 0 0.2 0.5 coul 0 0.4 0.8';
const EXACT = 'pair_modify table 0';

/** By name: the commands, and for some the options of `chains`. `smooth` ones have force = -dE/dx to rounding. */
export const FORCE_STYLES = {
  'pair lj/cut with weights': { commands: `pair_style lj/cut 6\n${LJ}\n${WEIGHTS}`, smooth: true },
  'pair lj/cut/coul/cut': {
    commands: `pair_style lj/cut/coul/cut 5 7\n${LJ}\npair_coeff 1 2 0.1 2 4\npair_coeff 3 3 0.1 2 4.5 6\n${WEIGHTS}`,
    smooth: true,
  },
  'pair coul/cut': {
    commands: 'pair_style coul/cut 8\npair_coeff * *\npair_coeff 1 2 5\nspecial_bonds amber\ndielectric 2.5',
    smooth: true,
  },
  'pair lj/charmm/coul/charmm': { commands: `pair_style lj/charmm/coul/charmm 4 6 5 7\n${CHARMM}\n${WEIGHTS}` },
  'pair coul/long with ewald': {
    commands: `pair_style coul/long 6\npair_coeff * *\n${EXACT}\nkspace_style ewald 1e-6\nspecial_bonds fene`,
    smooth: true,
  },
  'ewald, tilted and charged': {
    commands: `pair_style lj/cut/coul/long 6\n${LJ}\nkspace_style ewald 1e-5`,
    tilt: '2 1 1.5',
    charge: 1,
  },
  'ewald for a slab': {
    commands: `pair_style lj/cut/coul/long 6\n${LJ}\n${EXACT}\nkspace_style ewald 1e-5\nkspace_modify slab 3`,
    slab: true,
    smooth: true,
  },
  'ewald with set parameters': {
    commands:
      'pair_style coul/long 6\npair_coeff * *\nkspace_style ewald 1e-5\nkspace_modify gewald 0.4 kmax/ewald 4 5 6',
  },
  'pair lj/cut/coul/long with pppm': {
    commands: `pair_style lj/cut/coul/long 5 7\n${LJ}\npair_modify tail yes\nkspace_style pppm 1e-5\n${WEIGHTS}`,
  },
  'pair lj/charmm/coul/long with pppm': {
    commands: `pair_style lj/charmm/coul/long 4 6\n${CHARMM}\npair_modify table 10 tabinner 2\nkspace_style pppm 1e-4`,
  },
  'pppm, tilted and charged': {
    commands: `pair_style lj/cut/coul/long 6\n${LJ}\nkspace_style pppm 1e-4`,
    tilt: '2 1 1.5',
    charge: 1,
  },
  'pppm, tilted the other way': {
    commands: `pair_style lj/cut/coul/long 6\n${LJ}\nkspace_style pppm 1e-4`,
    tilt: '-2 1 -1.5',
  },
  'pppm for a slab': {
    commands: 'pair_style coul/long 6\npair_coeff * *\nkspace_style pppm 1e-4\nkspace_modify slab 3 order 7',
    slab: true,
  },
  'pppm with set parameters': {
    commands:
      'pair_style coul/long 6\npair_coeff * *\nkspace_style pppm 1e-4\nkspace_modify mesh 7 10 15 order 4 gewald 0.9',
  },
  'special_bonds angle and dihedral': {
    commands: `pair_style lj/cut 6\n${LJ}\nspecial_bonds lj 0 0.1 0.5 angle yes dihedral yes`,
  },
  'bond harmonic': { commands: 'bond_style harmonic\nbond_coeff 1 300 1.3\nbond_coeff 2 200 1.5', smooth: true },
  'angle harmonic': { commands: 'angle_style harmonic\nangle_coeff 1 50 109.5\nangle_coeff 2 35 120', smooth: true },
  'angle charmm': {
    commands: 'angle_style charmm\nangle_coeff 1 50 109.5 20 2.2\nangle_coeff 2 35 120 0 0',
    smooth: true,
  },
  'dihedral harmonic': {
    commands: 'dihedral_style harmonic\ndihedral_coeff 1 1.5 1 3\ndihedral_coeff 2 2 -1 2',
    smooth: true,
  },
  'dihedral opls': { commands: 'dihedral_style opls\ndihedral_coeff * 1.3 -0.05 0.2 0.4', smooth: true },
  // The switched Coulomb force is by definition not a gradient, so here it is switched off at once.
  'dihedral charmm': {
    commands: `pair_style lj/charmm/coul/charmm 4 6 6.9999 7\n${CHARMM}\ndihedral_style charmm\ndihedral_coeff 1 0.8 3 60 1\ndihedral_coeff 2 1.2 1 180 0.5`,
    smooth: true,
  },
  'improper harmonic': {
    commands: 'improper_style harmonic\nimproper_coeff 1 20 0\nimproper_coeff 2 10 35',
    smooth: true,
  },
  'improper cvff': { commands: 'improper_style cvff\nimproper_coeff 1 2 -1 2\nimproper_coeff 2 1 1 3', smooth: true },
  'zero styles': {
    commands: `pair_style lj/cut 6\n${LJ}\nbond_style zero\nbond_coeff * 1.4\nangle_style zero nocoeff\nangle_coeff * 1 2 3\ndihedral_style zero\ndihedral_coeff *\nimproper_style zero\nimproper_coeff *`,
  },
};

/** The cases above that differ in what data and restart files hold. */
export const STORED_STYLES = Object.entries(FORCE_STYLES).filter(([name]) => !/^(ewald|pppm|special_bonds)/.test(name));
