import { expect, test } from 'vitest';
import { crystal, failure, melt, simulate } from '../support/simulate.ts';
import { SAMPLES } from './samples.ts';

/** Atom 1 of the crystal is at the origin, and the one that this adds is atom 109. */
const intruder = (x) => `${crystal(3)}create_atoms 1 single ${x} 0 0 units box\n`;
const NVE = 'fix 1 all nve\nrun 200';
const SAME_PLACE = /^On step 0, atoms 1 and 109 overlapped: they were in the same place\.\n.*delete_atoms overlap/;
const NEAR = /^On step 0, atoms 1 and 109 overlapped: they were only 0\.3 apart\.\n.*delete_atoms overlap/;
const TWO = 'region box block -4 4 -4 4 -4 4\ncreate_box 1 box\nmass 1 1\ncreate_atoms 1 single 0 0 0\n';

test.each([
  [
    'atoms in one place',
    intruder(0) + NVE,
    /^Lost atoms: on step 1, atom 1 has a coordinate that is not a number\. With it went atom 109\.$/,
    SAME_PLACE,
  ],
  [
    'atoms too near',
    intruder(0.3) + NVE,
    /^Lost atoms: on step 1, atom 1 was thrown out to x = -\d.* With it went atom 109/,
    NEAR,
  ],
  [
    'atoms too near, found long after',
    `${intruder(0.3)}neigh_modify every 20 check no\n${NVE}`,
    /^Lost atoms: on step 20, atom 1 /,
    NEAR,
  ],
  [
    'atoms too near, thrown through a wall',
    `boundary f f f\n${intruder(0.3)}${NVE}`,
    /on step 1, atom 1 .* lower x face/,
    NEAR,
  ],
  [
    'atoms that meet across a face',
    intruder(3 * Math.cbrt(4 / 0.8442) - 0.3) + NVE,
    /^Lost atoms: on step 1, atom 1 /,
    NEAR,
  ],
  [
    'a run that ends before the next list',
    `${intruder(0)}neigh_modify every 20 check no\nfix 1 all nve\nrun 2`,
    /^By step 2 the velocity is not a number for atoms 1, /,
    SAME_PLACE,
  ],
  [
    'a barostat',
    `${intruder(0)}velocity all create 1 1\nfix 1 all npt temp 1 1 1 iso 1 1 1\nrun 9`,
    /^On step 1 the pressure is not a number, nor is the force on atoms 1 and 109/,
    SAME_PLACE,
  ],
  [
    'a minimisation',
    `${intruder(0)}minimize 0 0 9 9`,
    /^On step 0 the energy is not a number, nor is the force on atoms 1 and 109/,
    SAME_PLACE,
  ],
  [
    'too long a step',
    `${melt(3)}neigh_modify every 1 check yes\ntimestep 0.1\nrun 200`,
    /^Lost atoms: on step \d+, atom \d+ /,
    /Atom \d+ moves \S+ in one time step of 0\.1\.\n.*shorter timestep/,
  ],
  // At 0.0995 a step it passes 4 on step 41, and the list is built on every second one.
  [
    'an atom that only leaves',
    `boundary f p p\n${TWO}pair_style lj/cut 2.5\npair_coeff * * 1 1\nvelocity all set 19.9 0 0\n${NVE}`,
    /^Lost atoms: on step 42, atom 1 is at x = 4\.179, outside the upper x face \(4\), which is a fixed boundary\.$/,
    /^To let the box grow/,
  ],
  [
    'atoms inside their table',
    `${TWO}create_atoms 1 single 2 0 0\ncreate_atoms 1 single 2 0.5 0\npair_style table linear 9\npair_coeff 1 1 f LINE\nrun 0`,
    /^On step 0, atoms 2 and 3 are 0\.5 apart/,
    /Extend the table/,
  ],
])('%s: the step, the atoms and the remedy are named', (_, script, message, hint) => {
  expect(failure(script, { files: { f: SAMPLES['pair table'].text } })).toMatchObject({
    message: expect.stringMatching(message),
    hint: expect.stringMatching(hint),
  });
});

test.each([
  [
    'atoms in one place, with no step taken',
    `${intruder(0)}run 0`,
    /^On step 0 the force is not a number for atoms 1 and 109\.$/,
    SAME_PLACE,
  ],
  [
    'a box that follows its atoms',
    `boundary s s s\n${intruder(0.3)}fix 1 all nve\nrun 3`,
    /^On step 1 the box grew from .* along x/,
    /^On step 0, atoms 1 and 173 overlapped/,
  ],
])('%s gives a warning', (_, script, message, hint) => {
  expect(simulate(script).warnings).toMatchObject([
    { message: expect.stringMatching(message), hint: expect.stringMatching(hint) },
  ]);
});

test.each([
  'delete_atoms overlap 0.5 all all',
  'minimize 0 1e-3 200 400',
  'fix 1 all nve/limit 0.02\nfix 2 all viscous 9\nrun 200\nunfix 1',
])('the remedy %j works, and is silent', (remedy) => {
  const { rows, warnings } = simulate(`${intruder(0.3)}${remedy}\n${NVE}`);
  expect(warnings).toEqual([]);
  expect(rows.at(-1).E_pair).toBeLessThan(0);
});
