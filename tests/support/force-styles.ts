// A small made-up molecular system, and every force style with coefficients that suit it.
import { ParkMiller } from '../../engine/math/park-miller.ts';
import { POTENTIAL_FILES } from './potentials.ts';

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
  return { head, files: { 'chains.data': `${data.join('\n')}\n`, ...POTENTIAL_FILES } };
}

const LJ = 'pair_coeff 1 1 0.1 2.1\npair_coeff 2 2 0.2 1.8\npair_coeff 3 3 0.05 2.3';
const CHARMM = `${LJ}\npair_coeff 2 2 0.2 1.8 0.1 1.6\npair_coeff 1 3 0.07 2.0 0.02 1.9`;
const WEIGHTS = 'special_bonds lj 0 0.2 0.5 coul 0 0.4 0.8';
const BUCKINGHAM = 'pair_coeff * * 3000 0.3 20\npair_coeff 1 2 2000 0.35 0 4';
const BORN = 'pair_coeff * * 5 0.3 2 20 8\npair_coeff 1 2 4 0.35 2.2 10 0 4';
/** The first three atoms of each chain become an oxygen and two hydrogens. */
const WATERS = 'variable kind atom 1+(id%5!=1)+(id%5==4||id%5==0)\nset group all type v_kind';
const TABLES = `pair_style morse 7\npair_coeff * * 0.5 1.2 3
pair_write 1 1 70 r 0.8 6 pairs.table EVEN\npair_write 1 1 40 rsq 1 5.5 pairs.table SQUARES`;
const EXACT = 'pair_modify table 0';

/**
 * By name: the commands, and for some the options of `chains`. The force is -dE/dx to within `slack`, or to rounding,
 * unless `noGradient` says why not. For a style that Debian's LAMMPS lacks, `printed2025` has the `pe pxy fnorm` that
 * the release of 22 Jul 2025 starts with.
 */
