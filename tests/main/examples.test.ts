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
  'polymer-melt.lmp': [
    3000,
    ({ rows, screen }) => {
      expect(screen).toContain(`Added ${100 * 19} bonds`);
      expectRelative(rows[0].v_size, 0.97 * Math.sqrt((20 ** 2 - 1) / 12), 1e-9);
      expect(rows.at(-1).v_size).toBeLessThan(4.8);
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
  // Each of an atom's four bonds has the energy -ε, shared between two atoms.
  'silicon-melting.lmp': [
    6000,
    ({ rows }) => {
      expectRelative(rows[0].PotEng, -2 * 2.1683 * 216, 1e-5);
      expect(mean(rows.slice(-5), 'c_bonds')).toBeGreaterThan(4.6);
      const [solid, liquid] = [(row) => row.c_bonds < 4.1, (row) => row.c_bonds > 4.8].map((is) => rows.filter(is));
      expect(mean(liquid, 'Density')).toBeGreaterThan(mean(solid, 'Density') + 0.03);
    },
  ],
  // The potential was fitted to a cohesive energy of 8.90 eV, at zero pressure with this lattice constant.
  'tungsten-wire.lmp': [
    1800,
    ({ rows, run }) => {
      const pulled = rows.filter((row) => row.v_strain > 0);
      const peak = Math.max(...pulled.map((row) => row.v_stress));
      expect(peak).toBeGreaterThan(10);
      expect(mean(pulled.slice(-10), 'v_stress')).toBeLessThan(0.6 * peak);
      run(`clear\nunits metal\nlattice bcc 3.1652\nregion r block 0 3 0 3 0 3\ncreate_box 1 r\ncreate_atoms 1 box
pair_style eam/fs\npair_coeff * * tungsten.eam.fs W\nthermo_style custom pe press\nrun 0`);
      expect(rows.at(-1).PotEng / 54).toBeCloseTo(-8.9, 4);
      expect(Math.abs(rows.at(-1).Press)).toBeLessThan(10);
    },
  ],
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
