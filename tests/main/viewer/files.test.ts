import fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Engine } from '../../../engine/engine.ts';
import { drain } from '../../../engine/observer.ts';
import { MAX_UNPACKED_BYTES } from '../../../language/limits.ts';
import { OpenedFile } from '../../../main/viewer/files/opened-file.ts';
import { PlainFile } from '../../../main/viewer/files/plain-file.ts';
import { scratchFolder } from '../scratch.ts';

/** Two atoms in a box of 10, the second at x = step / 100. */
const frameText = (step: number) =>
  `ITEM: TIMESTEP\n${step}\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp pp ff\n0 10\n0 10\n0 10\n` +
  `ITEM: ATOMS id type x y z c_e\n7 2 1 2 3 -1.5\n4 1 ${step / 100} 5 6 2.25\n`;
const DUMP = [0, 100, 200].map(frameText).join('');
const XYZ = [0, 1, 2].map((x) => `2\nAtoms. Timestep: ${x}\nO 1 2 3\nH ${x} 5 6\n`).join('');
const WATER = `Water

3 atoms
2 bonds
2 atom types
1 bond types
-5 5 xlo xhi
0 10 ylo yhi
0 10 zlo zhi
1 0 0 xy xz yz

Masses

1 15.9994
2 1.008

Atoms

3 1 2 0.4 1 2 3
1 1 1 -0.8 0 2 3
2 1 2 0.4 0 3 3

Velocities

1 3 4 0
2 0 0 0
3 0 0 1

Bonds

1 1 1 2
2 1 1 3
`;

/** As if it had been written long ago. */
function store(path: string, content: string | Uint8Array) {
  fs.writeFileSync(path, content);
  fs.utimesSync(path, 1e9, 1e9);
  return path;
}

function opened(path: string) {
  const file = new OpenedFile({ path, withFamily: true });
  onTestFinished(() => file.close());
  return async (wish = {}) => {
    for (;;) {
      const sight = await file.look(wish);
      if (sight.progress === undefined) return sight;
      await new Promise(setImmediate);
    }
  };
}

const open = (content: string | Uint8Array, name = 'sample') => opened(store(join(scratchFolder(), name), content));
const placesOf = ({ positions, offset }) => Array.from(positions, (x: number, k) => x + offset[k % 3]);

const FORMS = {
  plain: (text) => text,
  'CRLF with a mark': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  CR: (text) => text.replaceAll('\n', '\r'),
  tabs: (text) => text.replaceAll(' ', '\t'),
  'no final newline': (text) => text.trimEnd(),
  'blank lines at the end': (text) => `${text}\n\n`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  gzip: (text) => gzipSync(text),
  'gzip in two members': (text) => Buffer.concat([gzipSync(text.slice(0, 50)), gzipSync(text.slice(50))]),
};

describe.each(Object.entries(FORMS))('as %s', (_, form) => {
  it.each([DUMP, XYZ])('any frame of a trajectory can be read', async (text) => {
    const look = open(form(text));
    for (const index of [2, 0, 1]) {
      const { frame, position, notes } = await look({ index });
      expect([placesOf(frame), position.count, notes]).toEqual([[1, 2, 3, index, 5, 6], 3, []]);
    }
  });

  it('a data file gives its cell, bonds, elements and velocities', async () => {
    const { frame } = await open(form(WATER))({ value: 'speed', atom: 1 });
    expect(placesOf(frame)).toEqual([1, 2, 3, 0, 2, 3, 0, 3, 3]);
    expect(frame.cell.edges[1]).toEqual([1, 10, 0]);
    expect(Array.from(frame.bonds, (i: number) => frame.ids[i])).toEqual([1, 2, 1, 3]);
    expect(frame.species.map(({ element }) => element.symbol)).toEqual(['O', 'H']);
    expect([...frame.value.values]).toEqual([1, 5, 0]);
    expect(Object.fromEntries(frame.atom.properties)).toMatchObject({ q: -0.8, mol: 1, type: 1, vy: 4 });
  });
});