export const FORCE_STYLES = {
  'pair lj/cut with weights': { commands: `pair_style lj/cut 6\n${LJ}\n${WEIGHTS}` },
  'pair lj/cut/coul/cut': {
    commands: `pair_style lj/cut/coul/cut 5 7\n${LJ}\npair_coeff 1 2 0.1 2 4\npair_coeff 3 3 0.1 2 4.5 6\n${WEIGHTS}`,
  },
  'pair coul/cut': {
    commands: 'pair_style coul/cut 8\npair_coeff * *\npair_coeff 1 2 5\nspecial_bonds amber\ndielectric 2.5',
  },
  'pair lj/charmm/coul/charmm': {
    commands: `pair_style lj/charmm/coul/charmm 4 6 5 7\n${CHARMM}\n${WEIGHTS}`,
    noGradient: 'The Coulomb force is switched like the energy.',
  },
  'pair coul/long with ewald': {
    commands: `pair_style coul/long 6\npair_coeff * *\n${EXACT}\nkspace_style ewald 1e-6\nspecial_bonds fene`,
  },
  'ewald, tilted and charged': {
    commands: `pair_style lj/cut/coul/long 6\n${LJ}\nkspace_style ewald 1e-5`,
    tilt: '2 1 1.5',
    charge: 1,
  },
  'ewald for a slab': {
    commands: `pair_style lj/cut/coul/long 6\n${LJ}\n${EXACT}\nkspace_style ewald 1e-5\nkspace_modify slab 3`,
    slab: true,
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
  'pair lj/cut/coul/debye': { commands: `pair_style lj/cut/coul/debye 0.4 5 7\n${LJ}\n${WEIGHTS}` },
  'pair lj/cut/coul/dsf': { commands: `pair_style lj/cut/coul/dsf 0.25 5 7\n${LJ}\nspecial_bonds amber` },
  'pair lj/cut/coul/wolf': {
    commands: `pair_style lj/cut/coul/wolf 0.25 5 7\n${LJ}\nspecial_bonds amber`,
    noGradient: 'The force is shifted too.',
  },
  'pair lj/cut/coul/wolf, damped to nothing': { commands: `pair_style lj/cut/coul/wolf 0.65 5 7\n${LJ}` },
  'pair coul/debye': {
    commands: 'pair_style coul/debye 0.4 7\npair_coeff * *\npair_coeff 1 2 5\nspecial_bonds amber',
  },
  'pair coul/dsf': { commands: 'pair_style coul/dsf 0.25 7\npair_coeff * *\nspecial_bonds amber' },
  'pair coul/wolf': { commands: 'pair_style coul/wolf 0.6 7\npair_coeff * *\nspecial_bonds amber' },
  'pair born/coul/wolf': { commands: `pair_style born/coul/wolf 0.65 6 7\n${BORN}` },
  'pair buck/coul/cut': { commands: `pair_style buck/coul/cut 5 7\n${BUCKINGHAM}\n${WEIGHTS}` },
  'pair lj/smooth/linear': { commands: `pair_style lj/smooth/linear 5\n${LJ}\npair_coeff 1 2 0.1 2 4` },
  'pair lj96/cut': { commands: `pair_style lj96/cut 5\n${LJ}\npair_modify shift yes` },
  'pair mie/cut': {
    commands:
      'pair_style mie/cut 6\npair_coeff 1 1 0.1 2.1 14 7\npair_coeff 2*3 2*3 0.2 1.8 10.5 5\npair_modify tail yes',
  },
  'pair hybrid/scaled': {
    commands: `variable part equal 0.3\npair_style hybrid/scaled 0.7 lj/cut 5 v_part morse 6\npair_coeff * * lj/cut 0.1 2\npair_coeff * * morse 0.5 1.2 3`,
  },
  'pppm/cg': { commands: 'pair_style coul/long 6\npair_coeff * *\nkspace_style pppm/cg 1e-4' },
  'pppm for a slab without forces across it': {
    commands: 'pair_style coul/long 6\npair_coeff * *\nkspace_style pppm 1e-4\nkspace_modify slab nozforce',
    noGradient: 'A part of the force is left out.',
    slab: true,
  },
  'pair lj/cut/tip4p/cut': {
    commands: `bond_style harmonic\nbond_coeff * 3 2\nangle_style harmonic\nangle_coeff * 5 50\n${WATERS}
pair_style lj/cut/tip4p/cut 1 2 1 1 0.15 5 6\n${LJ}\npair_coeff 2 2 0 0\npair_coeff 2 3 0.1 2`,
  },
  'pair tip4p/cut': {
    commands: `bond_style harmonic\nbond_coeff * 3 2\nangle_style harmonic\nangle_coeff * 5 50\n${WATERS}
pair_style tip4p/cut 1 2 1 1 0.15 6\npair_coeff * *`,
  },
  'pair tip4p/long': {
    commands: `bond_style harmonic\nbond_coeff * 3 2\nangle_style harmonic\nangle_coeff * 5 50\n${WATERS}
pair_style tip4p/long 1 2 1 1 0.15 6\npair_coeff * *\nkspace_style pppm/tip4p 1e-4`,
  },
  'pair hybrid/overlay with tip4p/long': {
    commands: `bond_style harmonic\nbond_coeff * 3 2\nangle_style harmonic\nangle_coeff * 5 50\n${WATERS}
pair_style hybrid/overlay tip4p/long 1 2 1 1 0.15 6 lj/cut 5\npair_coeff * * tip4p/long\npair_coeff * * lj/cut 0.1 2
kspace_style pppm/tip4p 1e-4`,
  },
  'pair lj/class2': {
    commands: `pair_style lj/class2 6\n${LJ}\npair_coeff 1 1 0.1 2.1 5\npair_modify tail yes`,
  },
  'pair lj/class2/coul/cut': {
    commands: `pair_style lj/class2/coul/cut 5 7\n${LJ}\npair_modify shift yes\n${WEIGHTS}`,
  },
  'pair lj/class2/coul/long': {
    commands: `pair_style lj/class2/coul/long 5 7\n${LJ}\nkspace_style pppm 1e-4\n${WEIGHTS}`,
  },
  'pair lj/expand': {
    commands: 'pair_style lj/expand 5\npair_coeff * * 0.1 1.5 0.4\npair_coeff 2 2 0.2 2 -0.2 4\npair_modify tail yes',
  },
  'pair lj/gromacs': {
    commands: `pair_style lj/gromacs 3.5 6\n${LJ}\npair_coeff 2 2 0.2 1.8 3 5\n${WEIGHTS}`,
  },
  'pair lj/gromacs/coul/gromacs': {
    commands: `pair_style lj/gromacs/coul/gromacs 3.5 6 0.000001 7\n${LJ}\n${WEIGHTS}\ndielectric 15`,
  },
  'pair soft': {
    commands: 'pair_style soft 4\npair_coeff 1 1 10\npair_coeff 2 2 20 3\npair_coeff 3 3 5\nspecial_bonds fene',
  },
  'pair morse': {
    commands: 'pair_style morse 6\npair_coeff * * 0.5 1.2 3\npair_coeff 1 3 1 2 2.5 5\npair_modify shift yes',
  },
  'pair yukawa': {
    commands: `pair_style yukawa 0.8 6\npair_coeff 1 1 50\npair_coeff 2 2 80 5\npair_coeff 3 3 20\n${WEIGHTS}`,
  },
  'pair zbl': {
    commands: 'pair_style zbl 3 5\npair_coeff 1 1 6 6\npair_coeff 2 2 14 14\npair_coeff 3 3 1 1\npair_coeff 1 3 8 2',
  },
  'pair buck': { commands: `pair_style buck 6\n${BUCKINGHAM}\npair_modify tail yes` },
  'pair buck/coul/long': {
    commands: `pair_style buck/coul/long 5 6\n${BUCKINGHAM}\nkspace_style pppm 1e-4\n${WEIGHTS}`,
  },
  'pair born': { commands: `pair_style born 6\n${BORN}\npair_modify tail yes` },
  'pair born/coul/long': { commands: `pair_style born/coul/long 6\n${BORN}\nkspace_style ewald 1e-4` },
  'pair zero': {
    commands: 'pair_style zero 5 nocoeff\npair_coeff * * 1 2 3\nbond_style harmonic\nbond_coeff * 300 1.3',
  },
  // The shape at rest is long and narrow: LAMMPS drops pairs where a charge is farther from its oxygen than in that shape.
  'pair lj/cut/tip4p/long with pppm/tip4p': {
    commands: `bond_style harmonic\nbond_coeff * 3 2\nangle_style harmonic\nangle_coeff * 5 50\n${WATERS}
pair_style lj/cut/tip4p/long 1 2 1 1 0.15 5 6\n${LJ}\npair_coeff 2 2 0 0\npair_coeff 2 3 0.1 2\nkspace_style pppm/tip4p 1e-4`,
  },
  ...Object.fromEntries(
    ['lookup 500', 'linear 500', 'spline 300', 'spline 40'].map((method) => [
      `pair table ${method}`,
      {
        commands: `${TABLES}\npair_style table ${method}\npair_coeff * * pairs.table EVEN\npair_coeff 1 2 pairs.table SQUARES\npair_coeff 2 2 pairs.table EVEN 5\n${WEIGHTS}`,
        ...(method === 'spline 300' ? { slack: 0.02 } : { noGradient: 'Energy and force are interpolated apart.' }),
      },
    ]),
  ),
  ...Object.fromEntries(
    ['sw', 'tersoff', 'vashishta', 'eam/alloy', 'eam/fs', 'adp'].map((style) => [
      `pair ${style}`,
      {
        commands: `pair_style ${style}\npair_coeff * * made.${style.replace('/', '.')} A B A\nspecial_bonds lj/coul 1 1 1`,
      },
    ]),
  ),
  'pair eam': { commands: 'pair_style eam\npair_coeff * * made.eam' },
  'pair hybrid': {
    commands: `pair_style hybrid lj/cut 6 morse 5 lj/cut 4\npair_coeff 1 1 lj/cut 1 0.1 2\npair_coeff 2 2 lj/cut 1 0.2 1.8
pair_coeff 3 3 lj/cut 2 0.1 2.2\npair_coeff 1 3 morse 0.5 1.2 3\npair_coeff 2 3 none\npair_modify pair morse shift yes\n${WEIGHTS}`,
  },
  'pair hybrid/overlay': {
    commands: `pair_style hybrid/overlay lj/cut 5 coul/long 6\npair_coeff * * lj/cut 0.1 2\npair_coeff * * coul/long\nkspace_style pppm 1e-4
${WEIGHTS}\npair_modify pair lj/cut special lj 0 0.1 0.9`,
  },
  'bond harmonic': { commands: 'bond_style harmonic\nbond_coeff 1 300 1.3\nbond_coeff 2 200 1.5' },
  'bond morse': { commands: 'bond_style morse\nbond_coeff * 80 1.8 1.4' },
  'bond fene': { commands: 'bond_style fene\nbond_coeff 1 30 3 1 1.3\nbond_coeff 2 20 2.8 0.5 1.2' },
  'bond class2': { commands: 'bond_style class2\nbond_coeff * 1.4 300 -500 700' },
  ...Object.fromEntries(
    ['linear', 'spline'].map((method) => [
      `bond table ${method}`,
      {
        commands: `bond_style table ${method} 50\nbond_coeff * made.bond.table WAVY`,
        slack: method === 'spline' ? 1e-4 : 0.1,
      },
    ]),
  ),
  'bond gromos': { commands: 'bond_style gromos\nbond_coeff * 15 1.4' },
  'angle table': { commands: 'angle_style table spline 70\nangle_coeff * made.angle.table WAVY', slack: 1e-4 },
  'angle cosine': { commands: 'angle_style cosine\nangle_coeff * 5' },
  'angle cosine/squared': {
    commands: 'angle_style cosine/squared\nangle_coeff * 40 110',
    printed2025: [352.6220836853, -1971.054782773, 338.0528597203],
  },
  // Debian's release uses the lengths of bb for ba too, so they are the same here.
  'angle class2': {
    commands:
      'angle_style class2\nangle_coeff * 110 40 -8 -10\nangle_coeff * bb 5 1.4 1.5\nangle_coeff * ba 18 11 1.4 1.5',
  },
  'dihedral multi/harmonic': {
    commands: 'dihedral_style multi/harmonic\ndihedral_coeff * 1 -2 0.5 3 -0.7',
  },
  'dihedral fourier': {
    commands: 'dihedral_style fourier\ndihedral_coeff 1 2 0.5 1 0 1.5 3 75.5\ndihedral_coeff 2 1 2 2 180',
    printed2025: [27.9556844884, -68.96709912997, 26.4085609068],
  },
  'dihedral class2': {
    commands: [
      '_style class2',
      '_coeff * 0.5 10 -0.3 40 0.2 75',
      '_coeff * mbt 3 0.2 -0.5 1.5',
      '_coeff * ebt 0.3 0.4 -0.9 0.1 0.2 -0.8 1.3 1.4',
      '_coeff * at 0.1 -0.2 -0.8 -2 0.3 -0.4 110 105',
      '_coeff * aat -13 112 103',
      '_coeff * bb13 4 1.2 1.5',
    ]
      .map((rest) => `dihedral${rest}`)
      .join('\n'),
  },
  'improper class2': {
    commands: 'improper_style class2\nimproper_coeff * 20 5\nimproper_coeff * aa 1 -2 3 115 130 105',
  },
  'bonded hybrids': {
    commands: `bond_style hybrid harmonic morse\nbond_coeff 1 harmonic 300 1.3\nbond_coeff 2 morse 80 1.8 1.4
angle_style hybrid cosine harmonic\nangle_coeff 1 harmonic 50 109.5\nangle_coeff 2 cosine 5
dihedral_style hybrid opls\ndihedral_coeff 1 opls 1.3 -0.05 0.2 0.4\ndihedral_coeff 2 none
improper_style hybrid cvff harmonic\nimproper_coeff 1 cvff 2 -1 2\nimproper_coeff 2 harmonic 10 35`,
  },
  'angle harmonic': { commands: 'angle_style harmonic\nangle_coeff 1 50 109.5\nangle_coeff 2 35 120' },
  'angle charmm': {
    commands: 'angle_style charmm\nangle_coeff 1 50 109.5 20 2.2\nangle_coeff 2 35 120 0 0',
  },
  'dihedral harmonic': {
    commands: 'dihedral_style harmonic\ndihedral_coeff 1 1.5 1 3\ndihedral_coeff 2 2 -1 2',
  },
  'dihedral opls': { commands: 'dihedral_style opls\ndihedral_coeff * 1.3 -0.05 0.2 0.4' },
  // The switched Coulomb force is by definition not a gradient, so here it is switched off at once.
  'dihedral charmm': {
    commands: `pair_style lj/charmm/coul/charmm 4 6 6.9999 7\n${CHARMM}\ndihedral_style charmm\ndihedral_coeff 1 0.8 3 60 1\ndihedral_coeff 2 1.2 1 180 0.5`,
  },
  'improper harmonic': {
    commands: 'improper_style harmonic\nimproper_coeff 1 20 0\nimproper_coeff 2 10 35',
  },
  'improper cvff': { commands: 'improper_style cvff\nimproper_coeff 1 2 -1 2\nimproper_coeff 2 1 1 3' },
  'zero styles': {
    commands: `pair_style lj/cut 6\n${LJ}\nbond_style zero\nbond_coeff * 1.4\nangle_style zero nocoeff\nangle_coeff * 1 2 3\ndihedral_style zero\ndihedral_coeff *\nimproper_style zero\nimproper_coeff *`,
  },
};

export const GRADIENT_STYLES = Object.entries(FORCE_STYLES).filter(([, { noGradient }]) => !noGradient);

/** The cases above that differ in what data and restart files hold. */
export const STORED_STYLES = Object.entries(FORCE_STYLES).filter(
  ([name, { printed2025 }]) => !printed2025 && !/^(ewald|pppm|special_bonds|pair table (lookup|spline 40))/.test(name),
);

/** The commands that must be given again after `read_restart`, in either program: first those for all styles. */
export function unsavedCommands(name, commands) {
  const repeated = [
    [/^pair (adp|eam|sw|tersoff|vashishta)/, /^pair_.*$/gm],
    [/table|hybrid/, /^\w+_coeff (?!\* \* 0.5 1.2 3$).*$/gm],
    [/zbl/, /^pair_coeff 1 3.*$/gm],
  ];
  return {
    always: (commands.match(/^(kspace_|dielectric|variable part).*$/gm) ?? []).join('\n'),
    coefficients: repeated.flatMap(([styles, lines]) => (styles.test(name) ? commands.match(lines) : [])).join('\n'),
  };
}
