import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cube, drawn, FLAT, FROM_ABOVE, is, picture } from '../../support/pictures.ts';
import { expectRelative, failure, simulate } from '../../support/simulate.ts';

const [RED, BLUE, WHITE, LIME] = [
  [255, 0, 0],
  [0, 0, 255],
  [255, 255, 255],
  [0, 255, 0],
];

/** Atoms of types 1 to 4 at x = 2, 4, 6 and 8, which is at the pixels (40, 100), (80, 100) and so on. */
const ROW = cube(['1 2 5 5', '2 4 5 5', '3 6 5 5', '4 8 5 5']);

function snapshot(system, args, modify = '', options = {}) {
  const script = `${system}\nwrite_dump all image a.png ${args} ${FROM_ABOVE} modify ${FLAT} ${modify}`;
  return picture(simulate(script, options), 'a.png');
}

function colorsOfRow(args, modify) {
  const { at } = snapshot(ROW, args, modify);
  return [40, 80, 120, 160].map((x) => at(x, 100));
}

describe('colours and sizes', () => {
  test.each([
    ['type type', '', [RED, [34, 139, 34], BLUE, [255, 215, 0]]],
    ['type type', 'acolor 2* white/lime color lime 0x102030', [RED, WHITE, [16, 32, 48], WHITE]],
    ['type type', 'color mine 0.2 0.4 0.6 acolor * mine atrans 4 0', [...Array(3).fill([51, 102, 153]), [0, 0, 0]]],
    [
      'element type',
      'element H O N C',
      [
        [204, 204, 204],
        [204, 51, 51],
        [51, 51, 204],
        [89, 89, 89],
      ],
    ],
    ['x type', '', [BLUE, [85, 0, 170], [170, 0, 85], RED]],
    ['x type', 'amap 4 8 ca 0 3 min red 5 white max black', [RED, RED, [170, 170, 170], [0, 0, 0]]],
    ['x type', 'amap 0 max cf 0 3 min black 0.5 red max blue', [[128, 0, 0], RED, [128, 0, 128], BLUE]],
    ['x type', 'amap min max da 0 3 3 6 red 5 9 lime min max blue', [BLUE, RED, RED, LIME]],
    ['x type', 'amap 0 10 sa 2 3 red lime blue', [LIME, BLUE, RED, LIME]],
    ['x type', 'amap 0 16 sf 0.25 2 red blue', [RED, BLUE, BLUE, RED]],
    ['z type', '', [BLUE, BLUE, BLUE, BLUE]],
    ['x type', 'thresh x < 7', [BLUE, [128, 0, 128], RED, [0, 0, 0]]],
    ['type type', 'color mine 0.25 0.25 0.25 acolor * mine gamma 2', Array(4).fill([128, 128, 128])],
  ])('%s %s', (args, modify, wanted) => {
    colorsOfRow(args, modify).forEach((color, k) =>
      color.forEach((level, channel) => expect(Math.abs(level - wanted[k][channel])).toBeLessThanOrEqual(1)),
    );
  });

  test.each([
    ['type type', 'adiam 1 1.5', 1.5],
    ['type type adiam 1.8', 'adiam 1 1.5', 1.8],
    ['type type adiam v_half', '', 1.25],
    ['type element', 'element Na C C C', 1.8],
    ['type v_size', '', 1.6],
  ])('%s %s makes the first atom %d wide', (args, modify, diameter) => {
    const system = `${ROW}variable half equal 2.5/2\nvariable size atom 3.6-x`;
    expectRelative(snapshot(system, args, modify).where(is(RED)).count, Math.PI * (10 * diameter) ** 2, 0.025);
  });

  test('colours and lights come back from the file that savecolors writes', () => {
    const first = simulate(`${ROW}write_dump all image a.png type type modify acolor 2 navy ${FLAT} savecolors c.json`);
    expect(JSON.parse(first.read('c.json'))).toMatchObject({
      application: 'LAMMPS',
      format: 'colors',
      lights: { key: 0 },
    });
    // As Windows editors save it.
    const files = { 'c.json': Buffer.from(`\ufeff${first.read('c.json').replaceAll('\n', '\r\n')}`, 'utf16le') };
    const second = simulate(`${ROW}write_dump all image a.png type type ${FROM_ABOVE} modify loadcolors c.json`, {
      files,
    });
    expect(picture(second, 'a.png').at(80, 100)).toEqual([0, 0, 128]);
  });
});

