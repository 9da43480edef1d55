import { describe, expect, test } from 'vitest';
import { expectRelative, failure, simulate } from '../support/simulate.ts';
import { SOLUTION, solution } from '../support/solution.ts';

const given = { files: { 'solution.data': solution() } };
const HELD = '1e-12 100 0 b 2 3 a 2';

/** For each bond that is turned off: its type, length, and rate of stretching. */
function heldBonds({ atoms, box, topology: { bond } }) {
  const terms = Array.from({ length: bond.count }, (_, term) => term).filter((term) => bond.type(term) < 0);
  return terms.map((term) => {
    const [i, j] = bond.atoms(term).map((id) => 4 * atoms.indexOf(id));
    const r = box.minimumImage([0, 1, 2].map((k) => atoms.x[i + k] - atoms.x[j + k]));
    const rate = r.reduce((sum, part, k) => sum + part * (atoms.v[i + k] - atoms.v[j + k]), 0);
    return { type: -bond.type(term), length: Math.hypot(...r), rate };
  });
}

test.each([
  ['shake', '', 82],
  ['rattle', '', 82],
  ['shake', 'group gone molecule 1 2\ndelete_atoms group gone\nreset_atoms id', 74],
])('fix %s holds its bonds at their lengths, also after %j', (style, change, count) => {
  const { world } = simulate(
    `${SOLUTION}timestep 2\nfix 1 all nve\nfix 2 all ${style} ${HELD}\nrun 5\n${change}\nrun 20`,
    given,
  );
  const bonds = heldBonds(world);
  expect(bonds).toHaveLength(count);
  for (const { type, length, rate } of bonds) {
    expect(length).toBeCloseTo(type === 2 ? 1.09 : 0.97, 10);
    if (style === 'rattle') expect(rate).toBeCloseTo(0, 12);
  }
});

test('unfix turns on its own bonds again, and not those that delete_bonds turned off', () => {
  const { world } = simulate(`${SOLUTION}delete_bonds all bond 1\nfix 2 all shake ${HELD}\nunfix 2`, given);
  expect(heldBonds(world).map(({ type }) => type)).toEqual(new Array(14).fill(1));
});

test('the stored forces are what the fix adds', () => {
  const forces = (fix) => simulate(`${SOLUTION}${fix}\nrun 0`, given).world;
  const [held, free] = [`fix 2 all shake ${HELD} store yes`, 'delete_bonds all bond 2*3\ndelete_bonds all angle 2'].map(
    forces,
  );
  const stored = held.fixes.get('2').fix.perAtom.values();
  expect(Math.max(...stored)).toBeGreaterThan(1);
  stored.forEach((force, k) => {
    const at = 4 * Math.floor(k / 3) + (k % 3);
    expect(held.atoms.f[at] - force).toBeCloseTo(free.atoms.f[at], 9);
  });
});

describe('in a minimisation', () => {
  const START = `${SOLUTION}velocity all set 0 0 0\nfix 2 all shake ${HELD} kbond 2000\nthermo_style custom pe f_2 fnorm press vol\nthermo 5\n`;

  test('springs stand in, with the energies and forces of LAMMPS (10 Sep 2025)', () => {
    const { rows, warnings } = simulate(`${START}minimize 0 0 10 1000`, given);
    // prettier-ignore
    const wanted = [[348.793977949, 20.8161569963, 632.547526882], [242.423010829, 0.932049886621, 80.1775105909], [242.398692538, 0.911641814786, 78.7142086675]];
    wanted.forEach((row, k) => row.forEach((value, n) => expectRelative(Object.values(rows[k])[n], value, 1e-9)));
    expect(warnings[0].message).toContain('kbond = 2000');
  });

  test('the pressure is -dE/dV', () => {
    const [smaller, middle, larger] = [1 - 1e-7, 1, 1 + 1e-7].map(
      (scale) =>
        simulate(
          `${START}change_box all x scale ${scale} y scale ${scale} z scale ${scale} remap\nminimize 0 0 0 0`,
          given,
        ).rows[0],
    );
    expectRelative(
      middle.Press,
      (-68568.415 * (larger.PotEng - smaller.PotEng)) / (larger.Volume - smaller.Volume),
      1e-5,
    );
  });
});

test.each([
  ['fix 2 all shake 1e-4 10 0 b 1 2', /^Atom 1 would have 4 constrained bonds, to atoms 2, 5, 6, 7\.$/],
  ['fix 2 all shake 1e-4 10 0 b 1 3', /^Atoms 2 and 3 would be joined .* connected\.$/],
  ['fix 2 all shake 1e-4 10 0 b 4', /^There is no bond type 4/],
  [`fix 2 all shake ${HELD}\nfix 3 all rattle ${HELD}`, /only one fix shake or rattle, and fix 2 is one/],
  [`fix 1 all nph iso 1 1 100\nfix 2 all shake ${HELD}\nrun 0`, /^Fix 2 must come before fix 1/],
  [`angle_coeff 2 55 180\nfix 2 all shake ${HELD}\nrun 0`, /cannot hold angle type 2 at 180 degrees/],
  [`bond_style none\nfix 2 all shake ${HELD}\nrun 0`, /takes the size of each bond from the bond style/],
  [`fix 2 all shake ${HELD}\ngroup one id 11\ndelete_atoms group one\nrun 0`, /atom 11 of the .* is missing/],
  [
    `group one id 11\nvelocity one set 5 9 3 units box\nfix 2 all shake ${HELD}\nrun 0`,
    /^On step 0, fix shake cannot hold atoms 10, 11, 12 together\.$/,
  ],
])('%j is refused', (commands, message) => expect(failure(SOLUTION + commands, given).message).toMatch(message));

test('too few iterations give one warning a run, which names atoms', () => {
  const { warnings } = simulate(`${SOLUTION}fix 1 all nve\nfix 2 all shake 1e-12 2 0 b 3\nrun 5`, given);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(
      /^On step 0, fix shake did not reach its tolerance for atoms \d+, \d+, \d+ within 2 iterations/,
    ),
  ]);
});
