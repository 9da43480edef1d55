import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseReal } from '../../../engine/formats/decimal.ts';
import { TextBuffer } from '../../../engine/formats/text-buffer.ts';
import { ScriptError } from '../../../language/errors.ts';
import { failure, simulate } from '../../support/simulate.ts';
import { SOLUTION, solution } from '../../support/solution.ts';
import { mutations, stateOf, systems } from './state.ts';

const FOUR = `Four atoms

4 atoms
1 atom types

-4.0 4.0 xlo xhi
-4.0 4.0 ylo yhi
-4.0 4.0 zlo zhi

Masses

1 1.0

Atoms

1 1 -0.6 0.0 0.0
2 1 0.6 0.0 0.0
3 1 0.0 1.1 0.0
4 1 0.0 0.3 -1.05
`;

const RUN = 'read_data in.data\npair_style lj/cut 2.5\npair_coeff 1 1 1 1\nthermo_style custom pe\nrun 0';
const given = (data) => ({ files: { 'in.data': data } });
const positions = ({ world: { atoms } }) => [...atoms.x.subarray(0, 4 * atoms.count)].filter((_, k) => k % 4 < 3);

test('a word of any length reaches the style that reads it', () => {
  const { world } = simulate('read_data in.data', given(FOUR.replace('1 1.0', `1 2.${'0'.repeat(70)}`)));
  expect(world.atoms.massByType.array[1]).toBe(2);
});

test('of a header line that is given twice the last counts, as in LAMMPS, with a warning', () => {
  const { world, warnings } = simulate('read_data in.data', given(FOUR.replace('zhi', 'zhi\n-5 5 xlo xhi')));
  expect(world.box.hi[0]).toBe(5);
  expect(warnings).toMatchObject([{ message: 'in.data line 9 gives xlo xhi again, and replaces line 6.' }]);
});