describe('bonds', () => {
  const DATA = `bonded\n\n4 atoms\n2 bonds\n3 atom types\n2 bond types\n0 10 xlo xhi\n0 10 ylo yhi\n0 10 zlo zhi
\nMasses\n\n1 12\n2 1\n3 1\n\nAtoms\n\n1 1 1 3 7 5\n2 1 3 6 7 5\n3 2 2 1 3 5\n4 2 3 9 3 5\n\nBonds\n\n1 1 1 2\n2 2 3 4\n`;
  const bonded = (args, modify = '', units = 'lj') =>
    snapshot(`units ${units}\natom_style bond\nread_data data`, `type type ${args}`, `acolor 2 white ${modify}`, {
      files: { data: DATA },
    });
  const widthAt = ({ where }, column, row) =>
    where((pixel, x, y) => x === column && Math.abs(y - row) < 30 && drawn(pixel)).count;

  test("each half has its atom's colour, and a bond across a face leaves by it", () => {
    const image = bonded('');
    expect([image.at(85, 140), image.at(95, 140)]).toEqual([RED, BLUE]);
    expect([image.at(2, 60), image.at(100, 60), image.at(198, 60)]).toEqual([WHITE, [0, 0, 0], BLUE]);
    expect(Math.abs(widthAt(image, 85, 140) - 10)).toBeLessThanOrEqual(1);
  });

  test('colour, width and opacity can go by bond type, and width by the smaller atom', () => {
    const image = bonded('bond type type', 'bcolor 1 lime bdiam 1 0.85 btrans 2 0.4 bcolor 2 white');
    expect([image.at(85, 140), widthAt(image, 85, 140), image.at(2, 60)]).toEqual([LIME, 17, [102, 102, 102]]);
    expect(widthAt(bonded('bond atom atom', 'adiam 3 0.35'), 85, 140)).toBe(7);
    expect(widthAt(bonded('bond none none'), 85, 140)).toBe(0);
    expect(widthAt(bonded('', 'thresh id != 2'), 85, 140)).toBe(0);
  });

  test('a local compute colours each bond through bmap', () => {
    const system = `atom_style bond\nread_data data\nbond_style zero\nbond_coeff *\ncompute l all bond/local dist\nrun 0`;
    const [args, options] = ['type type bond c_l 0.4', { files: { data: DATA } }];
    const { at } = snapshot(system, args, 'bmap 1 3 cf 0 2 min black max lime', options);
    expect([at(90, 140), at(2, 60)]).toEqual([LIME, [0, 128, 0]]);
    const { message } = failure(`${system}\nwrite_dump all image a.png ${args} modify thresh id > 1`, options);
    expect(message).toBe('c_l has 2 values, but the number of bonds drawn is 1.');
  });

  test('autobond joins near atoms, but not two hydrogens in real units', () => {
    const joined = (cutoff, units) => {
      const { at } = bonded(`autobond ${cutoff} 0.3`, '', units);
      return [drawn(at(85, 140)), drawn(at(2, 60))];
    };
    expect([joined(2.5, 'lj'), joined(3.1, 'lj'), joined(3.1, 'real')]).toEqual([
      [false, true],
      [true, true],
      [true, false],
    ]);
  });
});

describe('regions', () => {
  test.each([
    ['block 2.01 5.01 1.01 9.01 INF INF', 24],
    ['block INF 4.99 INF INF 1 2', 50],
    ['prism 1.01 5.01 1.01 6.01 2 4 2 0 0', 20],
    ['sphere 5 5 5 3', 9 * Math.PI],
    ['ellipsoid 5 5 5 4 2 1', 8 * Math.PI],
    ['cylinder z 5 5 2 INF INF', 4 * Math.PI],
    ['cone x 5 5 3 1 2.01 7.01', 20],
    ['cone z 5 5 3 1 2 7 open 1 open 2', 8 * Math.PI],
    ['plane 5 5 5 2 0 1', 50],
    ['union 2 left right', 24 + 4 * Math.PI],
    ['intersect 2 left right', 2 * Math.PI],
    ['cylinder z 5 5 1 1.01 7.01 rotate v_turn 5 5 5 0 1 0', 12],
  ])('%s covers its projected area', (shape, area) => {
    const parts = 'region left block 1 5 2 8 2 8\nregion right sphere 5 5 5 2\nvariable turn equal PI/2';
    const image = snapshot(`${cube()}${parts}\nregion r ${shape}`, 'type type region r lime filled');
    expectRelative(image.where(is(LIME)).count / 400, area - (shape.startsWith('union') ? 2 * Math.PI : 0), 0.025);
  });

  test('a region can be a veil, a frame or a cloud of points', () => {
    const shown = (style) => snapshot(`${cube()}region r block 2 8 3 7 2 8`, `type type region r white ${style}`);
    expect(shown('transparent 0.2').at(100, 100)).toEqual([51, 51, 51]);
    const frame = shown('frame 0.2');
    expect([frame.at(40, 100), frame.at(100, 140), frame.at(100, 100)]).toEqual([WHITE, WHITE, [0, 0, 0]]);
    const cloud = shown('points 20000 0.1').where(drawn);
    expect([cloud.width, cloud.height].map((side) => Math.round(side / 20))).toEqual([6, 4]);
  });
});

