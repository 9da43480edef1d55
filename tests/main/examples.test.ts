// Runs every bundled example, the longer ones for fewer steps, and looks for what its comment promises.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { format } from '../../language/service/format.ts';
import { bundledExamples } from '../../main/workspace/examples.ts';
import { findingsIn } from '../support/language.ts';
import { expectRelative, simulate } from '../support/simulate.ts';

const mean = (rows, column) => rows.reduce((sum, row) => sum + row[column], 0) / rows.length;

const PROMISES = {
  'argon-melt.lmp': [
    200,
    ({ rows }) => {
      expectRelative(rows.at(-1).TotEng, rows[0].TotEng, 1e-3);
      expectRelative(rows.at(-1).Temp, 300 / 2, 0.2);
    },
  ],
  'binary-demixing.lmp': [
    1000,
    ({ rows }) => {
      expect(rows[0].v_alike).toBeCloseTo(0.5, 1);
      expect(rows.at(-1).v_alike).toBeGreaterThan(0.62);
    },
  ],
  'channel-flow.lmp': [
    5000,
    ({ rows }) => expect(mean(rows, 'v_middle')).toBeGreaterThan(1.5 * Math.abs(mean(rows, 'v_edge'))),
  ],
  'copper-expansion.lmp': [
    1000,
    ({ rows }) => expect(mean(rows.slice(-15), 'v_a')).toBeGreaterThan(mean(rows.slice(0, 15), 'v_a') + 0.005),
  ],
  // Copper's measured cohesive energy is 3.49 eV. With a pair potential, a vacancy costs that much less the relaxation.
  'copper-vacancy.lmp': [
    undefined,
    ({ screen }) => {
      const [cohesive, vacancy] = [...screen.matchAll(/energy: (\S+) eV/g)].map(([, value]) => Number(value));
      expectRelative(cohesive, 3.49, 0.03);
      expect(vacancy / cohesive).toSatisfy((ratio) => ratio > 0.85 && ratio < 1);
    },
  ],
  'crack.lmp': [
    10000,
    ({ rows }) => expect(rows.at(-1).v_stress).toBeLessThan(0.6 * Math.max(...rows.map((row) => row.v_stress))),
  ],
  'diffusion.lmp': [400, ({ rows }) => expectRelative(rows.at(-1).v_by_vacf, rows.at(-1).v_by_msd, 0.25)],
  'droplets.lmp': [
    2000,
    ({ rows, directory }) => {
      expect(rows.at(-1).c_crowding).toBeGreaterThan(2);
      expect(fs.readdirSync(directory)).toEqual(['000000', '001000', '002000'].map((step) => `droplets.${step}.png`));
    },
  ],
  // A rod of N beads b apart has a radius of gyration of b N / sqrt(12).
  'polymer-collapse.lmp': [
    undefined,
    ({ rows }) => {
      expectRelative(rows[0].c_size, (0.97 * 120) / Math.sqrt(12), 1e-3);
      expect(rows.at(-1).c_size).toBeLessThan(3.5);
    },
  ],
  // Spread evenly over the tray, 240 grains would be about 3 deep, with a mean height near 1.5.
  'poured-grains.lmp': [
    undefined,
    ({ rows }) => {
      expect(rows.at(-1).Atoms).toBe(240);
      expect(rows.at(-1).KinEng).toBeLessThan(1);
      expect(rows.at(-1).v_height).toBeGreaterThan(1.8);
    },
  ],
  'salt-madelung.lmp': [undefined, ({ rows }) => expect(rows.at(-1).v_madelung).toBeCloseTo(1.747565, 5)],
  'water-hydrogen-bonds.lmp': [400, ({ rows }) => expectRelative(mean(rows.slice(-8), 'v_bonds'), 3.5, 0.06)],
};

test.each(bundledExamples())('$name is clean, formatted, and does what it says', ({ name, title, summary, text }) => {
  const [steps, check] = PROMISES[name];
  expect([title.length < 50, summary.length < 90]).toEqual([true, true]);
  expect(findingsIn(text)).toEqual([]);
  expect(format(text)).toBe(text);
  const result = simulate(text, { variables: steps ? { steps: [String(steps)] } : {} });
  expect(result.warnings).toEqual([]);
  check(result);
});
