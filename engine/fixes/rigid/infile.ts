/** The file of the `infile` keyword: a count, then a line for each body. */
import type { Context } from '../../definitions.ts';
import { Rows } from '../../formats/rows.ts';
import { along, type Vector, vector } from '../../math/vector.ts';
import type { Body } from './body.ts';
import type { Motion, StatedShape } from './shape.ts';

const COLUMNS = 'ID mass x y z Ixx Iyy Izz Ixy Ixz Iyz vx vy vz Lx Ly Lz ix iy iz'.split(' ');
const FIRST_IMAGE = COLUMNS.indexOf('ix');

export type StatedBody = StatedShape & Motion;

/** By label, with unwrapped centres. */
export function readBodies(name: string, labels: ReadonlySet<number>, context: Context): Map<number, StatedBody> {
  const { box, files, warn } = context;
  const rows = new Rows(name, files.readBytes(name), warn);
  if (!rows.next() || rows.count > 1 || !(rows.integer(0) >= 0))
    rows.fail('should give the number of bodies, and nothing else.');
  const count = rows.integer(0);
  const bodies = new Map<number, StatedBody>();
  while (bodies.size < count) {
    if (!rows.next()) rows.fail(`is the last, but only ${bodies.size} of ${count} bodies have been given.`);
    if (rows.count !== COLUMNS.length)
      rows.fail(`has ${rows.count} columns, but a body takes ${COLUMNS.length}.`, `They are: ${COLUMNS.join(' ')}`);
    const values = COLUMNS.map((noun, k) => {
      const whole = k === 0 || k >= FIRST_IMAGE;
      const value = whole ? rows.integer(k) : rows.real(k);
      return Number.isFinite(value) ? value : rows.refuse(k, noun, whole);
    });
    const [label, mass] = values;
    if (!labels.has(label)) rows.fail(`is for body ${label}, which the fix does not have.`);
    if (bodies.has(label)) rows.fail(`gives body ${label} a second time.`);
    if (mass <= 0) rows.fail(`has mass ${mass}, which must be above 0.`);
    const from = (column: string): Vector => vector((axis) => values[COLUMNS.indexOf(column) + axis]);
    bodies.set(label, {
      mass,
      center: box.edges.reduce((point, edge, axis) => along(point, edge, values[FIRST_IMAGE + axis]), from('x')),
      inertia: [...from('Ixx'), ...from('Ixy')],
      velocity: from('vx'),
      angularMomentum: from('Lx'),
    });
  }
  if (rows.next()) warn(`${name} counts ${count} bodies, so line ${rows.line} and those after it are not read.`);
  return bodies;
}

export function bodiesText(bodies: readonly Body[], { clock }: Context): string {
  const rows = bodies.map(({ label, mass, center, moments, axes, velocity, angularMomentum, image }) => {
    const part = (a: number, b: number): number =>
      moments.reduce((sum, moment, k) => sum + moment * axes[k][a] * axes[k][b], 0);
    const inertia = [part(0, 0), part(1, 1), part(2, 2), part(0, 1), part(0, 2), part(1, 2)];
    return [label, mass, center, inertia, velocity, angularMomentum, image].flat().join(' ');
  });
  return [`# Rigid bodies on step ${clock.step}: ${COLUMNS.join(' ')}`, '', bodies.length, ...rows, ''].join('\n');
}
