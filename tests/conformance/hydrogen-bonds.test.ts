// The solvated peptide of Debian's lammps-examples, with its shell of water and its hydrogen bonds.
import path from 'node:path';
import { expect, test } from 'vitest';
import { attributeValues } from '../../engine/system/attributes.ts';
import { bruteHydrogenBonds, bruteWithin, rowsOf } from '../support/brute-force.ts';
import { simulate } from '../support/simulate.ts';
import { installedFolder } from './lammps.ts';

const ROLES = { peptide: '1:12', giving: '5 9', water: '13', taking: '3 5 9 12', light: '4 10 14' };

test('the shell and the hydrogen bonds are those of their definitions, at first and under SHAKE', () => {
  const result = simulate(`units real
atom_style full
pair_style lj/charmm/coul/long 8 10 10
bond_style harmonic
angle_style charmm
dihedral_style charmm
improper_style harmonic
kspace_style pppm 1e-4
read_data ${path.join(installedFolder('lammps-examples', 'peptide'), 'data.peptide')}
timestep 2
fix 1 all nvt temp 275 275 100 tchain 1
fix 2 all shake 1e-4 10 0 b 4 6 8 10 12 14 18 a 31
${Object.entries(ROLES)
  .map(([name, types]) => `group ${name} type ${types}`)
  .join('\n')}
variable dx equal (xlo+xhi)/2-xcm(peptide,x)
variable dy equal (ylo+yhi)/2-xcm(peptide,y)
variable dz equal (zlo+zhi)/2-xcm(peptide,z)
displace_atoms all move v_dx v_dy v_dz
group near dynamic peptide within 3.5 every 20
group shell dynamic peptide within 3.5 include molecule every 20
compute given all hbond/local 3.5 30 giving water light dist angle hdist
compute taken all hbond/local 3.7 30 water taking light dist angle hdist
run 0`);
  const { world } = result;
  const { groups } = world;
  const triples = (id) => rowsOf(world, id).map((row) => row.slice(0, 3).join('-'));
  expect([groups.require('near').count, groups.require('shell').count]).toEqual([301, 360]);
  expect(triples('given').join(' ')).toBe('19-7-1462 27-18-622 32-28-541 39-35-1633 53-42-1879 81-79-1360');
  expect(triples('taken').join(' ')).toBe(
    '603-601-65 710-709-10 711-709-3 867-865-31 960-958-3 1298-1297-31 1434-1432-3 1485-1483-38 1620-1618-45 1668-1666-31',
  );
  expect(rowsOf(world, 'given')[1].slice(3, 5)).toEqual([expect.closeTo(2.7685, 4), expect.closeTo(6.9, 2)]);

  result.run('run 60');
  const isIn = (name) => (i) => groups.require(name).has(i);
  const close = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 6)));
  const near = bruteWithin(world, isIn('peptide'), 3.5);
  const molecule = attributeValues('mol', world);
  const touched = new Set(near.map((i) => molecule[i]));
  expect([...groups.require('near').indices()]).toEqual(near);
  expect(groups.require('shell').indices()).toEqual(groups.all.indices().filter((i) => touched.has(molecule[i])));
  expect(rowsOf(world, 'given')).toEqual(
    close(bruteHydrogenBonds(world, 3.5, 30, isIn('giving'), isIn('water'), isIn('light'))),
  );
  expect(rowsOf(world, 'taken')).toEqual(
    close(bruteHydrogenBonds(world, 3.7, 30, isIn('water'), isIn('taking'), isIn('light'))),
  );
});
