import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { POTENTIAL_FILES } from '../../support/potentials.ts';
import { failure, scratch, simulate } from '../../support/simulate.ts';

const TABLE = '# a spring\n\nSPRING\nN 4\n\n1 1 4.5 3\n2 2 2 2\n3 3 0.5 1\n4 4 0 0\n';
const FILES = { ...POTENTIAL_FILES, 'made.table': TABLE };
const USES = {
  'made.sw': 'sw\npair_coeff * * made.sw A',
  'made.tersoff': 'tersoff\npair_coeff * * made.tersoff A',
  'made.eam': 'eam\npair_coeff * * made.eam',
  'made.eam.alloy': 'eam/alloy\npair_coeff * * made.eam.alloy B',
  'made.eam.fs': 'eam/fs\npair_coeff * * made.eam.fs B',
  'made.adp': 'adp\npair_coeff * * made.adp B',
  'made.vashishta': 'vashishta\npair_coeff * * made.vashishta A',
  'made.table': 'table spline 200\npair_coeff * * made.table SPRING',
};

const script = (name, units = 'metal') =>
  `units ${units}\nlattice fcc 3.1\nregion r block 0 2 0 2 0 2\ncreate_box 1 r\ncreate_atoms 1 box\nmass 1 1\npair_style ${USES[name]}\nrun 0`;
const energy = (name, contents, units) => simulate(script(name, units), { files: { [name]: contents } }).rows[0].E_pair;

test('a table of a spring gives the energy of a spring', () => {
  // Each of the 32 atoms has 12 neighbours at a / √2, 6 at a and 24 at a √1.5.
  const shells = [
    [12, Math.SQRT1_2],
    [6, 1],
    [24, Math.sqrt(1.5)],
  ];
  expect(energy('made.table', TABLE)).toBeCloseTo(
    shells.reduce((sum, [count, r]) => sum + 16 * count * 0.5 * (4 - 3.1 * r) ** 2, 0),
    5,
  );
});

test.each(Object.keys(USES))('%s gives the same energy however it was saved', (name) => {
  const text = FILES[name];
  const saved = [
    `\ufeff${text.replaceAll('\n', '\r\n')}`,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    text.replaceAll(' ', '\t').trimEnd(),
    gzipSync(text),
  ];
  for (const contents of saved) expect(energy(name, contents)).toBe(energy(name, text));
});

test.each([
  [
    'made.sw',
    (text) => text.replace('1.3', '1,3'),
    /made.sw line 3: the parameter sigma must be a number, but it is 1,3/,
  ],
  ['made.sw', (text) => text.replace(' 1.3', ''), /made.sw line 4 brings the entry from line 2 to 16 words/],
  ['made.sw', (text) => text.replace('  5', '  -5'), /made.sw line 2: epsilon cannot be negative/],
  ['made.sw', (text) => text + text, /made.sw line 19 repeats the entry for A A A from line 2/],
  ['made.sw', (text) => text.replaceAll('A', 'Al'), /made.sw has no element A/],
  ['made.tersoff', (text) => text.replace('  3', '  2'), /made.tersoff line 2: m must be 1 or 3/],
  [
    'made.eam',
    (text) => text.split('\n').slice(0, 50).join('\n'),
    /made.eam line 50 is the last, but the embedding energy has only 235 of its 400/,
  ],
  ['made.eam', (text) => text.replace('400', '2000000000'), /has only 1002 of its 2000000000 values/],
  ['made.eam.alloy', () => FILES['made.eam'], /made.eam.alloy line 4 should give the number of elements/],
  ['made.table', (text) => text.replace('SPRING', 'SPRNG'), /no section is called SPRING/],
  ['made.table', (text) => text.replace('N 4', 'N 5'), /made.table line \d announces 5 rows, but section SPRING has 4/],
  [
    'made.table',
    (text) => text.replace('3 3', '3 1.5'),
    /made.table line 8: distances must rise from 0 or more, but row 3 has 1.5/,
  ],
  ['made.table', (text) => text.replace('N 4', 'N 4 R 4 1'), /made.table line 4: distances must rise/],
  ['made.table', (text) => text.replace('1 1 4.5', '1 0 4.5'), /made.table line 4 begins a table at a distance of 0/],
  ['made.table', (text) => text.replace('N 4', 'N 4 R 1'), /made.table line 4: R must be followed by 2 numbers/],
  ['made.table', (text) => text.replace('N 4', 'N 4.5'), /made.table line 4: the value of N must be a whole number/],
  ['made.table', (text) => text.replace('N 4', 'N 4 RANGE 1 4'), /made.table line 4 has the parameter RANGE/],
  ['made.table', (text) => text.replace('N 4\n', ''), /made.table line 5 has the parameter 1/],
  ['made.table', (text) => text.replace('2 2 2 2', '2 2 2'), /made.table line 7 has 3 words/],
  ['made.table', (text) => text.replace('4.5', 'nan'), /made.table line 6: the energy must be a number, but it is nan/],
  ['made.table', (text) => text.replace('4.5', '1e999'), /made.table line 6: the energy/],
  ['made.eam', (text) => text.replace('6 12', '6 -12'), /made.eam line 2: the mass must be above 0/],
  ['made.eam', (text) => text.replace('400 0.05', '400 0'), /made.eam line 3: drho is too small/],
  ['made.eam', (text) => text.replace('made up\n', ''), /made.eam line 2 should have an atomic number/],
  [
    'made.eam',
    (text) => text.replace(/\n-\S+/, '\n********'),
    /made.eam line 4: the embedding energy must be a number/,
  ],
  ['made.eam.alloy', () => FILES['made.eam.fs'], /made.eam.alloy line 148 should have an atomic number/],
  ['made.eam.alloy', (text) => text.replace(' 301 ', ' 290 '), /made.eam.alloy line 145 should have an atomic number/],
  [
    'made.eam.alloy',
    (text) => text.replace('2 A B', '3 A B'),
    /made.eam.alloy line 4 should give the number of elements/,
  ],
  [
    'made.eam.alloy',
    (text) => text.split('\n').toSpliced(20, 1).join('\n'),
    /made.eam.alloy line 147: the density of A must be a number, but it is fcc/,
  ],
  [
    'made.eam.fs',
    () => FILES['made.eam.alloy'],
    /made.eam.fs line 148: the density of A must be a number, but it is fcc/,
  ],
  [
    'made.adp',
    () => FILES['made.eam.alloy'],
    /made.adp line \d+ is the last, but the dipole function of A and A has only 0/,
  ],
  ['made.vashishta', () => FILES['made.sw'], /made.vashishta line 4: the parameter r0 must be a number, but it is A/],
  ['made.tersoff', () => FILES['made.eam'], /made.tersoff line \d+/],
])('a fault in %s is named with its line (%#)', (name, spoil, message) => {
  expect(failure(script(name), { files: { [name]: spoil(FILES[name]) } })).toMatchObject({
    line: 8,
    message: expect.stringMatching(message),
  });
});

