import { expect, test } from 'vitest';
import { GRAIN_STYLES, grains } from '../../support/grains.ts';
import { expectRelative, failure, simulate } from '../../support/simulate.ts';

const moving = (style) => `${grains()}${style}\npair_coeff * *\nfix move all nve/sphere\n`;

const EMPTY = `atom_style sphere
boundary f f f
region box block -5 5 -5 5 -5 5
create_box 1 box
`;

test.each(Object.entries(GRAIN_STYLES))(
  '%s: shares add up, and neither threads nor looking change a run',
  (_, style) => {
    const stress = `compute s all stress/atom NULL virial
compute sums all reduce sum c_s[*]
compute p all pressure NULL virial
variable irregular equal step+1+step%7
thermo v_irregular
thermo_style custom vol fnorm c_sums[*] c_p[*]
thermo_modify norm no
`;
    const [plain, three] = [1, 3].map((threads) => simulate(`${moving(style)}run 100`, { threads }).rows.at(-1));
    const watched = simulate(`${moving(style)}${stress}run 100`).rows.at(-1);
    expectRelative(three.Fnorm, plain.Fnorm, 1e-10);
    expect(watched.Fnorm).toBe(plain.Fnorm);
    for (let k = 1; k <= 6; k++) expect(-watched[`c_sums[${k}]`] / watched.Volume).toBeCloseTo(watched[`c_p[${k}]`], 9);
  },
);

test('shear survives sorting and new neighbour lists', () => {
  const head = moving(GRAIN_STYLES['gran/hooke/history']);
  const [seldom, often] = ['neighbor 1.0 bin', 'atom_modify sort 1 0.7\nneigh_modify check no'].map((commands) =>
    simulate(`${head}${commands}\nrun 200`).rows.at(-1),
  );
  expectRelative(often.c_spin, seldom.c_spin, 1e-9);
});

test('a ball that is slid along a floor ends up rolling at 5/7 of its speed', () => {
  const { world } = simulate(`${EMPTY}create_atoms 1 single -3 0 0.5
velocity all set 1 0 0
fix move all nve/sphere
fix pull all gravity 10 vector 0 0 -1
fix floor all wall/gran hooke/history 2e5 NULL 500 NULL 0.3 1 zplane 0 NULL
timestep 1e-4
run 4000`);
  expectRelative(world.atoms.v[0], 5 / 7, 1e-4);
  expectRelative(0.5 * world.atoms.columns.get('omega').array[1], 5 / 7, 1e-4);
});

test('a turning tube drags each grain clockwise with the force m γ v', () => {
  const { world } = simulate(`${EMPTY}create_atoms 1 single 3.6 0 0
create_atoms 1 single 0 3.6 0
set group all mass 2
fix tube all wall/gran hooke 1000 NULL 0 3 0.5 1 zcylinder 4 shear x 0.5
run 0`);
  const { atoms } = world;
  const forces = [1, 2].flatMap((id) => [...atoms.f.subarray(4 * atoms.indexOf(id), 4 * atoms.indexOf(id) + 2)]);
  [-100, -3, 3, -100].forEach((expected, k) => expect(forces[k]).toBeCloseTo(expected, 9));
});

const PULL = 'fix pull all gravity 1 vector 0 0 -1\n';
const SPOUT = `${EMPTY}region top block -4 4 -4 4 0 4\n`;

test.each([
  ['region box block 0 1 0 1 0 1\ncreate_box 1 box\nfix 1 all nve/sphere', /needs atoms with a radius and a spin/],
  [`${EMPTY}pair_style gran/hooke 1 NULL 1 NULL 0.5 0\nrun 0`, /types 1 and 1 are not set/],
  [`${EMPTY}fix 1 all nve/sphere disc`, /Discs need dimension 2/],
  [`${grains()}fix 1 all wall/gran hooke 1 NULL 1 NULL 0.5 0 xplane 0 1`, /x, which is periodic/],
  [`${EMPTY}fix 1 all wall/gran hooke 1 NULL 1 NULL 0.5 0 xplane 0 1 shear x 1`, /only in its own plane/],
  [`${SPOUT}${PULL}fix 1 all pour 10 1 1`, /needs a region/],
  [`${SPOUT}fix 1 all pour 10 1 1 region top\nrun 1`, /needs one fix gravity/],
  [`${SPOUT}fix g all gravity 1 chute 20\nfix 1 all pour 10 1 1 region top\nrun 1`, /must point along -z/],
  [`${SPOUT}${PULL}fix 1 all pour 10 2 1 region top`, /types are 1 to 1/],
  [`${SPOUT}${PULL}fix 1 all pour 10 1 1 region top diam one 9`, /too small/],
  [`${SPOUT}${PULL}fix 1 all pour 10 1 1 region top diam poly 2 1 0.5 2 0.25`, /add up to 0.75/],
  [`${SPOUT}${PULL}fix 1 all pour 10 1 1 region top vel 0 0 1`, /takes 5 numbers/],
  [`${EMPTY}region top block -9 9 -4 4 0 4\n${PULL}fix 1 all pour 10 1 1 region top`, /inside the box/],
])('bad input %#', (script, message) => {
  expect(failure(script).message).toMatch(message);
});
