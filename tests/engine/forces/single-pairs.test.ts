// What compute pair/local, compute group/group and pair_write give for styles that depend on more than a distance.
import { expect, test } from 'vitest';
import { chains } from '../../support/force-styles.ts';
import { GRAIN_STYLES, grains } from '../../support/grains.ts';
import { expectRelative, failure, simulate } from '../../support/simulate.ts';

const lastRow = (script, columns, options) =>
  Object.values(
    simulate(`${script}\nthermo_style custom ${columns}\nthermo_modify norm no\nrun 5`, options).rows.at(-1),
  );

test.each(['eam\npair_coeff * * made.eam', 'eam/fs\npair_coeff * * made.eam.fs A B A'])(
  'the pairs of %s add up to its energy, and to the force on a group',
  (style) => {
    const { head, files } = chains();
    const script = `${head}special_bonds lj/coul 1 1 1\npair_style ${style}
group some id 1:40\ngroup rest subtract all some\ncompute g some group/group rest
compute l all pair/local eng\ncompute sum all reduce sum c_l inputs local\ncompute f some reduce sum fx fy fz`;
    const values = lastRow(script, 'c_sum c_g[*] pe c_f[*]', { files });
    for (let k = 0; k < 4; k++) expectRelative(values[k], values[k + 4], 1e-10);
  },
);

test('pair_write gives the pair term of an embedded-atom potential', () => {
  const { head, files } = chains();
  const table = (value) => Array.from({ length: 60 }, (_, k) => value(k / 10)).join('\n');
  const setfl = `\n\n\n1 A\n60 0.1 60 0.1 5\n6 12 3 fcc\n${table((rho) => -rho)}\n${table((r) => 5 - r)}\n${table((r) => r * (5 - r) ** 2)}\n`;
  const { read } = simulate(
    `${head}pair_style eam/alloy\npair_coeff * * setfl A A A\npair_write 1 2 2 r 1.25 3.5 out A`,
    {
      files: { ...files, setfl },
    },
  );
  const numbers = read('out').trim().split(/\s+/).slice(-8).map(Number);
  expect(numbers).toEqual([1, 1.25, 3.75 ** 2, 7.5, 2, 3.5, 1.5 ** 2, 3].map((value) => expect.closeTo(value, 9)));
});

test.each(Object.values(GRAIN_STYLES))('the contacts of %s add up to the force on a grain', (style) => {
  // The atom with the lowest ID is the first of all its pairs.
  const script = `${grains().replace('0.9\n', '1.02\n')}${style}\npair_coeff * *\nfix 1 all nve/sphere
compute who all property/local patom1 cutoff radius\ncompute l all pair/local fx fy fz p1 p2 p3 p4 cutoff radius
dump 1 all local 5 out c_who c_l[*]\ndump_modify 1 format float %.17g\nrun 5\nundump 1`;
  const { world, read } = simulate(script);
  const lines = read('out').split('ITEM: ENTRIES').at(-1).trim().split('\n').slice(1);
  const rows = lines.map((line) => line.trim().split(/\s+/).map(Number)).filter(([first]) => first === 1);
  expect(rows.length).toBeGreaterThan(1);
  for (const row of rows) expectRelative(row[7], Math.hypot(...row.slice(4, 7)), 1e-12);
  for (let axis = 0; axis < 3; axis++) {
    const sum = rows.reduce((total, row) => total + row[1 + axis] + row[4 + axis], 0);
    expectRelative(sum, world.atoms.f[4 * world.atoms.indexOf(1) + axis], 1e-10);
  }
});

test('only grains have the values p1 to p10', () => {
  const script = `${grains()}pair_style soft 1.1\npair_coeff * * 1\ncompute l all pair/local p4\ndump 1 all local 1 out c_l\nrun 0`;
  expect(failure(script).message).toBe('Only the gran pair styles have the value p4.');
});