describe('a dump', () => {
  it('gives its step, faces and columns, and is not sent twice', async () => {
    const look = open(DUMP);
    const { frame, version } = await look({ index: 1, value: 'c_e' });
    expect([frame.step, frame.cell.periodic, [...frame.value.values]]).toEqual([
      100,
      [true, true, false],
      [-1.5, 2.25],
    ]);
    expect((await look({ index: 1, known: version })).frame).toBeUndefined();
    expect((await look({ value: 'q' })).frame.value.problem).toBe('These atoms have no q.');
  });

  it('names its types by their elements, whatever the order of the rows', async () => {
    const look = open(`${XYZ}2\n\nH 0 0 0\nO 1 1 1\n`);
    expect([...(await look()).frame.types]).toEqual([1, 2]);
    const { frame } = await look({ index: 3 });
    expect([[...frame.types], frame.species.map(({ element }) => element.symbol)]).toEqual([
      [2, 1],
      ['O', 'H'],
    ]);
  });

  it.each([
    ['text', DUMP, (text) => Buffer.from(text)],
    ['XYZ', XYZ, (text) => Buffer.from(text)],
    ['gzip', DUMP, (text) => gzipSync(text)],
  ])('in %s is followed as it grows, and never shows part of a frame', async (_, text, pack) => {
    const path = join(scratchFolder(), 'growing');
    fs.writeFileSync(path, '');
    const look = opened(path);
    for (let end = 7; end - 7 < text.length; end += 7) {
      fs.appendFileSync(path, pack(text.slice(end - 7, end)));
      const whole = text.slice(0, end).match(/ 5 6( 2\.25)?\n/g)?.length ?? 0;
      const { frame, position } = await look({ index: 'newest' });
      expect([position?.count ?? 0, frame && placesOf(frame)[3]]).toEqual([whole, whole ? whole - 1 : undefined]);
    }
  });

  it('is indexed anew when it is written again', async () => {
    const path = store(join(scratchFolder(), 'again'), DUMP);
    const look = opened(path);
    await look();
    store(path, [5, 50, 500, 5000].map(frameText).join(''));
    const { frame, position } = await look({ index: 'newest' });
    expect([frame.step, position.count]).toEqual([5000, 4]);
  });

  it('has all its frames found, also across the pieces in which it is searched', async () => {
    const text = Array.from({ length: 70_000 }, (_, k) => frameText(k)).join('');
    expect(text.length).toBeGreaterThan(2 << 22);
    const look = open(text);
    const { frame, position } = await look({ index: 'newest' });
    expect([frame.step, position.count]).toEqual([69_999, 70_000]);
  });

  it('in gzip is not unpacked onto a disk that is nearly full, and a plain one needs no room', async () => {
    const statfs = vi.spyOn(fs, 'statfsSync').mockReturnValue({ blocks: 1000, bavail: 1, bsize: 512 });
    onTestFinished(() => statfs.mockRestore());
    expect((await open(gzipSync(DUMP))()).problem).toMatch(/^sample unpacks to more than half of .* free in .*TMPDIR/);
    expect((await open(DUMP)()).position.count).toBe(3);
  });

  it('in gzip is not unpacked beyond the limit', () => {
    const file = new PlainFile(store(join(scratchFolder(), 'huge'), gzipSync(DUMP)), true);
    onTestFinished(() => file.close());
    file.size = MAX_UNPACKED_BYTES - DUMP.length + 1;
    expect(() => file.advance()).toThrow('huge unpacks to more than 32 GiB');
  });

  it('of one frame opens with its numbered family, in order', async () => {
    const folder = scratchFolder();
    for (const step of [900, 1000, 20]) store(join(folder, `a.${step}.dump`), frameText(step));
    store(join(folder, 'b.5.dump'), frameText(5));
    const look = opened(join(folder, 'a.900.dump'));
    expect((await look()).position).toEqual({ index: 1, count: 3, name: 'a.900.dump' });
    expect((await look({ index: 2 })).frame.step).toBe(1000);
  });

  it('with a bad frame says where, and shows the others', async () => {
    const look = open(DUMP.replace('4 1 1 5 6', '4 1 1,5 5 6').slice(0, -8));
    expect((await look({ index: 1 })).problem).toMatch(/^sample line 22: .* x must be a number, but it is 1,5/);
    const { frame, position, notes } = await look({ index: 0 });
    expect([frame.step, position.count]).toEqual([0, 2]);
    expect(notes).toEqual([expect.stringMatching(/^sample line 33 has \d columns?, but should have 6/)]);
  });
});

it.each([
  ['', /sample is empty/],
  ['units lj\n', /does not begin as a file of atoms does/],
  ['%PDF-1.4\n', /is a PDF document/],
  [DUMP.replaceAll('x y z', 'a b c'), /has no positions: its columns are id type a b c/],
  [WATER.replace('2 1 1 3\n', '2 1 1 9\n'), /^sample line 32 names the atom 9/],
  [WATER.replace('3 1 2 0.4', '1 1 2 0.4'), /^sample line 20 has the atom ID 1 a second time/],
  [WATER.replace('Atoms', 'Atoms # full').replace('3 1 2 0.4', '3 1 5 0.4'), /^sample line 19 has the atom type 5/],
  [
    WATER.replace('Atoms', 'Atoms # ellipsoid').replace('3 1 2 0.4', '3 1 2.5 0.4'),
    /^sample line 19: the value of ellipsoidflag .* is 2\.5/,
  ],
  ['LammpS RestartT\0\x01\0\0\0\x02', /sample/],
])('a bad file is refused with its cause (%#)', async (text, problem) => {
  expect(await open(text)()).toMatchObject({ problem: expect.stringMatching(problem) });
});

