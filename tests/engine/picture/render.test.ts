import { afterAll, expect, test } from 'vitest';
import { Kernels } from '../../../engine/kernels/kernels.ts';
import { aimCamera } from '../../../engine/picture/camera.ts';
import { render } from '../../../engine/picture/render.ts';
import { drawn, is, pictureOf } from '../../support/pictures.ts';
import { expectRelative } from '../../support/simulate.ts';

const kernels = new Kernels(1);
afterAll(() => kernels.close());

const paint = { color: [1, 1, 1], opacity: 1 };
const red = { color: [1, 0, 0], opacity: 1 };

/** From +z, at 40 pixels a unit, with the origin at (200, 200). */
function draw(solids, look = {}, labels = [], using = kernels) {
  const camera = aimCamera({ theta: 0, phi: 0, up: [0, 1, 0], zoom: 2, center: [0, 0, 0] }, [10, 10, 10]);
  const plain = {
    background: { bottom: [0, 0, 0], top: [0, 0, 0] },
    lights: { ambient: 1, key: 0, fill: 0, back: 0 },
    highlight: { intensity: 0, exponent: 1 },
    gamma: 1,
    antialias: false,
  };
  const bitmap = render({ width: 400, height: 400, camera, solids, labels, look: { ...plain, ...look } }, using);
  return { ...pictureOf(bitmap), data: bitmap.data };
}

const sphere = (center, radius, own = paint) => ({ kind: 'sphere', center, radius, paint: own });
const slanted = { from: [-2, -1.5, -1], to: [2, 1.5, 1] };
/** The cosine and sine of the angle between that axis and the line of sight. */
const [cos, sin] = [2 / Math.sqrt(29), 5 / Math.sqrt(29)];
const level = { from: [-2, 0.01, 0], to: [2, 3.01, 0] };
const endOn = { from: [0, 0, -2], to: [0, 0, 2] };

test.each([
  ['a sphere', sphere([0.3, 0.1, 0], 2), 4 * Math.PI],
  ['a capsule', { kind: 'cylinder', ...slanted, radius: 1, round: 3 }, 10 + Math.PI],
  ['a cylinder with flat ends', { kind: 'cylinder', ...slanted, radius: 1, round: 0 }, 10 + Math.PI * cos],
  ['a cylinder seen along its axis', { kind: 'cylinder', ...endOn, radius: 1.5, round: 0 }, 2.25 * Math.PI],
  ['a cut-off cone', { kind: 'cone', ...level, radii: [2, 0.5], sides: 7 }, 12.5],
  ['an open cone seen along its axis', { kind: 'cone', ...endOn, radii: [2, 1], sides: 4 }, 3 * Math.PI],
  ["a cone's cap alone", { kind: 'cone', ...slanted, radii: [2, 1], sides: 1 }, 4 * Math.PI * Math.sqrt(1 - sin ** 2)],
  ['an arrow', { kind: 'arrow', ...level, radius: 0.5, tip: 0.2 }, 4 + 1],
  [
    'a triangle',
    {
      kind: 'triangle',
      corners: [
        [-2, -1.01, 0],
        [2.3, -1.01, 3],
        [0.1, 2.99, -1],
      ],
    },
    8.6,
  ],
])('%s covers its projected area', (_, shape, area) => {
  expectRelative(draw([{ ...shape, paint }]).where(drawn).count / 1600, area, 0.008);
});

test('the nearer surface shows, in whatever order they come', () => {
  // Equal spheres cut each other in the plane halfway between them, which is seen edge on at x = 0.
  const pair = [sphere([-1.01, 0, 0], 2, red), sphere([0.99, 0, 0], 2)];
  for (const solids of [pair, pair.toReversed()]) expect(draw(solids).where(is([255, 0, 0])).right).toBe(199);
  expect(draw([sphere([0, 0, 3], 0.5, red), sphere([0, 0, 0], 2)]).at(200, 200)).toEqual([255, 0, 0]);
});

test("a cone's side is lit by the cosine of the angle to the light", () => {
  // The fill light is 30 degrees to the right. Where this side faces the viewer, its normal leans 45 degrees that way.
  const cone = { kind: 'cone', from: [-1, 0, 0], to: [1, 0, 0], radii: [2, 0], sides: 4, paint };
  const [level] = draw([cone], { lights: { ambient: 0, key: 0, fill: 1, back: 0 } }).at(200, 200);
  expect(level).toBe(Math.round(255 * Math.cos(Math.PI / 12)));
});

test('transparency blends as leaving out that share of the pixels would', () => {
  const veil = (z, color, opacity) => sphere([0, 0, z], 1, { color, opacity });
  const blue = veil(-3, [0, 0, 1], 1);
  expect(draw([blue, veil(3, [1, 0, 0], 0.2)]).at(200, 200)).toEqual([51, 0, 204]);
  expect(draw([blue, veil(0, [0, 1, 0], 0.6), veil(3, [1, 0, 0], 0.2)]).at(200, 200)).toEqual([51, 102, 102]);
  expect(draw([blue, veil(3, [1, 0, 0], 0)]).at(200, 200)).toEqual([0, 0, 255]);
});

