// Building, editing and measuring molecules must give what LAMMPS gives.
import { expect, test } from 'vitest';
import { MOLECULE_FILES as files, mixture, molecularBox } from '../support/molecules.ts';
import { expectSameAtoms } from './atoms.ts';
import { expectSameThermo } from './lammps.ts';

test.each([
  '',
  'create_atoms 0 random 5 17 NULL mol water 4',
  'create_atoms 0 single 7.9 1 1 mol branched 4 rotate 30 1 1 0',
  'molecule big water.mol toff 0 boff 1 scale 1.3\ncreate_atoms 0 single 2 2 2 mol big 9',
  'replicate 2 1 2',
  'region part block 0 2 0 8 0 8\ndelete_atoms region part mol yes',
  'region part block 0 2 0 8 0 8\ndelete_atoms region part bond yes',
  'group some id 3:33:2\ndelete_bonds some multi any remove\ndelete_bonds all bond 1\ndelete_bonds all stats',
  'create_bonds many all all 2 0 2.7',
  'delete_atoms overlap 2.6 all all mol yes\nreset_atom_ids',
  'reset_atom_ids sort yes',
  'group some id 2:50:1\nreset_mol_ids some',
  'group some id 2:50:1\nreset_mol_ids some compress no',
  'group some type 2\ndelete_bonds some multi any remove special\nreset_mol_ids all offset 10',
  'group some type 2\ndelete_bonds some multi any remove special\nreset_mol_ids all single yes',
  'set mol 3*10 charge 0.1 bond 2 angle 2\nset type 1 dihedral 1 improper 2 mol 4',
])('molecules are built and edited: %s', (commands) => {
  expectSameAtoms(mixture() + commands, { extra: 'mol q', tolerance: 1e-13 });
});

const MOLECULAR_THERMO =
  'thermo_style custom step atoms bonds angles dihedrals impropers evdwl ebond eangle edihed eimp press\nthermo 5';

test.each([
  'replicate 2 2 1',
  'region part block 0 2 0 8 0 8\ndelete_atoms region part mol yes',
  'set mol 3*10 bond 2 angle 2 dihedral 2',
  'group one type 1\ncreate_bonds many one all 2 2.4 2.75',
  'create_bonds single/bond 2 4 41\ncreate_bonds single/angle 1 3 4 41\ncreate_bonds single/dihedral 1 2 3 4 41',
  'create_bonds single/bond 2 1 4 special no\ncreate_bonds single/improper 2 1 3 4 5 special no',
  'delete_bonds all bond 2\ndelete_bonds all atom 2\ndelete_bonds all angle 1*2 undo',
  'group some id 3:33:2\ndelete_bonds some multi any remove',
  'group some id 3:33:2\ndelete_bonds some multi any remove special',
  'region part block 0 2 0 8 0 8\ndelete_atoms region part mol yes\nreset_atom_ids sort yes',
])('bonds act as in LAMMPS after %s', (commands) => {
  for (const shape of [undefined, 'prism 0 8 0 8 0 8 4 0 -4'])
    expectSameThermo(`${mixture(shape)}${commands}\nfix 1 all nve\n${MOLECULAR_THERMO}\nrun 10`, { files });
});

test('an empty molecular box takes molecules at random in two dimensions', () => {
  const box = `dimension 2\n${molecularBox('block 0 8 0 8 -0.5 0.5')}`.replace(/^molecule branched.*/m, '');
  expectSameAtoms(`${box}create_atoms 0 random 6 5 NULL mol water 8`, { extra: 'mol', tolerance: 1e-13 });
});

const STIRRED = `${mixture()}displace_atoms all random 0.2 0.2 0.2 5
velocity all create 1 7
group most id != 7
variable input internal 0
variable twice equal 2*v_input
fix 1 all nve
`;

/** The rows of the last frame of the dump that both wrote. */
function expectSameTable({ ours, theirs }, sorted = false) {
  const [mine, wanted] = [ours, theirs].map(({ read }) => {
    const lines = read('out').split('ITEM: ').at(-1).trim().split('\n').slice(1);
    const rows = lines.map((line) => line.trim().split(/\s+/).map(Number));
    return sorted ? rows.sort((a, b) => a[0] - b[0]) : rows;
  });
  expect(wanted.length).toBeGreaterThan(5);
  expect(mine).toEqual(wanted.map((row) => row.map((value) => expect.closeTo(value, 8))));
}

function local(properties, values) {
  return `${STIRRED}compute a most property/local ${properties}
compute b most ${values}
dump 1 all local 10 out c_a[*] c_b${values.includes('chi') ? '' : '[*]'}
dump_modify 1 format float %.15g
run 10`;
}

test.each([
  ['batom1 batom2 btype', 'bond/local dist engpot force fx fy fz engtrans v_twice set dist input'],
  ['aatom1 aatom2 aatom3 atype', 'angle/local theta eng v_twice set theta input'],
  ['datom1 datom2 datom3 datom4 dtype', 'dihedral/local phi v_twice set phi input'],
  ['iatom1 iatom2 iatom3 iatom4 itype', 'improper/local chi'],
])('property/local %s and %s give the rows of LAMMPS', (properties, values) => {
  expectSameTable(expectSameThermo(local(properties, values), { files }));
});

// LAMMPS takes the direction of a bond across a periodic face wrongly, so none is here.
test('bond/local splits the motion of bonds as LAMMPS does', () => {
  const script = local('batom1 batom2', 'bond/local engvib engrot omega velvib').replace(
    '0.05 0.1 0.05',
    '0.5 0.5 0.5',
  );
  expectSameTable(
    expectSameThermo(script.replace(/.*mol water.*/, ''), {
      files,
    }),
  );
});

test('pairs are those of LAMMPS, in any order', () => {
  expectSameThermo(
    `${STIRRED}special_bonds lj 0 0.3 0.7
compute p most property/local patom1 patom2 ptype1 ptype2
compute n most property/local natom1 natom2
compute v most pair/local dist eng force
compute s all reduce sum c_p[*] c_n[*] c_v[*]
variable ids equal c_s[1]+c_s[2]
variable types equal c_s[3]+c_s[4]
variable listed equal c_s[5]+c_s[6]
thermo_style custom step v_ids v_types v_listed c_s[7] c_s[8] c_s[9]
run 0`,
    { files },
  );
});

test('clusters, fragments, aggregates and gyration are those of LAMMPS', () => {
  const script = `${STIRRED}group ends id 1 5 9 44
delete_bonds ends multi any remove special
compute c most cluster/atom 2.4
compute f most fragment/atom
compute s most fragment/atom single yes
compute a most aggregate/atom 2.2
compute n most property/atom nbonds
compute g most gyration
thermo_style custom step c_g c_g[*]
dump 1 all custom 10 out id c_c c_f c_s c_a c_n
run 10`;
  expectSameTable(expectSameThermo(script, { files }), true);
});

test('a dynamic group follows a moving region and a variable', () => {
  expectSameThermo(
    `${STIRRED}variable shift equal 0.1*step
variable picked atom type<2||id>30
region slab block 0 4 INF INF INF INF move v_shift NULL NULL
fix flags all property/atom i_flag
set mol 2*14 i_flag 1
group chosen dynamic most region slab var picked property flag every 5
variable n equal count(chosen)
compute t chosen temp
compute_modify t dynamic/dof yes
thermo_style custom step v_n c_t
thermo 1
run 12
group chosen static
run 6`,
    { files },
  );
});
