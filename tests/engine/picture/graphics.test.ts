import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { textMask } from '../../../engine/picture/text.ts';
import { cube, drawn, FLAT, FROM_ABOVE, is, picture } from '../../support/pictures.ts';
import { expectRelative, failure, simulate } from '../../support/simulate.ts';

const [RED, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 0, 255],
  [255, 255, 255],
];

function show(fix, flags, { system = cube(), modify = '', files = {}, color = 'type' } = {}) {
  const dump = `dump viz all image 1 a*.png ${color} type atom no ${FROM_ABOVE} fix g ${flags}`;
  const result = simulate(`${system}\nfix g all ${fix}\n${dump}\ndump_modify viz ${FLAT} ${modify}\nrun 0`, { files });
  return { ...picture(result, 'a0.png'), result };
}

test.each([
  ['sphere 5 5 5 2', 4 * Math.PI],
  ['cylinder x 5.01 5 1', 20],
  ['cone y 5 5 2 1 2 7', 15],
  ['plane z 5 hi', 100],
])('an indenter that is a %s covers an area of %d', (shape, area) => {
  expectRelative(show(`indent 1 ${shape} units box`, 'type 0 0').where(is(RED)).count / 400, area, 0.02);
});

describe('graphics/objects', () => {
  test.each([
    ['sphere 1 5 5 5 2', '0 0', 4 * Math.PI],
    ['sphere 1 5 5 5 2', '0 2', 9 * Math.PI],
    ['cylinder 1 2 2 5 6 5 5 1', '0 0', 10],
    ['cylinder 1 2 2 5 6 5 5 1', '2 0', 10 + Math.PI / 2],
    ['cylinder 1 2 2 5 6 5 5 0.5', '3 1', 10 + Math.PI],
    ['arrow 1 2 2 5 6 5 5 0.5 0.4', '0 0', 3 + 2],
    ['arrow 1 2 2 5 6 5 5 0.5 0.4', '-2.5 0', 2.5],
    ['arrow 1 2 2 5 6 5 5 0.5 0.4', '-6 0', 0],
    ['cone 1 2 2 5 6 5 5 1.5 0 7', '0 0', 7.5],
    ['cone 1 5 5 2 5 5 8 3 1 2', '0 0', Math.PI],
  ])('%s with flags %s covers an area of %d', (object, flags, area) => {
    expectRelative(show(`graphics/objects 1 ${object}`, `type ${flags}`).where(is(RED)).count / 400, area, 0.02);
  });

  test('the colour comes from the type, its element or fcolor, and the opacity from ftrans', () => {
    const color = (style, modify) =>
      show('graphics/objects 1 sphere 3 5 5 5 1', `${style} 0 0`, { modify }).at(100, 100);
    expect([color('type', ''), color('element', 'element C C O C'), color('const', '')]).toEqual([
      BLUE,
      [204, 51, 51],
      WHITE,
    ]);
    expect(color('const', 'fcolor g red ftrans g 0.4')).toEqual([102, 0, 0]);
  });

  test('a progress bar fills from its lower end, up to its length', () => {
    const system = `${cube()}variable done equal 0.25+step`;
    const { where, result } = show('graphics/objects 1 progbar 1 3 x 5.01 5 5 8 0.5 v_done 0', 'type 0 0', { system });
    expect(where(drawn)).toMatchObject({ left: 21, right: 180 });
    expect(where(is(BLUE))).toMatchObject({ left: 21, right: 60 });
    expect(picture(result.run('run 1'), 'a1.png').where(is(BLUE))).toMatchObject({ left: 21, right: 180 });
  });

  test('its tics are evenly spaced from end to end', () => {
    const { at } = show('graphics/objects 1 progbar 1 3 y 5 5.01 5 8 2 0 5', 'type 0 0');
    const rows = Array.from({ length: 200 }, (_, y) => y).filter((y) => drawn(at(142, y)));
    expect(rows).toEqual([20, 60, 100, 140, 180].flatMap((y) => [y - 1, y, y + 1, y + 2]));
  });
});

describe('graphics/arrows', () => {
  const system = `${cube(['1 5 3 5', '3 5 7 5'])}variable vx atom y-1\nvelocity all set v_vx 0 0 units box
thermo_style custom step`;

  test.each([
    ['velocity 0.5 0.2', 0.5],
    ['velocity 9 0.2 autoscale 2', 0.5],
    ['variable v_vx 0 0 0.2', 1],
  ])('%s centres on each atom an arrow of %d times its velocity', (args, scale) => {
    const { where, result } = show(`graphics/arrows 1 ${args}`, 'type 0 0', { system });
    for (const [color, speed] of [
      [RED, 2],
      [BLUE, 6],
    ]) {
      const { left, right } = where(is(color));
      expect(Math.abs(left - (100 - 10 * scale * speed))).toBeLessThanOrEqual(1);
      expect(Math.abs(right - (100 + 10 * scale * speed))).toBeLessThanOrEqual(1);
    }
    expect(result.run('thermo_style custom f_g\nrun 0').rows.at(-1).f_g).toBeCloseTo(scale, 12);
  });

  test("a chunk's arrow is centred where one compute says, along the vector of another", () => {
    const chunks = `${system}\ngroup high id 2\ncompute c high chunk/atom type compress yes
compute at high com/chunk c\ncompute along high vcm/chunk c`;
    const arrow = show('graphics/arrows 1 chunk c at along 0.5 0.2', 'const 0 0', { system: chunks }).where(drawn);
    expect(arrow).toMatchObject({ left: expect.closeTo(70, -0.5), right: expect.closeTo(130, -0.5) });
    expect(arrow.y).toBeCloseTo(140, 0);
  });

  test('force arrows point away from an atom that repels', () => {
    const pair = `${cube(['1 5 4.5 5', '3 5 5.5 5'])}pair_style lj/cut 2.5\npair_coeff * * 1 1`;
    // The force at r = sigma is 24, so the arrows are 0.96 long, and widest where their heads begin.
    const { where } = show('graphics/arrows 1 force 0.04 0.3', 'type 0 0', { system: pair });
    const wide = (color) => where((pixel, x) => is(color)(pixel) && x > 107).y;
    expect([wide(RED), wide(BLUE)]).toEqual([expect.closeTo(83.5, -0.3), expect.closeTo(116.5, -0.3)]);
  });
});

