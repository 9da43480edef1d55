import { expect, test } from 'vitest';
import { melt, simulate } from '../support/simulate.ts';
import { expectSameThermo, lammps } from './lammps.ts';

test('the keywords of a tilted box', () => {
  const tilted = melt(3).replace('block 0 3 0 3 0 3', 'prism 0 3 0 4 0 5 1 -1 2');
  const keywords = `elapsed elaplong dt time part timeremain atoms temp press pe ke etotal evdwl ecoul epair emol elong
    etail enthalpy ecouple econserve vol density lx ly lz xlo yhi xy xz yz xlat bonds angles dihedrals impropers pxx pyy
    pzz pxy pxz pyz fmax fnorm nbuild ndanger cella cellb cellc cellalpha cellbeta cellgamma`.replace(/\s+/g, ' ');
  const { ours, theirs } = expectSameThermo(`${tilted}thermo_style custom step ${keywords}\nthermo 10\nrun 20`);
  expect(Object.keys(ours.rows[0])).toEqual(Object.keys(theirs.rows[0]));
});

test.each([
  ['norm', 'thermo_modify norm no'],
  ['temp', 'group g id 1:50\ncompute t g temp\nthermo_modify temp t'],
  ['temp, then another style', 'group g id 1:50\ncompute t g temp\nthermo_modify temp t\nthermo_style one'],
  ['press', 'compute p all pressure NULL pair\nthermo_modify press p'],
  ['a variable interval', 'variable s equal logfreq(1,3,4)\nthermo v_s'],
  ['fix halt', 'variable s equal step\nfix h all halt 3 v_s > 7\nrun 20\nrun 5\nunfix h\ntimer timeout off'],
  ['fix halt, continuing', 'variable s equal step\nfix h all halt 4 v_s == 8 error continue\nrun 20'],
  [
    'the tuning of parallel runs',
    `suffix off
    comm_style tiled
    comm_modify mode single cutoff 3.5 vel yes
    balance 1.1 rcb weight group 1 all 2.0 weight time 0.5
    fix b all balance 7 1.1 rcb
    run 10
    thermo_style custom step pe nbuild f_b f_b[*]`,
  ],
])('%s', (_, commands) => {
  expectSameThermo(`${melt(3)}thermo 5\n${commands}\nrun 20`);
});

test('runs in pieces and without a set-up end in the same state', () => {
  const report = 'print "$(step) $(pe:%.9f) $(temp:%.9f)" append report.txt';
  const script = `${melt(3).replace('every 20', 'every 4')}run 25 pre no post no every 10 "velocity all scale 2.0" '${report}'
    run 7 every 3 NULL
    run 0 every 3 '${report}'
    run 9 pre no post no
    run 50 upto every 5 '${report}'`;
  expect(simulate(script).read('report.txt')).toBe(lammps(script).read('report.txt'));
});

test('fix print writes the same files', () => {
  const script = `${melt(3)}variable s equal stagger(10,3)
    variable t equal temp
    fix a all print 4 "$(step) $(v_t:%.8f)" file a.txt screen no
    fix b all print v_s """
- step: $(step)
  t: $(temp:%.6g)""" append b.txt title ""
    run 6
    run 6
    run 0
    run 9 pre no
    fix a all print 5 "again $(step)" append a.txt title "# second"
    run 10`;
  const files = { 'b.txt': 'kept\n' };
  const [ours, theirs] = [simulate(script, { files }), lammps(script, { files })];
  for (const name of ['a.txt', 'b.txt']) expect(ours.read(name)).toBe(theirs.read(name));
});