it('a data file that fits two atom styles says so', async () => {
  const { notes } = await open('Two\n1 atoms\n1 atom types\n\nAtoms\n\n1 1 1 0.1 0.2 0.3\n')();
  expect(notes).toEqual([expect.stringMatching(/read as atom_style charge, but also fits molecular/)]);
});

describe('a data file of a style that the engine lacks', () => {
  /** Two atoms, of types 2 and 1. T stands for the type, and X for the position. */
  const dataText = (comment: string, row: string, header = '', rest = '') =>
    `Other\n\n2 atoms\n2 atom types\n${header}\n0 9 xlo xhi\n0 9 ylo yhi\n0 9 zlo zhi\n\nAtoms${comment}\n\n` +
    `1 ${row.replace('T', '2').replace('X', '1.5 2 3')}\n2 ${row.replace('T', '1').replace('X', '4 5 6.5')}\n\n${rest}`;

  it.each([
    ['ellipsoid', 'T 1 2.5 X', { density: 2.5 }],
    ['dipole', 'T -1 X 0 0.5 0 1 0 0', { q: -1, muy: 0.5 }],
    ['tri/kk', '7 T 0 2.5 X', { mol: 7 }],
    ['bpm/sphere', '7 T 0.5 2.5 X', { diameter: 0.5 }],
    ['template', '7 1 3 T X', { mol: 7, templateatom: 3 }],
    ['hybrid', 'T X 7 0.25', { column6: 7, column7: 0.25 }],
    ['hybrid dipole full', 'T X -1 0 0.5 0 7 0 0 0', { q: -1, mol: 7 }],
    ['', 'T -1 X 0 0.5 0', { q: -1, muy: 0.5 }],
  ])('shows its atoms and their values: %s', async (style, row, values) => {
    const { frame, notes } = await open(dataText(style && ` # ${style}`, row))({ atom: 1 });
    expect([placesOf(frame), [...frame.types]]).toEqual([
      [1.5, 2, 3, 4, 5, 6.5],
      [2, 1],
    ]);
    expect(Object.fromEntries(frame.atom.properties)).toMatchObject(values);
    expect(notes).toEqual(style ? [] : [expect.stringContaining('read as atom_style dipole')]);
  });

  it.each(Object.entries(FORMS))('shows its bonds, and says what it leaves out, as %s', async (_, form) => {
    const rest =
      'Ellipsoids\n\n1 1 2 3 1 0 0 0\n\nVelocities\n\n1 3 4 0 9 9 9\n2 0 0 1 9 9 9\n\n' +
      'Extras\n\n1 5\n2 6\n\nBonds\n\n1 1 2 1\n';
    const text = dataText(' # hybrid', 'T X 7 1 2.5', '1 ellipsoids\n1 bonds\n1 bond types', rest);
    const { frame, notes } = await open(form(text))({ value: 'speed' });
    expect([[...frame.bonds], [...frame.value.values]]).toEqual([
      [1, 0],
      [5, 1],
    ]);
    expect(notes).toEqual([
      'sample line 17: the shapes under Ellipsoids are drawn as spheres.',
      'sample line 26: the section Extras is not shown.',
    ]);
  });

  it('is told by the shapes that it announces', async () => {
    const { frame } = await open(dataText('', 'T 1 2.5 X', '1 bodies', 'Bodies\n\n1 1 2\n3\n0.5 0.5\n'))();
    expect([frame.names.includes('bodyflag'), frame.radii]).toEqual([true, undefined]);
  });
});

