import { expect, test } from 'vitest';
import { crystal, failure, simulate } from '../support/simulate.ts';

const BOX = 'region r block 0 5 0 5 0 5\ncreate_box 2 r\ncreate_atoms 1 single 1 1 1\ncreate_atoms 2 single 2.2 1 1\n';

test.each([
  ['unit lj', 1, 'unit', /no command unit/, /Did you mean units/],
  ['\n# a comment\nunits metl', 3, 'metl', /no style metl/, /Did you mean metal/],
  ['pair_style lj/cutt 2.5', 1, 'lj/cutt', /no pair style/, /Did you mean lj\/cut/],
  ['pair_style airebo 3.0', 1, 'airebo', /does not have the pair style airebo/, /LAMMPS itself/],
  ['pair_style lj/cut &\n  2,5', 2, '2,5', /must be a number/, /decimal mark/],
  ['variable c index x\npair_style lj/cut $c', 2, '$c', /must be a number, but it is x/],
  ['timestep 0.1 0.2', 1, '0.2', /an argument too many/],
  ['boundary p ps p', 1, 'ps', /periodic on both sides/],
  ['mass 1 1.0', 1, 'mass', /needs the simulation box/, /create_box/],
  ['lattice hex 0.8', 1, 'hex', /does not fit 3 dimensions/, /dimension 2/],
  ['lattice fcc 1 orient x 1 1 0', 1, 'orient', /right angles/],
  [`${BOX}units real`, 5, 'units', /must come before/],
  [`${BOX}mass 3 1.0`, 5, '3', /no atom type 3/, /1 to 2/],
  [`${BOX}fix 1 al nve`, 5, 'al', /no group al/, /Did you mean all/],
  [`${BOX}mass 1 1\nrun 1`, 6, 'run', /Atom type 2 has no mass/],
  [`${BOX}mass * 1\npair_style lj/cut 2\npair_coeff 1 1 1 1\nrun 1`, 8, 'run', /types 2 and 2 are not set/],
  [
    `${BOX}mass * 1\ncompute t all temp\nthermo_style custom c_t[7]`,
    7,
    'c_t[7]',
    /not a single global value/,
    /length 6/,
  ],
  [`${BOX}mass * 1\ncompute t all temp\nthermo_style custom c_t\nuncompute t\nrun 0`, 7, 'c_t', /no compute t/],
  [`${BOX}mass * 1\npair_style coul/cut 2\npair_coeff * *\nrun 0`, 8, 'run', /needs charges/],
  [
    `atom_style charge\n${BOX}mass * 1\npair_style coul/long 2\npair_coeff * *\nrun 0`,
    9,
    'run',
    /needs a kspace_style/,
  ],
  ['bond_style harmonic', 1, 'bond_style', /atom_style atomic has no bonds/],
  [
    'lattice fcc 1\nregion r block 0 900 0 900 0 900\ncreate_box 1 r\ncreate_atoms 1 box',
    4,
    'create_atoms',
    /limit is 8,000,000/,
    /MPI/,
  ],
])('%j is refused at the word at fault', (script, line, underlined, message, hint) => {
  const error = failure(script);
  expect(error).toMatchObject({ file: 'in.test', line, underlined, message: expect.stringMatching(message) });
  if (hint) expect(error.hint).toMatch(hint);
});

test('an atom that leaves through a fixed face is named, with the face and the step', () => {
  const script = `boundary f p p\n${BOX}mass * 1\nvelocity all set -9.9 0 0\nneighbor 0 bin\nfix 1 all nve\nrun 100`;
  expect(failure(script).message).toMatch(/on step 21, atom 1 is at x = -0.0395, outside the lower x face \(0\)/);
});

test('overlapping atoms end in an error that says what usually helps, and the engine can go on', () => {
  const result = simulate(`${crystal(3)}create_atoms 1 single 0 0 0\nfix 1 all nve`);
  expect(() => result.run('run 10')).toThrow(
    expect.objectContaining({ hint: expect.stringMatching(/delete_atoms overlap/) }),
  );
  expect(result.run(`clear\n${crystal(3)}run 0`).rows.at(-1).E_pair).toBeCloseTo(-6.7733681, 7);
});

test('what only LAMMPS has is named before the first step', () => {
  const { warnings } = simulate(
    `${crystal(2)}run 0\nrun 0\nquit\npair_style hybrid lj/cut 2 airebo 3\nfix 1 all gcmc\nneb 0 0 1 1 1 none`,
  );
  expect(warnings).toMatchObject([
    { message: expect.stringMatching(/pair style airebo, fix style gcmc, command neb\.$/), place: { line: 12 } },
  ]);
});

test('the retired box command only warns', () => {
  expect(simulate('box tilt large').warnings).toMatchObject([{ message: expect.stringMatching(/no longer needed/) }]);
});
