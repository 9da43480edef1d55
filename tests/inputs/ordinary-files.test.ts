import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { builtinDefinitions } from '../../engine/builtins.ts';
import { renderDiagnostic } from '../../language/errors.ts';
import { LanguageService } from '../../language/service/service.ts';
import { diskView } from '../../main/lsp/disk.ts';
import { fromStored, toStored } from '../../main/workspace/text-format.ts';
import { findingsIn, scriptAt } from '../support/language.ts';
import { failure, scratch, simulate } from '../support/simulate.ts';
import { resultOf, SAMPLES } from './samples.ts';
import { SAVED_FORMS } from './saved-forms.ts';

const NAME = 'mes données/état 1.txt';
const given = (contents) => ({ files: { [NAME]: contents } });
const lineOf = (text) => text.slice(0, text.indexOf('-1.5')).split('\n').length;
const RICH_TEXT = '{\\rtf1\\ansi\\ansicpg1252\n{\\fonttbl\\f0 Helvetica;}\n\\f0 units lj\\\n}';

describe.each(Object.entries(SAMPLES))('%s', (reader, { text, script: scriptFor, result }) => {
  const script = scriptFor(`"${NAME}"`);
  const isScript = reader === 'include' || reader === 'jump';
  const place = ({ message, file, line }) => (isScript ? `${file} line ${line}` : message);

  test.each(Object.entries(SAVED_FORMS))('is read as %s', (_, save) => {
    const { screen, warnings } = simulate(script, given(save(text)));
    expect(resultOf(screen)).toBe(result);
    expect(warnings.filter(({ message }) => message.includes(NAME))).toEqual([]);
  });

  test.each([
    ['\u22121.5', 'minus sign (U+2212)'],
    ['\u20131.5', 'dash (U+2013)'],
    ['\u00a0-1.5', 'no-break space (U+00A0)'],
  ])('takes %s, with a warning', (written, name) => {
    const { screen, warnings } = simulate(script, given(text.replace('-1.5', written)));
    expect(resultOf(screen)).toBe(result);
    const { message, place: where } = warnings.find((warning) => warning.message.includes(name));
    expect(place({ message, ...where })).toContain(`${NAME} line ${lineOf(text)}`);
  });

  test('names a decimal comma and its line', () => {
    const error = failure(script, given(text.replace('-1.5', '-1,5')));
    // In JSON it makes two numbers of one.
    if (reader === 'JSON molecule') return expect(error.message).toContain('row 1 of "coords"');
    expect(error.hint).toBe('Write the decimal mark as a point.');
    // A file variable may hold any word, so the fault is where that is taken for a number.
    if (reader !== 'file variable') expect(place(error)).toContain(`${NAME} line ${lineOf(text)}`);
  });

  test('names rich text', () => {
    expect(failure(script, given(RICH_TEXT))).toMatchObject({
      message: `${NAME} is a rich-text (RTF) document, not plain text, as line 1 shows.`,
      hint: expect.stringContaining('Save it as plain text'),
    });
  });

  test('refuses gzip that is cut short, or has a wrong sum', () => {
    const stored = gzipSync(text, { level: 0 });
    const changed = Buffer.from(stored.toString('latin1').replace('-1.5', '-1.6'), 'latin1');
    for (const damaged of [stored.subarray(0, -12), changed])
      expect(failure(script, given(damaged)).message).toContain('compressed data are damaged or cut short');
  });
});

test.each([
  [
    'data',
    '2 atoms',
    '3 atoms',
    'line 13 begins the Atoms section, which has 2 rows (to line 16), but the number of atoms on line 3 calls for 3',
  ],
  [
    'data',
    '2 atoms',
    '1 atoms',
    'line 13 begins the Atoms section, which has 2 rows (to line 16), but the number of atoms on line 3 calls for 1',
  ],
  ['molecule', '3 atoms', '4 atoms', 'line 7 begins Coords with 3 lines, but the header says 4 atoms'],
  ['molecule', '3 atoms', '2 atoms', 'line 7 begins Coords with 3 lines, but the header says 2 atoms'],
  ['pair table', 'N 3', 'N 4', 'line 4 announces 4 rows, but section LINE has 3'],
  ['pair table', /N 3([^]*)/, 'N 4$1\nNEXT\nN 2\n', 'line 4 announces 4 rows, but section LINE has 3'],
  ['dump', 'ATOMS\n2', 'ATOMS\n3', 'line 12: the frame of step 0 ends after 2 of its 3 atoms'],
  ['dump', 'ATOMS\n2', 'ATOMS\n1', 'line 11: the frame of step 0 has more rows than its 1 atoms'],
  ['dump', /(10\n.*ATOMS\n)2/, '$11', 'line 22: the frame of step 10 has more rows than its 1 atoms'],
  ['XYZ', /^2/, '3', 'line 4: the frame of step 0 ends after 2 of its 3 atoms'],
  ['XYZ', /^2/, '1', 'line 4: the frame of step 0 has more rows than its 1 atoms'],
  ['eam', '6 1.0 4.0', '7 1.0 4.0', 'line 6 is the last, but the density has only 0 of its 7 values'],
  ['atomfile variable', '\n2\n', '\n3\n', 'ends after 2 of the 3 values that line 2 announces'],
  ['rigid bodies', '\n1\n', '\n2\n', 'line 3 is the last, but only 1 of 2 bodies have been given'],
])('a wrong count in %s is named: %s to %j', (reader, right, wrong, message) => {
  const { text, script } = SAMPLES[reader];
  expect(failure(script('f'), { files: { f: text.replace(right, wrong) } }).message).toContain(`f ${message}`);
});

