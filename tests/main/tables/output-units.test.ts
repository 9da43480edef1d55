import { expect, test } from 'vitest';
import { outputUnits } from '../../../main/tables/output-units.ts';

function unitsOf(script: string, columns: string, files: Record<string, string> = {}) {
  const read = Object.entries(files).map(([name, text]) => ({ path: `/runs/${name}`, text: () => text }));
  return columns.split(' ').map(outputUnits(script, read, 'out/a.300.txt'));
}

const MEAN = 'fix 1 all ave/time 1 1 1 c_a[*] v_b file out/a.300.txt';
const MSD = `compute a all msd\n${MEAN}`;
const profile = (bins: string, more = '') =>
  `units real\ncompute c all chunk/atom ${bins}\ncompute e all pe/atom
fix 1 all ave/chunk 1 1 1 c vx temp density/mass density/number c_e file out/a.\${T}.txt ${more}`;

test.each([
  ['lj', 'σ²', 'ε/atom'],
  ['real', 'Å²', 'kcal/mol'],
  ['metal', 'Å²', 'eV'],
  ['si', 'm²', 'J'],
  ['cgs', 'cm²', 'erg'],
  ['electron', 'a₀²', 'Eₕ'],
  ['micro', 'µm²', 'pg µm²/µs²'],
  ['nano', 'nm²', 'ag nm²/ns²'],
])('a file of ave/time has the units of its inputs in %s', (style, area, energy) => {
  expect(unitsOf(`units ${style}\nvariable b equal pe\n${MSD}`, 'TimeStep c_a[4] v_b')).toEqual(['', area, energy]);
});

test('a file in blocks has the units of the bins and of what is in them', () => {
  const columns = 'Chunk Coord1 Ncount vx temp density/mass density/number c_e';
  const units = ['', 'Å', '', 'Å/fs', 'K', 'g/cm³', '1/Å³', 'kcal/mol'];
  expect(unitsOf(profile('bin/1d z lower 1'), columns)).toEqual(units);
  expect(unitsOf(profile('bin/1d z lower 0.1 units reduced'), 'Coord1')).toEqual(['']);
  expect(unitsOf(profile('bin/cylinder z lower 0.1 0 0 0 0.4 5 units reduced'), 'Coord1 Coord2')).toEqual(['Å', '']);
  expect(unitsOf(profile('type', 'title3 "# Chunk Ncount fx"'), 'fx')).toEqual(['']);
  expect(unitsOf(`compute a all rdf 9\n${MEAN} mode vector`, 'c_a[1] c_a[2]')).toEqual(['σ', '']);
  const histogram = (inputs: string) => `fix 1 all ave/histo 1 1 1 -5 5 9 ${inputs} mode vector file out/a.300.txt`;
  expect(unitsOf(histogram('vx vy'), 'Coord Count')).toEqual(['σ/τ', '']);
  expect(unitsOf(histogram('vx x'), 'Coord')).toEqual(['']);
});

test('included files count, in a circle too, and so does a script saved on Windows', () => {
  const files = { 'in.init': 'units\tmetal # Å\r\ninclude in.init\r\n' };
  expect(unitsOf(`include in.init\r\ncompute a all &\r\n  msd\r\n${MEAN}\r\n`, 'c_a[1]', files)).toEqual(['Å²']);
});

test.each([
  ['a branch defines it otherwise', `${MSD}\nif "$x > 1" then "uncompute a" "compute a all vacf"`, 'c_a[1]'],
  ['the units change', `units real\n${MSD}\nclear\nunits si`, 'c_a[1]'],
  ['the units are substituted', `units $u\n${MSD}`, 'c_a[1]'],
  ['a restart file sets the units', `read_restart a\n${MSD}`, 'c_a[1]'],
  ['an included file is not to be had', `include gone\n${MSD}`, 'c_a[1]'],
  ['another fix writes the file', 'compute a all msd\nfix 1 all print 1 "$x" file out/a.300.txt', 'c_a[1]'],
  ['a keyword may be divided by the atoms', `variable b equal pe\nthermo_modify norm no\n${MEAN}`, 'v_b'],
  ['variables refer to each other', `variable b equal v_c\nvariable c equal v_b\n${MEAN}`, 'v_b'],
  ['a formula calculates', `variable b equal press/10000\n${MEAN}`, 'v_b'],
])('there is no unit where %s', (_, script, column) => {
  expect(unitsOf(script, column)).toEqual(['']);
});