describe('a dump of a general triclinic box', () => {
  const edges = [
    [0, 8, 0],
    [-6, 1, 0],
    [1, 1, 5],
  ];
  const origin = [1, 2, 3];
  const text = (columns: string, row: string) =>
    'ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS abc origin pp pp ff\n' +
    `${edges.map((edge, k) => `${edge.join(' ')} ${origin[k]}\n`).join('')}ITEM: ATOMS id type ${columns}\n1 1 ${row}\n`;
  const binary = Buffer.concat(
    [
      BigInt64Array.of(-8n),
      Buffer.from('DUMPATOM'),
      Int32Array.of(1, 2),
      BigInt64Array.of(0n, 1n),
      Int32Array.of(2, 0, 0, 0, 0, 1, 1),
      Float64Array.of(...edges.flat(), ...origin),
      Int32Array.of(5, 0),
      Uint8Array.of(0),
      Int32Array.of(13),
      Buffer.from('id type x y z'),
      Int32Array.of(1, 5),
      Float64Array.of(1, 1, -1, 6, 5),
    ].map(({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength)),
  );
  const FILES = { plain: text('x y z', '-1 6 5'), scaled: text('xs ys zs', '0.4 0.4 0.4'), binary };

  // The numbers are those that LAMMPS of 22 July 2025 writes.
  it.each(Object.entries(FILES))('is shown as it lies, though the engine refuses it: %s', async (name, content) => {
    const directory = scratchFolder();
    const { frame } = await opened(store(join(directory, name), content))();
    expect(frame.cell).toEqual({ origin, edges, periodic: [true, true, false] });
    expect(placesOf(frame)).toEqual([-1, 6, 5].map((x) => expect.closeTo(x, 5)));
    const engine = new Engine({ directory, log: null, threads: 1 });
    onTestFinished(() => engine.close());
    const script = `region r block 0 9 0 9 0 9\ncreate_box 1 r\nread_dump ${name} 0 x y z box no`;
    expect(() => drain(engine.execute({ name: 'in', text: script }))).toThrow('general triclinic');
  });

  it('must have a volume', async () => {
    const { problem } = await open(FILES.plain.replace('1 1 5 3', '1 1 0 3'))();
    expect(problem).toBe('sample line 8: the edges of the box lie in one plane.');
  });
});

it('restart files, and scaled and binary dumps of a tilted cell, hold the atoms of the data file', async () => {
  const directory = scratchFolder();
  store(join(directory, 'water'), WATER);
  const text = `units real
    atom_style full
    read_data water
    group light type 2
    write_restart whole
    write_restart set.%
    write_dump all atom scaled
    write_dump all custom some.bin id type xu yu zu`;
  const engine = new Engine({ directory, log: null, threads: 1 });
  drain(engine.execute({ name: 'in', text }));
  engine.close();
  for (const name of ['whole', 'set.base', 'scaled', 'some.bin']) {
    const { frame } = await opened(join(directory, name))();
    const i = frame.ids.indexOf(3);
    expect(placesOf(frame).slice(3 * i, 3 * i + 3)).toEqual([1, 2, 3].map((x) => expect.closeTo(x, 4)));
    expect(frame.cell).toMatchObject({
      origin: [-5, 0, 0],
      edges: [
        [10, 0, 0],
        [1, 10, 0],
        [0, 0, 10],
      ],
    });
    if (!frame.masks) continue;
    expect([frame.bonds.length, frame.masks[i] & frame.groups.find(({ name }) => name === 'light').bit]).toEqual([
      4, 2,
    ]);
  }
});

it('bonds by distance give each atom of a tilted fcc cell its 12 neighbours', async () => {
  // Primitive vectors of length 1, four times along each.
  const [b, c] = [
    [0.5, Math.sqrt(3) / 2],
    [0.5, Math.sqrt(3) / 6, Math.sqrt(2 / 3)],
  ];
  const rows = Array.from({ length: 64 }, (_, n) => {
    const [i, j, k] = [n & 3, (n >> 2) & 3, n >> 4];
    return `${n + 1} 1 ${i + j * b[0] + k * c[0]} ${j * b[1] + k * c[1]} ${k * c[2]}`;
  });
  const box = `0 4 xlo xhi\n0 ${4 * b[1]} ylo yhi\n0 ${4 * c[2]} zlo zhi\n2 2 ${4 * c[1]} xy xz yz`;
  const look = open(`fcc\n64 atoms\n1 atom types\n${box}\n\nAtoms\n\n${rows.join('\n')}\n`);
  expect((await look({ bondCutoff: 1.05 })).frame.bonds.length).toBe(64 * 12);
  expect((await look({ bondCutoff: 0.95 })).frame.bonds.length).toBe(0);
});

it('too many bonds by distance are refused, and the atoms still show', async () => {
  const rows = Array.from({ length: 200 }, (_, i) => `C ${i} 0 0\n`);
  const { frame } = await open(`200\n\n${rows.join('')}`)({ bondCutoff: 1000 });
  expect([frame.ids.length, frame.bonds.length, frame.bondProblem]).toEqual([
    200,
    0,
    expect.stringContaining('Shorten'),
  ]);
});
