// A small sample for each reader of users' files, with a script that prints what was read from it.
import { WATER } from '../support/molecules.ts';
import { POTENTIAL_FILES } from '../support/potentials.ts';

const BOX = 'region box block -5 5 -5 5 -5 5\ncreate_box 1 box\nmass 1 1\n';
const PAIR = `${BOX}create_atoms 1 single -1 0 0\ncreate_atoms 1 single 1 0 0\n`;
const ENERGY = 'run 0\nprint "result $(pe:%.6f)"';
const POSITIONS = 'print "result $(x[1]:%g) $(y[2]:%g)"';

const COMMANDS = `# Lengths in Å, angles in °
variable shift equal -1.5 # at 25 °C
variable twice equal "2 * v_shift"
if "\${shift} < 0" then &
  "print 'result \${twice}'"
`;

const DATA = `Two ions, 2 Å apart

2 atoms
1 atom types
-5.0 5.0 xlo xhi
-5.0 5.0 ylo yhi
-5.0 5.0 zlo zhi

Masses

1 39.9 # at 25 °C

Atoms # charge

1 1 0.5 -1.5 0.0 0.0
2 1 0.5 1.0 2.25 0.0

Velocities

1 0.0 0.0 0.5
2 0.0 0.0 0.5
`;

const frame = (step, x) => `ITEM: TIMESTEP
${step}
ITEM: NUMBER OF ATOMS
2
ITEM: BOX BOUNDS pp pp pp
-5.0 5.0
-5.0 5.0
-5.0 5.0
ITEM: ATOMS id type x y z
1 1 ${x} 0.0 0.0
2 1 1.0 2.25 0.0
`;

const TABLE = `# r in Å

LINE
N 3

1 1.0 -1.5 1.0
2 2.0 -2.5 1.0
3 3.0 -3.5 1.0
`;

/** F = -1.5 ρ, with ρ = 1 and no pair term, so that each of two atoms has -1.5. */
const lists = (...rows) => rows.map((row) => `${row.join(' ')}\n`).join('');
const [EMBEDDING, ZEROS, ONES] = [(k) => -1.5 * k, () => 0, () => 1].map((value) =>
  [0, 1, 2, 3, 4, 5].map((k) => value(k).toFixed(1)),
);
const GRID = '6 1.0 6 1.0 4.0\n';

const JSON_MOLECULE = `{
"format": "molecule", "title": "2 Å long",
"types": {"format": ["atom-id", "type"], "data": [[1, 1], [2, 1]]},
"coords": {"format": ["atom-id", "x", "y", "z"], "data": [[1, -1.5, -2.25, 0], [2, 1.5, 2.25, 0]]}
}
`;

const STL = `solid 2 Å
facet normal 0 0 1
outer loop
vertex -1.5 0.0 0.0
vertex 1.5 0.0 0.0
vertex -1.5 3.0 0.0
endloop
endfacet
endsolid
`;

/**
 * `script` takes the file's name, quoted, and prints `result`, which follows from the sample by hand.
 * The first -1.5 in each sample is read as a number.
 */