describe('a sequence', () => {
  test('has a file a frame, follows variables, and tells the host which frame each file is', () => {
    const written = [];
    const observer = { fileWritten: (path, frame) => written.push([path.split(/[\\/]/).at(-1), frame]) };
    const result = simulate(
      `${cube(['1 7 5 5'])}variable zoom equal 1+step/10
dump viz all image 10 f-*.png type type size 200 200 view 0 0 up 0 1 0 box no 0 zoom v_zoom
dump_modify viz pad 3 ${FLAT}
run 20`,
      { observer },
    );
    expect(written).toEqual(
      [0, 10, 20].map((step) => [`f-${String(step).padStart(3, '0')}.png`, { dump: 'viz', step }]),
    );
    const places = written.map(([name]) => Math.round(picture(result, name).where(is(RED)).x));
    expect(places).toEqual([120, 140, 160]);
    expect(fs.readdirSync(result.directory)).toHaveLength(3);
  });

  test('the axes are red, green and blue arrows, each with its letter', () => {
    const { where } = snapshot(cube(), 'type type axes center 0.3 0.05');
    expect(where(is(RED))).toMatchObject({ right: expect.closeTo(160, -0.5), y: expect.closeTo(100, 0) });
    expect(where(is([0, 128, 0]))).toMatchObject({ top: expect.closeTo(160, -0.5), x: expect.closeTo(100, 0) });
    for (const beyond of [(x) => x > 162, (_, y) => y > 162]) {
      expect(where((pixel, x, y) => beyond(x, y) && pixel[2] > 128).count).toBeGreaterThan(5);
    }
  });
});

test.each([
  ['dump d all image 1 a.png type type', 'a.png', /needs a \*/],
  ['dump d all image 1 a*.png q type', 'q', /have no q/],
  ['dump d all image 1 a*.png type type ellipsoid type 1 2 0.1', 'ellipsoid', /does not have dump image ellipsoid/],
  ['dump d all image 1 a*.png type type view 181 0', '181', /at most 180/],
  ['dump d all image 1 a*.png type type up 0 0 0', 'up', /cannot be 0 0 0/],
  ['dump d all image 1 a*.png type type size 9000 9000 fsaa yes', 'size', /too large/],
  ['dump d all image 1 a*.png type type bond atom 0.3', 'bond', /no bonds to draw/],
  ['variable z equal 0\nwrite_dump all image a.png type type zoom v_z', 'v_z', /greater than 0 here, but it is 0/],
  ['write_dump all image a.png type type region cube rde filled', 'rde', /no colour rde/],
  ['write_dump all image a.png type type modify backcolor whte', 'whte', /no colour whte/],
  ['write_dump all image a.png element type modify element C C OW H', 'element', /type 3 OW, which is not an element/],
  ['write_dump all image a.png type type modify color a 0x12', '0x12', /six digits/],
  ['write_dump all image a.png x type modify amap 0 1 cf 0 2 0 red max blue', 'blue', /begin with min/],
  ['write_dump all image a.png x type modify amap 0 1 da 0 1 0 1 red', 'red', /min max COLOUR/],
  ['write_dump all image a.png x type modify amap 2 1 sa 1 1 red', 'red', /2 to 1, is empty/],
  ['write_dump all image a.png x type modify gtrans 1', 'gtrans', /does not have/],
  ['write_dump all image a.png x type modify loadcolors bad.json', 'bad.json', /colour 1 needs a "green" from 0 to 1/],
  ['write_dump all image no/a.png type type', 'no/a.png', /folder does not exist/],
  ['fix n all nve\nwrite_dump all image a.png type type fix n const 0 0', 'n', /nve, which has nothing to draw/],
  ['fix n all nve\nwrite_dump all image a.png type type modify fcolor n red', 'n', /does not draw fix n/],
  [
    'fix o all graphics/labels 4\ndump d all image 6 a*.png type type fix o const 0 0\nrun 0',
    'o',
    /every 6 .* every 4/,
  ],
])('%s is refused', (commands, underlined, message) => {
  const bad = {
    application: 'LAMMPS',
    format: 'colors',
    revision: 1,
    colors: [{ name: 'a', red: 1, green: 200, blue: 0 }],
  };
  const files = { 'bad.json': JSON.stringify(bad) };
  expect(failure(ROW + commands, { files })).toMatchObject({ underlined, message: expect.stringMatching(message) });
});
