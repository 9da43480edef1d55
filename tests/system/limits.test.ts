// Each refusal must come within a cap on memory and processor time, which Linux's prlimit sets.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { LAMPION } from '../support/served.ts';
import { crystal, melt, scratch } from '../support/simulate.ts';

const MIB = 2 ** 20;
const CAPS = [`--data=${768 * MIB}`, '--cpu=10', '--core=0'];

/** `make` writes the file `f`. */
function capped(script: string, make?: (path: string) => void, caps = CAPS) {
  const cwd = scratch({ in: script });
  make?.(join(cwd, 'f'));
  const args = [...caps, ...LAMPION, '-in', 'in', '-log', 'none'];
  const { status, stdout, stderr } = spawnSync('prlimit', args, { cwd, encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

const holding = (text: string) => (path: string) => fs.writeFileSync(path, text);
const data = (counts: string, more = '') =>
  holding(`title\n\n${counts}\n1 atom types\n0 1 xlo xhi\n0 1 ylo yhi\n0 1 zlo zhi\n\nAtoms\n\n1 1 1 0 0 0\n${more}`);
const sparse = (path: string) => {
  fs.writeFileSync(path, '');
  fs.truncateSync(path, 5000 * MIB);
};
/** Unpacks to `start`, and then to so many MiB of `text` over and over. */
const repeating =
  (text: string, start = '', mebibytes = 3072) =>
  (path: string) => {
    const piece = gzipSync(text.repeat(MIB / text.length));
    fs.writeFileSync(path, Buffer.concat([gzipSync(start), ...Array(mebibytes).fill(piece)]));
  };
const packed = repeating('a');

const SYSTEM = crystal(4);
const READ_DATA = 'atom_style bond\nread_data f';
const GAP = 'begins more than 32 MiB of blank lines and comments';
const LINES = 'f has more than 10,000,000 lines';
const ATOMS = "atoms; the engine's limit is 8,000,000";

// prettier-ignore
it.each([
  ['a script that includes itself', 'include in', 'nested more than 16 deep'],
  ['a deep formula', `print $(${'('.repeat(1e5)}1${')'.repeat(1e5)})`, 'deeper than 500 levels'],
  ['a long chain of variables', Array.from({ length: 2e4 }, (_, k) => `variable a${k} equal v_a${k + 1}`).join('\n') + '\nprint ${a0}', 'chain of more than 250 variables'],
  ['deep calls of functions', `print $(${'abs('.repeat(5e3)}1${')'.repeat(5e3)})`, 'deeper than 500 levels'],
  ['a value that doubles', 'variable a string x\nlabel on\nvariable a string $a$a\njump SELF on', 'longer than 16 MiB'],
  ['a long command', 'include f', 'longer than 16 MiB', holding('a'.repeat(17 * MIB))],
  ['a huge script', 'include f', 'larger than 256 MiB', sparse],
  ['a script that unpacks to a huge one', 'include f', 'unpacks to more than 256 MiB', packed],
  ['a data file of one line', READ_DATA, 'f line 1 is longer than 16 MiB', packed],
  ['a huge data file', READ_DATA, 'f is larger than 4 GiB', sparse],
  ['a data file of blank lines', READ_DATA, `f line 2 ${GAP}`, repeating('\n')],
  ['a data file of comments', READ_DATA, `f line 2 ${GAP}`, repeating('# and so on\n')],
  ['an endless header', READ_DATA, 'the header has more than 10,000 lines', repeating('1 atoms\n')],
  ['an endless section', READ_DATA, 'has over 1000001 rows', repeating('1 1\n', 't\n\n1 atom types\n\nMasses\n\n')],
  ['a header with two billion types', READ_DATA, "the engine's limit is 1000", repeating('1 1\n', 't\n\n2000000000 atom types\n\nMasses\n\n')],
  ['two billion bond types', 'atom_style bond\nregion r block 0 1 0 1 0 1\ncreate_box 1 r bond/types 2000000000', 'at most 100000'],
  ['a dump of blank lines', `${SYSTEM}read_dump f 0 x`, `f line 1 ${GAP}`, repeating('\n')],
  ['a dump of nothing but times', `${SYSTEM}read_dump f 0 x`, 'f line 5 should be ITEM: TIMESTEP', repeating('ITEM: TIME\n0\n')],
  ['a potential of blank lines', `${SYSTEM}pair_style eam\npair_coeff 1 1 f`, `f line 2 ${GAP}`, repeating('\n', '', 64)],
  ['a script of blank lines', 'include f', LINES, repeating('\n', '', 64)],
  ['a molecule of blank lines', 'molecule m f', LINES, repeating('\r', '', 64)],
  ["a variable's file of blank lines", 'variable v file f', LINES, repeating('\n', '', 64)],
  ['a dump of one line', `${SYSTEM}read_dump f 0 x`, 'f line 1 is longer than 16 MiB', sparse],
  ['a huge file that is no restart file', 'read_restart f', 'f is not a restart file', packed],
  ['a header with two billion atoms', READ_DATA, `f line 3 announces 2,000,000,000 ${ATOMS}`, data('2000000000 atoms')],
  ['a header with the most atoms', READ_DATA, 'has 1 row', data('8000000 atoms')],
  ['a header with two billion bonds', READ_DATA, 'has 1 row', data('1 atoms\n2000000000 bonds\n1 bond types', '\nBonds\n\n1 1 1 1\n')],
  ['a molecule of two billion atoms', 'molecule m f', 'the header says 2000000000 atoms', holding('t\n\n2000000000 atoms\n\nCoords\n\n1 0 0 0\n')],
  ['a frame of two billion atoms', `${SYSTEM}rerun f dump x box no format xyz`, ATOMS, holding('2000000000\n\n1 0 0 0\n')],
  ['a table of two billion rows', `${SYSTEM}pair_style table linear 9\npair_coeff 1 1 f T`, 'but section T has 1', holding('T\nN 2000000000\n\n1 1 1 1\n')],
  ['a lattice of two billion atoms', crystal(790), ATOMS],
  ['two billion random atoms', `${SYSTEM}create_atoms 1 random 2000000000 1 NULL`, ATOMS],
  ['a billion copies', `${SYSTEM}replicate 1000 1000 1000`, ATOMS],
  ['a huge neighbour list', `${crystal(40).replace('2.5', '30')}run 0`, "the engine's limit is 4 GiB"],
  ['a wide picture', `${SYSTEM}write_dump all image a.png type type size 100000 9`, 'at most 32768'],
  ['a large picture', `${SYSTEM}write_dump all image a.png type type size 30000 30000`, '134 million pixels'],
  ['a picture that is too large for the cap', `${SYSTEM}write_dump all image a.png type type size 11000 11000`, 'which the system refused'],
  ['a fine histogram', `${SYSTEM}compute r all rdf 2000000000`, 'at most 10000000'],
])('%s is refused', (_, script, message, make) => {
  const { status, output } = capped(script, make);
  expect(output).toContain(message);
  expect(output).toMatch(/^ERROR: [^]*\n +--> (in|f):\d+\n/m);
  expect(status).toBe(1);
});

it.each([[CAPS], [[`--as=${16_384 * MIB}`]]])('an ordinary run fits under %j', (caps) => {
  expect(capped(`${melt()}run 50`, undefined, caps)).toMatchObject({
    status: 0,
    output: expect.stringMatching(/ 50 +0\.70303849 /),
  });
});
