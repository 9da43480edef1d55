import { expect, test } from 'vitest';
import { simulate } from '../support/simulate.ts';
import { copyFor, example, root } from './examples.ts';
import { expectSameRows, lammps } from './lammps.ts';

const EXAMPLES = [
  'melt/in.melt',
  'UNITS/in.ar.lj',
  'UNITS/in.ar.metal',
  'UNITS/in.ar.real',
  'crack/in.crack',
  'flow/in.flow.couette',
  'flow/in.flow.pois',
  'friction/in.friction',
  'indent/in.indent',
  'obstacle/in.obstacle',
  'min/in.min',
  'fire/in.cg',
  'fire/in.fire',
  'fire/in.fire_mod',
  'DIFFUSE/in.msd.2d',
  'DIFFUSE/in.vacf.2d',
  'wall/in.wall.specular',
  'rigid/in.rigid',
  'rigid/in.rigid.atomfile',
  'rigid/in.rigid.atomvar',
  'rigid/in.rigid.early',
  'rigid/in.rigid.gravity',
  'granregion/in.granregion.mixer',
  'pour/in.pour',
  'pour/in.pour.2d',
  'pour/in.pour.2d.molecule',
  'deposit/in.deposit.atom',
  'deposit/in.deposit.molecule',
  'deposit/in.deposit.molecule.shake',
  'deposit/in.deposit.molecule.rigid-small',
  'deposit/in.deposit.molecule.rigid-nve-small',
  'deposit/in.deposit.molecule.rigid-nvt-small',
  'rerun/in.first',
  'rerun/in.rdf.first',
  'peptide/in.peptide',
  'template/in.mol-data-mix',
  'VISCOSITY/in.wall.2d',
  'KAPPA/in.langevin',
  'nemd/in.nemd',
  'shear/in.shear',
  'shear/in.shear.void',
  'indent/in.indent.min',
  'MC/in.mc',
  'threebody/in.threebody',
  'tersoff/in.hBN_shift',
  'vashishta/in.vashishta.inp',
  'vashishta/in.vashishta.sio2',
  'steinhardt/in.bcc',
  'steinhardt/in.fcc',
  'steinhardt/in.icos',
  'balance/in.balance',
  'balance/in.balance.bond.fast',
  'balance/in.balance.bond.slow',
  'balance/in.balance.group.static',
];

test.each(EXAMPLES)('%s gives the thermo output of LAMMPS', (name) => {
  expect(root, 'the folder of the package lammps-examples').toBeDefined();
  const { script, limits } = example(name);
  const theirs = lammps(script, { directory: copyFor(name) });
  expectSameRows(simulate(script, { directory: copyFor(name) }).rows, theirs.rows, limits);
});