// LAMMPS takes these, so they are no errors.
test.each([
  ['made.table', (text) => `${text}5 5 0 0\n`, /made.table line 4 announces 4 rows, but section SPRING has 5/],
  [
    'made.table',
    (text) => text.replace(/ (\d)$/gm, ' -$1').replace('N -', 'N '),
    /made.table line 7: from here on, 2 of the 4 forces/,
  ],
  ['made.eam', (text) => text.replace('400', '390'), /made.eam line \d+ has more values than the header announces/],
  [
    'made.eam.alloy',
    (text) => `${text}1 2 3 4 5\n`,
    /made.eam.alloy line 473 has more values than the header announces/,
  ],
])('what looks wrong in %s gets a warning with its line (%#)', (name, spoil, message) => {
  const warnings = (contents) =>
    simulate(script(name), { files: { [name]: contents } }).warnings.map((warning) => warning.message);
  expect(warnings(FILES[name])).toEqual([]);
  expect(warnings(spoil(FILES[name]))[0]).toMatch(message);
});

test.each(Object.keys(USES))('%s is refused by name when it is empty, cut short or a web page', (name) => {
  const text = FILES[name];
  // Wherever a file of entries ends, it may still have those that are asked for.
  const lengths = [0, 5, 20, ...(/eam|table/.test(name) ? [0.5 * text.length, 0.85 * text.length] : [])];
  for (const contents of [
    ...lengths.map((length) => text.slice(0, length)),
    '<!DOCTYPE html>\n<html>\n<body>404</body>\n',
  ])
    expect(failure(script(name), { files: { [name]: contents } })).toMatchObject({
      line: 8,
      message: expect.stringContaining(name),
    });
});

test('the UNITS tag converts between metal and real, and refuses others', () => {
  const tagged = `# UNITS: metal\n${FILES['made.sw']}`;
  expect(energy('made.sw', tagged, 'real') / energy('made.sw', tagged)).toBeCloseTo(23.060549, 9);
  expect(failure(script('made.sw', 'nano'), { files: { 'made.sw': tagged } }).message).toMatch(
    /written for units metal/,
  );
});

test('a potential is found through LAMMPS_POTENTIALS', () => {
  const elsewhere = scratch({ 'made.sw': FILES['made.sw'] });
  const { rows } = simulate(`shell putenv "LAMMPS_POTENTIALS=${elsewhere}"\n${script('made.sw')}`);
  expect(rows[0].E_pair).toBe(energy('made.sw', FILES['made.sw']));
});