describe('graphics/labels', () => {
  test("letters have the font's proportions and smooth edges", () => {
    // Inter's capitals are 1490 units high in an em of 2048.
    const { where } = show('graphics/labels 1 text H 100 100 0 size 100', 'const 1 0');
    expect(Math.abs(where(drawn).height - (100 * 1490) / 2048)).toBeLessThan(1);
    expect(where(drawn)).toMatchObject({ x: expect.closeTo(100, -0.5), y: expect.closeTo(100, -0.5) });
    const ink = (size) => textMask('OoI', size).coverage.reduce((sum, share) => sum + share);
    expectRelative(ink(96), 64 * ink(12), 0.002);
    expect(textMask('11', 24).width).toBe(textMask('00', 24).width);
  });

  test('text is substituted for each image', () => {
    const label = (words) => show(`graphics/labels 1 text "${words}" 100 100 0`, 'const 1 0');
    const { result } = label('n = $(step+6:%02.0f)');
    result.run('run 1');
    expect(picture(result, 'a0.png').where(drawn)).toEqual(label('n = 06').where(drawn));
    expect(picture(result, 'a1.png').where(drawn)).toEqual(label('n = 07').where(drawn));
  });

  test('the parts of the transparent colour are left out, and a vertical label stands on end', () => {
    const label = (options) => show(`graphics/labels 1 text Step 5 5 5 ${options}`, 'const 0 0');
    const silver = is([192, 192, 192]);
    const plate = label('transcolor none').where(silver);
    expect(label('').where(silver).count).toBeLessThan(10);
    expect(plate).toMatchObject({ x: expect.closeTo(100, -0.5), y: expect.closeTo(100, -0.5) });
    const framed = label('backcolor darkgray framecolor 255/0/0 vertical');
    expect(framed.where(is(RED))).toMatchObject({ width: plate.height, height: plate.width });
    expect(framed.where(is([69, 69, 69])).count).toBeGreaterThan(plate.count / 2);
  });

  test('a picture is scaled, keyed, and read again when it changes', () => {
    const png = (corner) =>
      PNG.sync.write({
        width: 2,
        height: 2,
        data: Buffer.from([RED, RED, corner, RED].flatMap((rgb) => [...rgb, 255])),
      });
    const files = { 'p.png': png(BLUE), 'q.png': png(WHITE) };
    const { at, where, result } = show('graphics/labels 1 image p.png 100 100 0 scale 20', 'const 1 0', { files });
    expect([where(drawn).count, at(82, 82), at(118, 118)]).toEqual([1600, BLUE, RED]);
    result.world.files.writeWhole('p.png', [files['q.png']]);
    expect(picture(result.run('run 1'), 'a1.png').at(82, 82)).toEqual(WHITE);
    for (const key of ['auto', '0/0/255']) {
      const keyed = show(`graphics/labels 1 image p.png 100 100 0 scale 20 transcolor ${key}`, 'const 1 0', { files });
      expect([keyed.where(([, , blue]) => blue > 0).count, keyed.at(82, 82)]).toEqual([0, [0, 0, 0]]);
    }
  });

  test("a colour scale runs through the dump's map", () => {
    const options = {
      system: cube(['1 2 5 5', '1 8 5 5']),
      color: 'x',
      modify: 'amap min max da 0 2 min 3.5 red min max blue',
    };
    const { where } = show('graphics/labels 1 colorscale viz x 100 100 0 size 16 length 324', 'const 1 0', options);
    expect([where(is(RED)).width, where(is(BLUE)).width]).toEqual([40, 120]);
  });
});

test.each([
  ['graphics/labels 1 text a 0 0 0 fontcolor 1/2/300', '1/2/300', /no colour/],
  ['graphics/labels 1 image gone.png 0 0 0', 'gone.png', /no such file/],
  ['graphics/labels 1 image notes.txt 0 0 0', 'notes.txt', /not a PNG, JPEG, TGA or PPM/],
  ['graphics/labels 1 text "${nothing}" 0 0 0', '"${nothing}"', /nothing/],
  ['graphics/labels 1 colorscale other a 0 0 0', 'other', /no dump other/],
  ['graphics/objects 1 sphere 9 0 0 0 1', '9', /no atom type 9/],
  ['graphics/objects 1 sphere 1 0 0 0 v_r', 'v_r', /no variable r/],
  ['graphics/arrows 1 dipole 1 1', 'dipole', /does not have/],
])('fix %s is refused at its own line', (fix, underlined, message) => {
  const script = `${cube()}fix g all ${fix}\nwrite_dump all image a.png type type fix g const 0 0`;
  const files = { 'notes.txt': 'words' };
  expect(failure(script, { files })).toMatchObject({ line: 4, underlined, message: expect.stringMatching(message) });
});
