// The expected values are those published in the LAMMPS manual.
import { describe, expect, test } from 'vitest';
import { sprintf } from '../../language/printf.ts';
import { expectRelative, melt, simulate } from '../support/simulate.ts';

describe.each([1, 2])('on %i threads', (threads) => {
  test('the melt of 4000 atoms has the published energies', () => {
    const { rows } = simulate(`${melt(10, 3)}thermo_style custom step pe ke\nthermo 50\nrun 250`, { threads });
    const published = [
      ['-6.77336805325924729', '4.4988750000000026219'],
      ['-4.8082494418323200591', '2.5257981827119797558'],
      ['-4.7875608875581505686', '2.5062598821985102582'],
      ['-4.7471033686005483787', '2.466095925545450207'],
      ['-4.7509052858544134068', '2.4701136792591693592'],
      ['-4.7774327356321810711', '2.4962152903997174569'],
    ];
    expect(rows.map(({ Step }) => Step)).toEqual([0, 50, 100, 150, 200, 250]);
    published.forEach(([pe, ke], k) => {
      expectRelative(rows[k].PotEng, Number(pe), 1e-10);
      expectRelative(rows[k].KinEng, Number(ke), 1e-10);
    });
  });

  test('the melt of 256 atoms prints the published rows', () => {
    const { rows } = simulate(`${melt(4)}thermo 50\nrun 250`, { threads });
    const printed = rows.map((row) => sprintf('%d %.8g %.8g %.8g %.8g %.8g', ...Object.values(row)));
    expect(printed.toSpliced(3, 2)).toEqual([
      '0 1.44 -6.7733681 0 -4.6218056 -5.0244179',
      '50 0.70303849 -5.6796164 0 -4.629178 0.50453907',
      '100 0.72628044 -5.7150774 0 -4.6299123 0.29765862',
      '250 0.76071279 -5.7693491 0 -4.6327373 0.075397886',
    ]);
  });

  test('the melt of 32,000 atoms has the published rows', () => {
    const { rows } = simulate(`${melt(20)}thermo 10\nrun 130`, { threads });
    const published = [
      [100, 0.757453103239935, -5.7585054860159, 0, -4.62236133677021, 0.207261053624721],
      [110, 0.759322359337036, -5.7614668389562, 0, -4.62251889318624, 0.194314975399602],
      [120, 0.759372342462676, -5.76149365656489, 0, -4.62247073844943, 0.191600048851267],
      [130, 0.756833027516501, -5.75777334823494, 0, -4.62255928350835, 0.208792327853067],
    ];
    published.forEach((wanted, k) => {
      Object.entries(rows[10 + k]).forEach(([name, value], column) =>
        expectRelative(value, wanted[column], 1e-10, name),
      );
    });
  });
});

test('the same input and thread count give the same bits', () => {
  const rows = () => simulate(`${melt(7)}thermo 20\nrun 100`, { threads: 3 }).rows;
  expect(rows()).toEqual(rows());
});

test.each([
  [2, 16, 4],
  [2, 20, 8],
  [3, 19, 6],
])('%i threads on %i cells a side run %i parts in two waves, and agree with one thread', (threads, cells, parts) => {
  const script = `${melt(cells)}compute pe all pe/atom\ncompute sum all reduce sumsq c_pe
    thermo_style custom step temp pe press c_sum\nrun 25`;
  const [one, several] = [1, threads].map((count) => simulate(script, { threads: count }));
  expect(several.world.kernels.listParts).toBe(parts);
  for (const [name, value] of Object.entries(one.rows.at(-1))) expect(several.rows.at(-1)[name]).toBeCloseTo(value, 10);
});

test('how often energies are asked for does not change the motion', () => {
  const last = (interval) => simulate(`${melt(5)}thermo ${interval}\nrun 60`).rows.at(-1);
  expect(last(1)).toEqual(last(60));
});
