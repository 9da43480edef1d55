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
  ['made.table', (text) => text.replace('3 3', '3 1.5'), /distances must rise from 0 or more, but row 3 has 1.5/],
])('a fault in %s is named with its line (%#)', (name, spoil, message) => {
  expect(failure(script(name), { files: { [name]: spoil(FILES[name]) } })).toMatchObject({
    line: 8,
    message: expect.stringMatching(message),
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
