import { expect, test } from 'vitest';
import { STRIDE } from '../../../engine/system/atoms.ts';
import { chains, GRADIENT_STYLES } from '../../support/force-styles.ts';
import { expectRelative, simulate } from '../../support/simulate.ts';

const STEP = 1e-5;

/** The force of a mesh or a Coulomb table is the gradient only as far as they are fine. */
function sharpened(commands, { slab }) {
  const mesh = /pppm/.test(commands) ? `kspace_modify mesh 20 20 ${slab ? 60 : 20} order 7 gewald 0.35` : '';
  return /kspace/.test(commands) ? `pair_modify table 0\n${mesh}` : '';
}

test.each(GRADIENT_STYLES)('%s: the force is -dE/dx', (_, { commands, slack, ...shape }) => {
  const { head, files } = chains(shape);
  const result = simulate(`${head}${commands}\n${sharpened(commands, shape)}\nthermo_style custom pe\nrun 0`, {
    files,
  });
  const { atoms } = result.world;
  for (const id of [1, 2, 3, 4, 5, 48]) {
    const at = () => STRIDE * atoms.indexOf(id) + (id % 3);
    const energyAfter = (move) => {
      atoms.x[at()] += move;
      return result.run('run 0').rows.at(-1).PotEng;
    };
    const slope = (energyAfter(STEP) - energyAfter(-2 * STEP)) / (2 * STEP);
    energyAfter(STEP);
    // The five-term approximation of erfc limits Ewald sums to about 1e-6 of a Coulomb force.
    expect(Math.abs(atoms.f[at()] + slope)).toBeLessThan(slack ?? (/kspace|dsf/.test(commands) ? 1e-4 : 1e-6));
  }
  expect(atoms.f.some((force) => Math.abs(force) > 0.01)).toBe(true);
});

test.each([
  ['ewald 1e-10', 1e-6],
  ['pppm 1e-9\nkspace_modify order 7', 1e-6],
])('kspace_style %s gives the Madelung constant of rock salt', (solver, tolerance) => {
  const { rows } = simulate(`atom_style charge
lattice sc 1
region cube block 0 4 0 4 0 4
create_box 1 cube
create_atoms 1 box
mass 1 1
variable sign atom 1-2*(round(x+y+z)%2)
set group all charge v_sign
pair_style coul/long 3.9
pair_coeff * *
pair_modify table 0
kspace_style ${solver}
thermo_style custom pe
run 0`);
  expectRelative(-2 * rows[0].PotEng, 1.747564594633, tolerance);
});
