// The kernels against sums over all pairs and all periodic images, in random cells.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ParkMiller } from '../../../engine/math/park-miller.ts';
import { forEachPair } from '../../../engine/neighbors/list.ts';
import { STRIDE } from '../../../engine/system/atoms.ts';
import { simulate } from '../../support/simulate.ts';

const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((hundredths) => hundredths / 100);

const SPARSE = {
  lengths: fc.tuple(between(1.5, 12), between(1.5, 12), between(1.5, 12)),
  lean: fc.option(fc.tuple(between(-0.5, 0.5), between(-0.5, 0.5), between(-0.5, 0.5))),
  periodic: fc.tuple(fc.boolean(), fc.boolean(), fc.boolean()),
  flat: fc.boolean(),
  count: fc.integer({ min: 1, max: 40 }),
  threads: fc.integer({ min: 1, max: 4 }),
  seed: fc.integer({ min: 1, max: 1e6 }),
};
const systems = fc.record(SPARSE);
/** These get finer bins. */
const crowds = fc.record({
  ...SPARSE,
  lengths: fc.tuple(between(2.6, 3.3), between(2.6, 3.3), between(2.6, 3.3)),
  count: fc.constant(130),
});

function build({ lengths, lean, periodic, flat, count, threads, seed }) {
  const faces = periodic.map((wraps, axis) => (wraps || (flat && axis === 2) ? 'p' : 'f')).join(' ');
  const result = simulate(
    `dimension ${flat ? 2 : 3}\nboundary ${faces}\nregion r block 0 1 0 1 -1 1\ncreate_box 2 r\nmass * 1`,
    { threads },
  );
  const { atoms, box, kernels } = result.world;
  const tilt = lean && [lean[0] * lengths[0], flat ? 0 : lean[1] * lengths[0], flat ? 0 : lean[2] * lengths[1]];
  box.define({ lo: [-3, 7, -0.5], hi: [lengths[0] - 3, lengths[1] + 7, lengths[2] - 0.5] }, tilt ?? undefined);
  const random = new ParkMiller(seed).skip(3);
  for (let i = atoms.append(count); i < count; i++) {
    const point = box.fromFractional([random.uniform(), random.uniform(), random.uniform()]);
    atoms.x.set([point[0], point[1], flat ? 0 : point[2]], STRIDE * i);
    atoms.type[i] = 1 + (i % 2);
  }
  kernels.scaleTo(count);
  return result;
}

/** Every ordered pair within the cutoff, with the vector from j's image to i. */
function* allPairs({ atoms: { x, count }, box }, cutoff) {
  const [a, b, c] = box.edges;
  const shifts = [0, 1, 2].map((axis) => {
    const most =
      axis < box.dimension && box.isPeriodic(axis) ? Math.ceil(cutoff * Math.hypot(...box.gradients[axis])) + 1 : 0;
    return Array.from({ length: 2 * most + 1 }, (_, k) => k - most);
  });
  for (const [p, q, r] of shifts[0].flatMap((p) => shifts[1].flatMap((q) => shifts[2].map((r) => [p, q, r])))) {
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) {
        const dx = x[STRIDE * i] - x[STRIDE * j] - p * a[0] - q * b[0] - r * c[0];
        const dy = x[STRIDE * i + 1] - x[STRIDE * j + 1] - q * b[1] - r * c[1];
        const dz = x[STRIDE * i + 2] - x[STRIDE * j + 2] - r * c[2];
        const squared = dx * dx + dy * dy + dz * dz;
        if (squared > 0 && squared <= cutoff * cutoff) yield { i, j, delta: [dx, dy, dz], squared };
      }
    }
  }
}

test.each([
  ['few', systems, between(0.5, 3), 40],
  ['many', crowds, between(2.6, 2.8), 6],
])('half and full lists of %s atoms have exactly the pairs within the cutoff', (_, cells, cutoffs, numRuns) => {
  const property = fc.property(cells, cutoffs, fc.boolean(), (system, length, full) => {
    const { world } = build(system);
    const cutoff = length + 0.0031;
    const key = (i, j, ...delta) => `${i} ${j} ${delta.map((part) => Math.round(part * 1e6 + 0.137))}`;
    const found = [];
    forEachPair(world, { cutoff, full }, (i, j, dx, dy, dz) => {
      found.push(key(i, j, dx, dy, dz));
      if (!full) found.push(key(j, i, -dx, -dy, -dz));
    });
    expect(found.sort()).toEqual([...allPairs(world, cutoff)].map(({ i, j, delta }) => key(i, j, ...delta)).sort());
  });
  fc.assert(property, { seed: 1, numRuns });
});

test('a pair that is within the cutoff by less than single precision shows is listed, and one just outside is not', () => {
  const { world } = simulate('region r block 0 900 0 9 0 9\ncreate_box 1 r');
  world.atoms.append(4);
  world.atoms.type.fill(1);
  world.atoms.x.set([800, 1, 1, 0, 802.5 - 1e-11, 1, 1, 0, 850, 1, 1, 0, 852.5 + 1e-11, 1, 1, 0]);
  const found = [];
  forEachPair(world, { cutoff: 2.5 }, (i, j) => found.push([i, j].sort()));
  expect(found).toEqual([[0, 1]]);
});

test('Lennard-Jones forces, energies and virials are those of the sum over all pairs', () => {
  const property = fc.property(systems, fc.boolean(), (system, alike) => {
    const [epsilon, sigma, cutoff] = alike ? [1, 0.5, 2.507] : [0.3, 0.7, 1.903];
    const { world } = build(system).run(
      `pair_style lj/cut 2.507\npair_coeff * * 1 0.5\npair_coeff 1 2 ${epsilon} ${sigma} ${cutoff}\nrun 0`,
    );
    const { count, f, type } = world.atoms;
    // For each atom: force, energy and virial, and a bound on the size of the terms in them.
    const sums = Array.from({ length: count }, () => new Array(10).fill(0));
    const sizes = new Array(count).fill(0);
    for (const { i, j, delta, squared } of allPairs(world, 2.507)) {
      const [e, s, c] = type[i] === type[j] ? [1, 0.5, 2.507] : [epsilon, sigma, cutoff];
      if (squared >= c * c) continue;
      const sixth = ((s * s) / squared) ** 3;
      const [fx, fy, fz] = delta.map((part) => (24 * e * sixth * (2 * sixth - 1) * part) / squared);
      const [dx, dy, dz] = delta.map((part) => part / 2);
      [fx, fy, fz, 2 * e * sixth * (sixth - 1), dx * fx, dy * fy, dz * fz, dx * fy, dx * fz, dy * fz].forEach(
        (term, k) => (sums[i][k] += term),
      );
      sizes[i] += 48 * sixth * (sixth + 1) * (1 + 1 / squared);
    }
    const { perAtom, energy, virial } = world.forces.perAtom();
    sums.forEach((wanted, i) => {
      const got = [...f.subarray(STRIDE * i, STRIDE * i + 3), ...perAtom.pair.subarray(8 * i, 8 * i + 7)];
      wanted.forEach((value, k) => expect(Math.abs(got[k] - value)).toBeLessThanOrEqual(1e-11 * sizes[i]));
    });
    [energy.vdwl, ...virial.pair].forEach((total, k) => {
      const wanted = sums.reduce((sum, row) => sum + row[3 + k], 0);
      expect(Math.abs(total - wanted)).toBeLessThanOrEqual(1e-11 * sizes.reduce((a, b) => a + b));
    });
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});
