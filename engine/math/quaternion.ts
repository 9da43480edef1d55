/** Orientations, changed in place because they serve loops over many bodies. */
import type { Matrix } from './rotation.ts';
import type { ReadonlyVector, Vector } from './vector.ts';

/** The real part comes first. */
export type Quaternion = [number, number, number, number];

export function normalize(q: Quaternion): void {
  const scale = 1 / Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
  for (let k = 0; k < 4; k++) q[k] *= scale;
}

/** The orientation that takes x, y and z to these right-handed axes. */
export function orientationOf([a, b, c]: Matrix): Quaternion {
  // Row k is 4 q[k] q. The one with the largest diagonal element loses the fewest digits.
  const rows: Quaternion[] = [
    [1 + a[0] + b[1] + c[2], b[2] - c[1], c[0] - a[2], a[1] - b[0]],
    [b[2] - c[1], 1 + a[0] - b[1] - c[2], b[0] + a[1], a[2] + c[0]],
    [c[0] - a[2], b[0] + a[1], 1 - a[0] + b[1] - c[2], c[1] + b[2]],
    [a[1] - b[0], a[2] + c[0], c[1] + b[2], 1 - a[0] - b[1] + c[2]],
  ];
  const q = rows[rows.reduce((best, row, k) => (row[k] > rows[best][best] ? k : best), 0)];
  normalize(q);
  return q;
}

/** Where the orientation takes x, y and z. */
export function writeAxes(q: Quaternion, axes: readonly Vector[]): void {
  const w = q[0];
  for (let k = 0; k < 3; k++) {
    const next = (k + 1) % 3;
    const last = (k + 2) % 3;
    const a = q[1 + k];
    const b = q[1 + next];
    const c = q[1 + last];
    axes[k][k] = w * w + a * a - b * b - c * c;
    axes[k][next] = 2 * (a * b + w * c);
    axes[k][last] = 2 * (a * c - w * b);
  }
}

/** One Euler step of dq/dt = ω q / 2, with ω in the frame of the box. `into` may be `q`. */
export function advance(q: Quaternion, spin: ReadonlyVector, time: number, into: Quaternion): void {
  const h = 0.5 * time;
  const w = q[0];
  const i = q[1];
  const j = q[2];
  const k = q[3];
  into[0] = w - h * (spin[0] * i + spin[1] * j + spin[2] * k);
  into[1] = i + h * (w * spin[0] + spin[1] * k - spin[2] * j);
  into[2] = j + h * (w * spin[1] + spin[2] * i - spin[0] * k);
  into[3] = k + h * (w * spin[2] + spin[0] * j - spin[1] * i);
  normalize(into);
}

/** Turns by `angle` radians about one of the orientation's own axes. */
export function turnAbout(q: Quaternion, axis: number, angle: number): void {
  const cos = Math.cos(0.5 * angle);
  const sin = Math.sin(0.5 * angle);
  const next = 1 + ((axis + 1) % 3);
  const last = 1 + ((axis + 2) % 3);
  const w = q[0];
  const b = q[next];
  q[0] = cos * w - sin * q[1 + axis];
  q[1 + axis] = cos * q[1 + axis] + sin * w;
  q[next] = cos * b + sin * q[last];
  q[last] = cos * q[last] - sin * b;
}