describe('the energy is what LAMMPS gives for the clean file, with', () => {
  test.each([
    ['nothing changed', FOUR],
    ['CR LF', FOUR.replaceAll('\n', '\r\n')],
    ['CR', FOUR.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${FOUR}`],
    ['UTF-16', Buffer.from(`\ufeff${FOUR}`, 'utf16le')],
    ['Latin-1 comments', Buffer.from(FOUR.replace('-1.05', '-1.05 # Ångström'), 'latin1')],
    ['tabs and no final newline', FOUR.replaceAll(' ', '\t').trim()],
    ['gzip', gzipSync(FOUR)],
    ['a very long line', FOUR.replace('0.3', `${' '.repeat(200_000)}0.3`)],
    ['comments and blank lines between rows', FOUR.replace('\n3 1', '#second\n\n# third\n3 1')],
    ['the names of the columns after the heading', FOUR.replace('Atoms\n', 'Atoms#atomic\nid type x y z')],
    ['no blank line after the heading', FOUR.replace('Atoms\n', 'Atoms')],
    ['atoms given outside a periodic box', FOUR.replace('1.1', '17.1')],
    ['IDs that are all 0', FOUR.replace(/^\d 1 (?=\S+ \S+)/gm, '0 1 ')],
    ['labels', FOUR.replace('Masses\n\n1', 'Atom Type Labels\n\n1 Ar\n\nMasses\n\nAr').replace('3 1 0', '3 Ar 0')],
  ])('%s', (_, data) => {
    const { rows, warnings } = simulate(RUN, given(data));
    expect(rows[0].PotEng).toBeCloseTo(-1.1509372, 7);
    expect(warnings).toEqual([]);
  });

  test('typographic minus signs and spaces, each with one warning', () => {
    const { rows, warnings } = simulate(RUN, given(FOUR.replaceAll('-', '\u2212').replace('2 1 0.6', '2\u00a01 0.6')));
    expect(rows[0].PotEng).toBeCloseTo(-1.1509372, 7);
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^in.data line 6: .*minus sign \(U\+2212\)/),
      expect.stringMatching(/^in.data line 17: .*no-break space/),
    ]);
  });
});

describe('a fault is named with its line:', () => {
  const bonded = `${FOUR.replace('1 atom types', '1 atom types\n1 bonds\n1 bond types').replace(/^(\d) 1 (?=\S+ \S+)/gm, '$1 1 1 ')}\nBonds\n\n1 1 1 2\n`;
  // prettier-ignore
  test.each([
    ['another atom style', FOUR.replace(/^(\d 1) (?=\S+ \S+)/gm, '$1 0.0 '), '', 'line 16 has 6 columns, but atom_style atomic takes 5 (or 8 with image flags).', 'Six columns fit atom_style charge.'],
    ['a charge taken for a type', FOUR.replace(/^(\d 1) (?=\S+ \S+)/gm, '$1 0.5 '), 'atom_style bond', 'line 16: the atom type (column 3) must be a whole number, but it is 0.5.', 'atom_style charge'],
    ['a decimal comma', FOUR.replace('1.1', '1,1'), '', 'line 18: the y coordinate (column 4) must be a number, but it is 1,1.', 'decimal mark'],
    ['a decimal comma in the header', FOUR.replace('-4.0', '-4,0'), '', 'line 6: the value for xlo xhi must be a number', 'decimal mark'],
    ['a decimal comma in a mass', FOUR.replace('1 1.0', '1 1,0'), '', 'line 12: the mass must be a number', 'decimal mark'],
    ['commas between columns', FOUR.replace('1 1 -0.6 0.0 0.0', '1,1,-0.6,0.0,0.0'), '', 'line 16 has 1 column,', 'spaces or tabs'],
    ['a blown-up run', FOUR.replace('1.1', 'nan'), '', 'line 18', 'blown up'],
    ['too few rows', FOUR.replace('4 atoms', '5 atoms'), '', 'line 14 begins the Atoms section, which has 4 rows (to line 19), but the number of atoms on line 3 calls for 5.', 'cut short'],
    ['too many rows', FOUR.replace('4 atoms', '3 atoms'), '', 'has 4 rows (to line 19), but the number of atoms on line 3 calls for 3.', 'Correct the header'],
    ['two billion atoms', FOUR.replace('4 atoms', '2000000000 atoms'), '', 'line 3 announces 2,000,000,000 atoms', '--on mpi'],
    ['two billion types', FOUR.replace('1 atom types', '2000000000 atom types'), '', "line 4: that makes 2000000000 atom types; the engine's limit is 1000.", undefined],
    ['a file cut within a line', FOUR.slice(0, -7), '', 'line 19 has 4 columns, but the rows of Atoms from line 16 on have 5.', 'cut short'],
    ['no title', FOUR.slice(12), '', 'the header gives no number of atoms', 'title'],
    ['no Atoms section', FOUR.slice(0, FOUR.indexOf('Atoms')), '', 'line 3 announces 4 atoms, but the file has no Atoms section.', 'cut short'],
    ['a misspelt section', FOUR.replace('Masses', 'masses'), '', 'line 10 is not the heading of a section: masses', 'Masses?'],
    ['a misspelt keyword', FOUR.replace('atom types', 'atom type'), '', "line 4 is not a line of a data file's header", 'atom types?'],
    ['an empty box', FOUR.replace('-4.0 4.0 ylo', '4.0 4.0 ylo'), '', 'line 7: ylo must be less than yhi', undefined],
    ['a repeated ID', FOUR.replace('4 1 0.0', '2 1 0.0'), '', 'line 19 has atom ID 2, and so has line 17.', undefined],
    ['a type too high', FOUR.replace('3 1 0.0', '3 2 0.0'), '', 'line 18 has atom type 2, but there are only 1.', 'header'],
    ['a type of 0', FOUR.replace('3 1 0.0', '3 0 0.0'), '', 'line 18: the atom type is 0, but types count from 1.', undefined],
    ['an unknown label', FOUR.replace('3 1 0.0', '3 Ar 0.0'), '', 'line 18: no atom type has the label Ar.', 'Atom Type Labels'],
    ['an atom outside a wall', FOUR.replace('1.1', '4.5'), 'boundary p f p', 'line 18 puts atom 3 at y = 4.5, outside the upper y face (4).', 'ylo yhi'],
    ['a third dimension', FOUR, 'dimension 2', 'line 19: in two dimensions z must be 0', undefined],
    ['a bond to nothing', bonded.replace('1 1 1 2\n', '1 1 1 7\n'), 'atom_style bond', 'line 25 names atom 7, which is not in the Atoms section.', undefined],
    ['bonds that the style lacks', bonded, 'atom_style charge', 'line 5 announces bonds, but atom_style charge has none.', 'atom_style molecular'],
    ['coefficients with no style', `${FOUR}\nPair Coeffs # lj/cut\n\n1 1 1\n`, '', 'line 21 begins Pair Coeffs, but there is no pair_style yet.', 'pair_style lj/cut'],
    ['a coefficient too few', `${FOUR}\nPair Coeffs\n\n1 1\n`, 'pair_style lj/cut 2', 'line 23: this row of Pair Coeffs is missing an argument', 'epsilon sigma'],
    ['rich text', `{\\rtf1\\ansi\n${FOUR}}`, '', 'is a rich-text (RTF) document', 'plain text'],
    ['nothing', '', '', 'has nothing in it', undefined],
  ])('%s', (_, data, before, message, hint) => {
    const error = failure(`${before}\nread_data in.data`, given(data));
    expect(error).toMatchObject({ message: expect.stringContaining(message), line: 2, underlined: 'in.data' });
    expect(error.message).toMatch(/^in\.data /);
    expect(error.hint).toEqual(hint && expect.stringContaining(hint));
  });
});

test('an atom that flies through a fixed face is named, with the face and the step', () => {
  const script = `boundary f p p\n${RUN}\ngroup fast id 2\nvelocity fast set 20 0 0\nfix 1 all nve\nthermo 100\nrun 100`;
  expect(failure(script, given(FOUR)).message).toMatch(/step 36, atom 2 .* upper x face \(4\), which is a fixed/);
});

test.each([
  [
    'units',
    FOUR.replace('Four atoms', 'timestep = 0, units = metal'),
    '',
    'written in units metal, but it is read in units lj',
  ],
  ['atom styles', FOUR.replace('Atoms', 'Atoms # bond'), '', 'line 14: Atoms is marked as written for atom_style bond'],
  [
    'image flags',
    FOUR.replace(/(?<=^\d 1 \S+ \S+ \S+)$/gm, ' 0 2 0'),
    'boundary p f p',
    'line 16: the box is not periodic along y',
  ],
])('a mismatch of %s gives a warning', (_, data, before, message) => {
  const { warnings } = simulate(`${before}\nread_data in.data`, given(data));
  expect(warnings).toEqual([expect.objectContaining({ message: expect.stringContaining(message) })]);
});

test('a read that fails leaves the system as it was', () => {
  const bad = solution().replace(/\d+\n$/, '999\n');
  const run = simulate('atom_style full', { files: { 'bad.data': bad, 'good.data': solution() } });
  expect(() => run.run('read_data bad.data')).toThrow(/names atom 999/);
  const before = stateOf(run.run('read_data good.data').world);
  expect(() => run.run('read_data bad.data add append shift 20 0 0')).toThrow(/names atom 999/);
  expect(stateOf(run.world)).toEqual(before);
});

test('a table longer than one piece of the file and one block of rows is read whole', () => {
  const rows = Array.from({ length: 9000 }, (_, k) => `${9000 - k} 1 ${k / 4096} 0.123456789012345678 -${k}e-4`);
  const data = FOUR.replace('4 atoms', '9000 atoms').replace(/Atoms[^]*/, `Atoms\r\n\r\n${rows.join('\r\n')}`);
  expect(positions(simulate('read_data in.data', given(data)))).toEqual(
    rows.flatMap((row) => row.split(' ').slice(2).map(Number)).map((x) => x + 0),
  );
  expect(failure('read_data in.data', given(data.replace('-8999e', '-8999,e'))).message).toContain('line 9015:');
});

test('a general triclinic box is turned upright, and written back as it was given', () => {
  // Edge A points along y and B along -x, so the engine's x is the file's y.
  const edges = '0 8 0 avec\n-6 1 0 bvec\n0 0 5 cvec\n1 1 1 abc origin';
  const data = `Turned\n\n1 atoms\n1 atom types\n\n${edges}\n\nMasses\n\n1 1\n\nAtoms # atomic\n\n1 1 -1 4 2 0 0 0\n\nVelocities\n\n1 3 0 0\n`;
  const run = simulate(
    'read_data in.data\nwrite_restart saved\nclear\nread_restart saved\nwrite_data out.data triclinic/general',
    given(data),
  );
  expect(run.world.box).toMatchObject({ lo: [1, 1, 1], hi: [9, 7, 6], tilt: [1, 0, 0] });
  expect(positions(run)).toEqual([4, 3, 2]);
  expect([...run.world.atoms.v.subarray(0, 2)]).toEqual([0, -3]);
  expect(run.read('out.data').replace(/.*/, 'Turned')).toBe(data);
});

describe('type labels', () => {
  const BOX =
    'region r block 0 9 0 9 0 9\ncreate_box 3 r\nlabelmap atom 1 A 2 B\nmass * 1\ncreate_atoms B single 1 1 1\n';

  test("in a further file find the system's types or take free ones, as in LAMMPS of 2025", () => {
    const data =
      'Labels\n\n2 atoms\n2 atom types\n\nAtom Type Labels\n\n1 C\n2 A\n\nMasses\n\nC 5\n2 7\n\nAtoms\n\n1 1 2 2 2\n2 A 3 3 3\n';
    const { atoms } = simulate(`${BOX}read_data in.data add append`, given(data)).world;
    expect([...atoms.type.subarray(0, 3)]).toEqual([2, 3, 1]);
    expect([...atoms.massByType.array.subarray(1, 4)]).toEqual([7, 1, 5]);
  });

  test('stand for numbers in commands', () => {
    const script = `${SOLUTION}labelmap atom 1 C 2 HC 3 O 4 Na+\nlabelmap bond 3 O-H\npair_coeff O C 0.5 2\nbond_coeff O-H 1 2
group some type HC Na+\nset type C type O\nfix 1 all shake 1e-4 10 0 b O-H t HC`;
    const { world, screen } = simulate(script, { files: { 'solution.data': solution() } });
    expect(world.forces.pair.records(false)).toContainEqual({ first: 1, second: 3, values: [0.5, 2, 6, 6] });
    expect(world.forces.bonded.bond.coefficients(3)).toEqual([1, 2]);
    expect(world.groups.get('some').count).toBe(7 * 6 + 20 * 2);
    expect(screen).toMatch(/14 settings made for type[^]*7 = # of size 4/);
  });

  test('are written as commands that give the same map', () => {
    const { labels } = simulate(
      `${BOX}labelmap atom 3 " C#1' " 1 Cl-\nlabelmap write map\nlabelmap clear\ninclude map`,
    ).world;
    expect(labels.list('atom', 3)).toEqual(['', 'Cl-', 'B', "C#1'"]);
  });

  test.each([
    ['labelmap atom 3 A', 'The label A already belongs to atom type 1.'],
    ['labelmap atom 3 2x', '2x cannot be a type label.'],
    ['labelmap atom 4 D', 'There is no atom type 4.'],
    ['mass D 1', 'There is no atom type with the label D.'],
  ])('refuse %s', (command, message) => expect(failure(BOX + command).message).toBe(message));
});

test('any system comes back from its data file bit for bit', () => {
  const run = simulate('');
  const property = fc.property(systems, fc.boolean(), ({ style, script, data }, labels) => {
    fs.writeFileSync(path.join(run.directory, 'in.data'), data);
    const before = stateOf(
      run.run(`clear\n${script}write_data out.data.gz types ${labels ? 'labels' : 'numeric'}`).world,
    );
    expect(stateOf(run.run(`clear\natom_style ${style}\nread_data out.data.gz`).world)).toEqual(before);
  });
  fc.assert(property, { seed: 11, numRuns: 40 });
});

test('a damaged file gives a system or an error of ours', () => {
  const run = simulate(`${SOLUTION}group far molecule > 2\ndelete_atoms group far\nwrite_data whole.data`, {
    files: { 'solution.data': solution() },
  });
  const styles = SOLUTION.match(/^\w+_style.*\n/gm).join('');
  const words = fc.constantFrom('\n', ' ', '-', '0', '9999999999', 'e', '.', '#', '\0', 'é', 'Atoms', '1e999', '*');
  let refused = 0;
  const property = fc.property(mutations(Buffer.from(run.read('whole.data')), words), (bytes) => {
    fs.writeFileSync(path.join(run.directory, 'in.data'), bytes);
    try {
      run.run(`clear\n${styles}read_data in.data`);
    } catch (error) {
      expect(error).toBeInstanceOf(ScriptError);
      expect(error.message).toContain('in.data');
      refused++;
    }
  });
  fc.assert(property, { seed: 12, numRuns: 150 });
  expect(refused).toBeGreaterThan(50);
});

test('numbers are read as Number reads them, and written so that they read back', () => {
  const read = (text) => parseReal(Buffer.from(text), 0, text.length);
  const sized = fc.tuple(fc.bigInt({ min: -(10n ** 19n), max: 10n ** 19n }), fc.integer({ min: -26, max: 3 }));
  const property = fc.property(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    sized,
    (any, [digits, exponent]) => {
      const text = `${digits}e${exponent}`;
      for (const value of [any, Number(text)]) {
        const output = new TextBuffer();
        output.exact(value);
        const row = new TextBuffer();
        row.exactRow(Float64Array.of(value));
        const written = String(output.take());
        expect(String(row.take())).toBe(`${written}\n`);
        const spellings = [text, value.toPrecision(17), value.toExponential(16), String(value), written];
        expect(spellings.map(read)).toEqual(spellings.map(Number));
        expect(Number(spellings[4])).toBe(value);
      }
    },
  );
  fc.assert(property, { seed: 13, numRuns: 1500 });
  // The first lies exactly between two doubles.
  expect(['9007199254740993', '9007199254740993.01'].map(read)).toEqual([9007199254740992, 9007199254740994]);
  expect(['', '.', '-', '1e', '1e+', '1.2.3', '0x10', '1_0', 'e5'].map(read).every(Number.isNaN)).toBe(true);
});
