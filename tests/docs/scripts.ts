// The scripts that the manual's fragments, errors and commands presuppose.
import { POTENTIAL_FILES } from '../support/potentials.ts';
import { SOLUTION, solution } from '../support/solution.ts';
import { blocksOf } from './manual.ts';

const SHOWN = Object.fromEntries(blocksOf('script').map(({ name, text }) => [name, text]));
const MELT = SHOWN['in.melt'].replace(/^run .*\n/m, '');
const BOX = 'region box block -4 4 -4 4 -4 4\ncreate_box 1 box\nmass 1 1\n';

/** For `lammps after=NAME`. */
export const BEFORE = {
  melt: { script: MELT },
  water: { script: `${SOLUTION}\ngroup solute molecule 1\n`, files: { 'solution.data': solution() } },
};

/** For `text error=NAME`. */
export const FAULTY = {
  lost: {
    script: `boundary f p p\n${BOX}create_atoms 1 single 0 0 0\npair_style lj/cut 2.5\npair_coeff * * 1 1
velocity all set 19.9 0 0\nfix 1 all nve\nrun 200`,
  },
  potential: {
    script: `units metal\n${BOX}pair_style eam\npair_coeff 1 1 Cu.eam`,
    files: { 'Cu.eam': POTENTIAL_FILES['made.eam'].replace(/\n-\S+/, '\n********') },
  },
  columns: {
    script: 'read_data charge.data',
    files: {
      'charge.data': `One charge\n\n1 atoms\n1 atom types\n\n0 4 xlo xhi\n0 4 ylo yhi\n0 4 zlo zhi
\nMasses\n\n1 1.0\n\nAtoms\n\n1 1 0.5 1.0 1.0 1.0\n`,
    },
  },
};

/** The folder in which commands are typed. */
export const FOLDER = {
  ...SHOWN,
  'in.typo': SHOWN['in.melt'].replace('1 cube', '1 cueb'),
  'in.yaml': `${MELT}thermo_style yaml\nrun 100\n`,
};
