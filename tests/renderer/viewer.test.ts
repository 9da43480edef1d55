import fc from 'fast-check';
import { Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { cellOf } from '../../main/viewer/system.ts';
import { cameraOf, closeUp, fit, project } from '../../renderer/viewer/camera.ts';
import { dumpImageCommand } from '../../renderer/viewer/command.ts';
import { cornersOf, measure, positionOf } from '../../renderer/viewer/geometry.ts';
import { DEFAULT_LOOK } from '../../renderer/viewer/look.ts';
import { atomAt, sceneOf } from '../../renderer/viewer/scene.ts';

const CUBE = cellOf([0, 0, 0], [8, 8, 8], [0, 0, 0], [true, true, false]);
const TILTED = cellOf([0, 0, 0], [8, 7, 6], [4, -3, 3.5], [true, true, true]);
const SIZE = { width: 400, height: 600 };

const frameOf = (points: number[][], cell = CUBE, more = {}) => ({
  dimension: 3,
  cell,
  offset: [0, 0, 0] as const,
  positions: new Float32Array(points.flat()),
  ids: Int32Array.from(points, (_, i) => i + 1),
  types: Int32Array.from(points, (_, i) => 1 + (i % 2)),
  groups: [],
  species: [{ type: 1 }, { type: 2 }],
  names: [],
  ...more,
});
const valuesOf = (points: number[][], cell = CUBE) =>
  measure(frameOf(points, cell), [...points.keys()]).map(({ value }) => value);
const close = (values: number[]) => values.map((value) => expect.closeTo(value, 3));

describe('measuring', () => {
  it('goes through periodic faces only', () => {
    const points = [
      [0.5, 4, 0.5],
      [7.5, 4, 0.5],
      [7.5, 4, 7.5],
    ];
    expect(valuesOf(points)).toEqual(close([1, 7, 90]));
  });

  it("gives LAMMPS's values for a chain across the faces of a tilted cell", () => {
    // From compute bond/local, angle/local and dihedral/local.
    const chain = [
      [0.5, 0.5, 0.4],
      [7.7, 0.9, 0.8],
      [11, 6.9, 0.5],
      [8.3, 9.6, 5.6],
    ];
    expect(valuesOf(chain, TILTED)).toEqual(close([0.979796, 1.25698, 1.24097, 91.8612, 123.458, -21.7381]));
  });

  it('finds the nearest image of any pair in a tilted cell', () => {
    const point = fc.array(
      fc.integer({ min: -80, max: 80 }).map((n) => n / 8),
      { minLength: 3, maxLength: 3 },
    );
    const shifts = Array.from({ length: 13 ** 3 }, (_, code) =>
      TILTED.edges.reduce(
        (sum, edge, k) => sum.addScaledVector(new Vector3(...edge), (Math.floor(code / 13 ** k) % 13) - 6),
        new Vector3(),
      ),
    );
    const holds = (a: number[], b: number[]) => {
      const separation = new Vector3(...b).sub(new Vector3(...a));
      const nearest = Math.min(...shifts.map((shift) => shift.distanceTo(separation)));
      expect(valuesOf([a, b], TILTED)).toEqual(close([nearest]));
    };
    fc.assert(fc.property(point, point, holds), { seed: 1 });
  });
});

describe.each([false, true])('with perspective %s', (perspective) => {
  it('a click finds the nearer of two atoms in line', () => {
    const frame = frameOf([
      [2, 4, 4],
      [6, 4, 4],
      [4, 7, 1],
    ]);
    const { focus, pose } = fit(frame, { theta: 90, phi: 0 });
    const [scene, camera] = [sceneOf(frame, DEFAULT_LOOK, 1), cameraOf(focus, pose, SIZE, perspective)];
    const { x, y } = project(camera, positionOf(frame, 2));
    expect([x > 0, y < 0]).toEqual([true, true]);
    expect([atomAt(scene, camera, 0, 0), atomAt(scene, camera, x, y), atomAt(scene, camera, -x, y)]).toEqual([
      1,
      2,
      undefined,
    ]);
  });

  it('a fitted cell is all in the picture', () => {
    const { focus, pose } = fit(frameOf([], TILTED), { theta: 60, phi: 30 });
    for (const corner of cornersOf(TILTED)) {
      const { x, y } = project(cameraOf(focus, pose, SIZE, perspective), corner);
      expect(Math.max((Math.abs(x) * SIZE.height) / SIZE.width, Math.abs(y))).toBeLessThan(0.5);
    }
  });
});

it('a close-up has its atom in the middle, with a margin of a fifth', () => {
  const frame = frameOf([[1, 2, 7]]);
  const { focus, pose } = fit(frame, { theta: 60, phi: 30 });
  const near = closeUp(cameraOf(focus, pose, SIZE, false), pose, frame.offset, Float32Array.of(1, 2, 7, 0.5));
  const { center, span, aspect } = cameraOf(focus, near, SIZE, false);
  expect([...center, span * aspect]).toEqual(close([1, 2, 7, 1.2]));
});

it('a bond through a face is two halves that point out of the cell', () => {
  const points = [
    [0.5, 4, 4],
    [7.5, 4, 4],
  ];
  const { rods } = sceneOf(frameOf(points, CUBE, { bonds: Int32Array.of(0, 1) }), { ...DEFAULT_LOOK, box: false }, 1);
  expect([rods.count, ...[0, 4, 8, 12].map((at) => rods.numbers[at])]).toEqual([2, 0.5, 0, 7.5, 8]);
});

describe('the dump image command', () => {
  const commandOf = (name: string) => {
    const frame = frameOf([[1, 1, 1]], CUBE, { value: { name, values: Float32Array.of(1) } });
    const { focus, pose } = fit(frame, { theta: 60, phi: 30 });
    const scene = sceneOf(frame, { ...DEFAULT_LOOK, color: name }, 1);
    return dumpImageCommand({
      scene,
      pose,
      camera: cameraOf(focus, pose, SIZE, false),
      size: SIZE,
      background: [0, 0, 0],
    });
  };

  it('defines every colour before it uses any, as LAMMPS needs', () => {
    const command = commandOf('c_e');
    expect(command.lastIndexOf(' color ')).toBeLessThan(command.search(/backcolor|boxcolor|acolor|amap/));
  });

  it("refuses a column's name that would be more than a word", () => {
    expect(() => commandOf('$(1)')).toThrow('cannot be named in a command');
  });
});