test.each(['pair table', 'eam', 'eam/alloy', 'Stillinger-Weber', 'rigid bodies'])(
  'an empty file of %s is named',
  (reader) => {
    expect(failure(SAMPLES[reader].script('f'), { files: { f: '' } }).message).toBe('f is empty.');
  },
);

// LAMMPS reads these, and files in use rely on it.
test.each([
  ['pair table', /$/, '4 4.0 -4.5 1.0\n', 'line 4 announces 3 rows, but section LINE has 4'],
  ['eam', /$/, '1.0 1.0\n', 'line 7 has more values than the header announces'],
  ['rigid bodies', /$/, '2\n', 'counts 1 bodies, so line 4 and those after it are not read'],
])('rows left over in %s give a warning', (reader, right, wrong, message) => {
  const { text, script, result } = SAMPLES[reader];
  const { screen } = simulate(script('f'), { files: { f: text.replace(right, wrong) } });
  expect(screen).toContain(`WARNING: f ${message}`);
  expect(resultOf(screen)).toBe(result);
});

test.each([
  [
    'atomic',
    '',
    'f line 15 has 6 columns, but atom_style atomic takes 5 (or 8 with image flags).',
    'Six columns fit atom_style charge.',
  ],
  [
    'full',
    ' # charge',
    'f line 15 has 6 columns, but atom_style full takes 7 (or 10 with image flags).',
    "The section's heading says atom_style charge.",
  ],
  [
    'bond',
    '',
    'f line 15: the atom type (column 3) must be a whole number, but it is 0.5.',
    'Six columns fit atom_style charge.',
  ],
])('a data file of charges is not for atom_style %s', (style, comment, message, hint) => {
  const files = { f: SAMPLES.data.text.replace(' # charge', comment) };
  expect(failure(`atom_style ${style}\nread_data f`, { files })).toMatchObject({ message, hint });
});

test.each([
  ['PK\x03\x04\x14\0', 'a zip archive or an office document'],
  ['\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1', 'a Word or Excel document'],
  ['%PDF-1.7\n', 'a PDF document'],
  ['\n<!DOCTYPE html>\n', 'a web page'],
  ['\xfd7zXZ\0\0\x04', 'an xz archive'],
  ['(\xb5/\xfd\x04X', 'a Zstandard archive'],
  ['BZh91AY&SY', 'a bzip2 archive'],
])('%j begins %s', (start, name) => {
  for (const command of ['include', 'read_data'])
    expect(failure(`${command} f`, { files: { f: Buffer.from(start, 'latin1') } }).message).toContain(`f is ${name}`);
});

test('a script that is rich text gets one error, from the engine and from the checker', () => {
  const message = 'in.test is a rich-text (RTF) document, not plain text, as line 1 shows.';
  expect(failure(RICH_TEXT)).toMatchObject({ message, line: 1 });
  expect(findingsIn(RICH_TEXT)).toMatchObject([{ severity: 'error', message, line: 1 }]);
});

test('typographic quotes group words, in UTF-8 with a stray Latin-1 byte too', () => {
  const stored = Buffer.concat([
    Buffer.from('# \xc5\n', 'latin1'),
    Buffer.from('print \u201cresult $(2 \u2013 3.5)\u201d'),
  ]);
  const { screen, warnings } = simulate(fromStored(stored).text);
  expect(resultOf(screen)).toBe('-1.5');
  expect(warnings.map(({ place }) => [place.line, place.column])).toEqual([
    [2, 7],
    [2, 19],
    [2, 25],
  ]);
});

describe.each(Object.entries(SAVED_FORMS))('as %s', (form, save) => {
  test('the checker reads what a script names', () => {
    const folder = scratch({ part: save(SAMPLES.include.text), 'é.data': save(SAMPLES.data.text) });
    const script = scriptAt(
      `${folder}/in.test`,
      'atom_style charge\nread_data é.data\ninclude part\nmass 2 ${shift}\nprint ${twic}',
    );
    const { findings } = new LanguageService(builtinDefinitions(), diskView()).analyze(script);
    expect(findings.map(({ message, hint }) => `${message} ${hint}`)).toEqual([
      'There is no atom type 2. The atom types are 1 to 1.',
      'There is no variable twic. Did you mean twice?',
    ]);
  });

  test('the editor shows the text, and saves it as it was', () => {
    const stored = Buffer.from(save(SAMPLES.include.text));
    const { text, format } = fromStored(stored);
    expect(
      text
        .split(/[ \t]+/)
        .join(' ')
        .trimEnd(),
    ).toBe(SAMPLES.include.text.split(/ +/).join(' ').trimEnd());
    expect(fromStored(toStored(text, format))).toEqual({ text, format });
    if (!/members|then Latin/.test(form)) expect(toStored(text, format)).toEqual(stored);
  });
});

test('an error in a very long line shows the part around it', () => {
  const place = {
    file: 'f',
    line: 1,
    column: 100_001,
    length: 3,
    lineText: `${'a'.repeat(100_000)}\x1b[m${'b'.repeat(100_000)}`,
  };
  const [, , text, marks] = renderDiagnostic('ERROR', { message: 'No.', place }).split('\n');
  expect(text.length).toBeLessThan(300);
  expect(text.slice(marks.indexOf('^'), marks.length)).toBe('?[m');
});