test('antialiasing gives edge pixels their share of the colour', () => {
  const { data, where } = draw([sphere([0.013, 0.007, 0], 1)], { antialias: true });
  expect(new Set(data.filter((_, at) => at % 4 === 0))).toEqual(new Set([0, 64, 128, 191, 255]));
  expectRelative(
    data.reduce((sum, value, at) => sum + (at % 4 === 0 ? value / 255 : 0), 0),
    1600 * Math.PI,
    0.002,
  );
  expect(where(drawn).x).toBeCloseTo(200.25, 0);
});

test('a gradient runs from the bottom colour to the top one', () => {
  const { at } = draw([], { background: { bottom: [1, 0, 0], top: [0, 0, 1] } });
  expect([at(7, 0), at(7, 399), at(7, 100)]).toEqual([
    [255, 0, 0],
    [0, 0, 255],
    [191, 0, 64],
  ]);
});

const occlusion = { radius: 1, seed: 7, fast: false };
const floor = {
  kind: 'triangle',
  corners: [
    [-20, -20, 0],
    [20, -20, 0],
    [0, 30, 0],
  ],
  paint,
};

test('occlusion darkens the foot of a ball smoothly, and leaves open surfaces alone', () => {
  const { at } = draw([floor, sphere([0, 0, 1], 1)], { occlusion });
  const [open] = at(20, 20);
  expect(at(200, 200)[0]).toBe(open);
  const outwards = Array.from({ length: 45 }, (_, k) => at(243 + k, 200)[0]);
  expect(outwards[0]).toBeLessThan(0.75 * open);
  expect(outwards.at(-1)).toBe(open);
  outwards.slice(1).forEach((level, k) => expect(Math.abs(level - outwards[k])).toBeLessThan(0.05 * open));
});

test('fog fades from nothing at the front to its strength at the back, and outlines follow steps in depth', () => {
  const { at } = draw([floor, sphere([0, 0, 1], 1)], { fog: { strength: 0.6, color: [0, 0, 1] } });
  expect([at(200, 200), at(20, 20)]).toEqual([
    [255, 255, 255],
    [102, 102, 255],
  ]);
  const ring = draw([floor, sphere([0, 0, 3], 1)], { outline: { width: 3, color: [1, 0, 0] } }).where(is([255, 0, 0]));
  expectRelative(ring.count, Math.PI * (40 ** 2 - 37 ** 2), 0.1);
});

test('a solid hides a label in the scene but not one on the screen, where the first is on top', () => {
  const label = (color, center, space) => {
    const data = new Uint8ClampedArray(4 * 100 * 100).map((_, at) => [...color, 255][at % 4]);
    return { bitmap: { width: 100, height: 100, data }, center, space, opacity: 1 };
  };
  const ball = [sphere([0, 0, 2], 1)];
  const behind = draw(ball, {}, [label([0, 255, 0], [0, 0, 0], 'scene')]).where(is([0, 255, 0]));
  expectRelative(behind.count, 100 * 100 - 1600 * Math.PI, 0.01);
  const { where } = draw(ball, {}, [
    label([0, 255, 0], [200, 220, 0], 'screen'),
    label([0, 0, 255], [210, 220, 0], 'screen'),
  ]);
  expect(where(is([0, 255, 0]))).toMatchObject({ count: 10000, left: 150, bottom: 170 });
  expect(where(is([0, 0, 255])).count).toBe(1000);
});

test('threads change no byte, and the memory is given back', () => {
  const solids = Array.from({ length: 200 }, (_, k) =>
    k % 3 === 0
      ? { kind: 'arrow', from: [0, 0, 0], to: [5 * Math.sin(k), 6 * Math.cos(k), k % 5], radius: 0.1, tip: 0.3, paint }
      : sphere([5 * Math.sin(3 * k), 5 * Math.cos(5 * k), Math.sin(k)], 0.7, {
          color: [1, k / 200, 0],
          opacity: k % 2 ? 1 : 0.5,
        }),
  );
  const look = { occlusion, antialias: true, lights: { ambient: 0.2, key: 0.9, fill: 0.4, back: 0.9 } };
  const several = new Kernels({ exactly: 3 });
  const shared = draw(solids, look, [], several).data;
  several.close();
  expect(Buffer.from(shared).equals(Buffer.from(draw(solids, look).data))).toBe(true);
  const { bytes } = kernels.heap;
  draw(solids, look);
  expect(kernels.heap.bytes).toBe(bytes);
});

test('solids that are far off, endless or not numbers do no harm', () => {
  const odd = [sphere([1e30, 0, 0], 1), sphere([NaN, 0, 0], 1), sphere([0, 0, 0], -1), sphere([0, 0, 1e9], 1)];
  expect(draw(odd).where(drawn).count).toBe(0);
  const rail = { kind: 'cylinder', from: [-1e5, 0.01, 0], to: [1e5, 0.01, 0], radius: 0.5, round: 3, paint };
  expect(draw([rail]).where(drawn)).toMatchObject({ width: 400, height: 40 });
});