export const SAMPLES = {
  include: { text: COMMANDS, script: (file) => `include ${file}`, result: '-3' },
  jump: { text: `print skipped\nlabel on\n${COMMANDS}`, script: (file) => `jump ${file} on`, result: '-3' },
  data: { text: DATA, script: (file) => `atom_style charge\nread_data ${file}\n${POSITIONS}`, result: '-1.5 2.25' },
  molecule: {
    text: WATER.replace('three sites', '1 Å').replace('1 0.0 0.0 0.0', '1 0.0 -1.5 0.0 # in Å'),
    script: (file) => `atom_style full
region box block -5 5 -5 5 -5 5
create_box 2 box bond/types 1 angle/types 1
molecule m ${file}
create_atoms 0 single 0 0 0 mol m 1 rotate 0 0 0 1
print "result $(y[2]-y[1]:%g) $(bonds)"`,
    result: '2.1 2',
  },
  'JSON molecule': {
    text: JSON_MOLECULE,
    script: (file) => `${BOX}molecule m ${file}\ncreate_atoms 0 single 0 0 0 mol m 1 rotate 0 0 0 1\n${POSITIONS}`,
    result: '-1.5 2.25',
  },
  'pair table': {
    text: TABLE,
    script: (file) => `${PAIR}pair_style table spline 2000\npair_coeff 1 1 ${file} LINE\n${ENERGY}`,
    result: '-1.250000',
  },
  'bond table': {
    text: TABLE,
    script: (file) => `atom_style bond
${PAIR.replace('1 box', '1 box bond/types 1')}bond_style table linear 101
bond_coeff 1 ${file} LINE
create_bonds single/bond 1 1 2
${ENERGY}`,
    result: '-1.250000',
  },
  eam: {
    text: `in Å\n6 12.0 3.0 fcc\n${GRID}${lists(EMBEDDING, ZEROS, ONES)}`,
    script: (file) => `units metal\n${PAIR}pair_style eam\npair_coeff 1 1 ${file}\n${ENERGY}`,
    result: '-3.000000',
  },
  'eam/alloy': {
    text: `in Å\n\nat 25 °C\n1 A\n${GRID}6 12.0 3.0 fcc\n${lists(EMBEDDING, ONES, ZEROS)}`,
    script: (file) => `units metal\n${PAIR}pair_style eam/alloy\npair_coeff * * ${file} A\n${ENERGY}`,
    result: '-3.000000',
  },
  // A ε (B - 1) exp(σ / (r - a σ)) = 2 / e.
  'Stillinger-Weber': {
    text: '# in Å\nA A A 1.0 2.0 2.0 1.0 1.0 -1.5\n  1.0 3.0 0.0 0.0 0.0\n',
    script: (file) => `units metal\n${PAIR}pair_style sw\npair_coeff * * ${file} A\n${ENERGY}`,
    result: (2 / Math.E).toFixed(6),
  },
  dump: {
    text: frame(0, '0.5') + frame(10, '-1.5'),
    script: (file) => `${PAIR}read_dump ${file} 10 x y z\n${POSITIONS}`,
    result: '-1.5 2.25',
  },
  XYZ: {
    text: '2\nin Å\n1 -1.5 0.0 0.0\n1 1.0 2.25 0.0\n',
    script: (file) => `${PAIR}rerun ${file} dump x y z box no format xyz\n${POSITIONS}`,
    result: '-1.5 2.25',
  },
  'file variable': {
    text: '# in Å\n-1.5\n2.25 # at 25 °C\n',
    script: (file) => `variable a file ${file}\nprint "result $(next(a)) $(next(a))"`,
    result: '-1.5 2.25',
  },
  'atomfile variable': {
    text: '# in Å\n2\n1 -1.5\n2 2.25 # at 25 °C\n',
    script: (file) => `${PAIR}variable a atomfile ${file}\nprint "result $(v_a[1]) $(v_a[2])"`,
    result: '-1.5 2.25',
  },
  'rigid bodies': {
    text: '# in Å\n1\n1 2.0 0 0 0 1.0 2.0 2.0 0 0 0 -1.5 0 0 0 0 0 0 0 0\n',
    script: (file) => `${PAIR}fix r all rigid single infile ${file}\nrun 0\nprint "result $(f_r[1][4])"`,
    result: '-1.5',
  },
  STL: {
    text: STL,
    script: (file) => `${BOX}create_atoms 1 mesh ${file} meshmode bisect 5 units box\nprint "result $(x[1]:%g)"`,
    result: '-0.5',
  },
};

export const MORE_POTENTIALS = Object.fromEntries(
  ['tersoff', 'vashishta'].map((style) => [
    style,
    {
      text: POTENTIAL_FILES[`made.${style}`],
      script: (file) => `units metal\n${PAIR}pair_style ${style}\npair_coeff * * ${file} A\n${ENERGY}`,
    },
  ]),
);

export const resultOf = (screen) => /^result (.*)/m.exec(screen)?.[1];
