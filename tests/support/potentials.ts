// Made-up many-body potentials for two elements, A and B, in each file format.

/** `values` gets how many of the first two elements are B, and how many of the last two. */
function triplets(values) {
  const names = ['A', 'B'].flatMap((a) => ['A', 'B'].flatMap((b) => ['A', 'B'].map((c) => [a, b, c])));
  const count = (...elements) => elements.filter((element) => element === 'B').length;
  return `# made up\n${names.map(([a, b, c]) => `${a} ${b} ${c}\n  ${values(count(a, b), count(b, c)).join(' ')}\n`).join('')}`;
}

const CUTOFF = 4.5;
const GRID = `400 0.05 301 ${CUTOFF / 300} ${CUTOFF}`;

function sampled(count, step, value) {
  return Array.from(
    { length: count },
    (_, k) => value(k * step).toPrecision(14) + (k % 5 === 4 || k === count - 1 ? '\n' : ' '),
  ).join('');
}

const embedding = (scale) => sampled(400, 0.05, (rho) => -scale * Math.sqrt(rho + 0.5));
const radial = (scale, decay) =>
  sampled(301, CUTOFF / 300, (r) => scale * Math.exp(-decay * r) * (1 - r / CUTOFF) ** 3);

function setfl(densities) {
  const element = (k) => `${k + 5} ${12 + k} 3.0 fcc\n${embedding(4 + k)}${densities(k)}`;
  return `made up\n\nby formula\n2 A B\n${GRID}\n${element(0)}${element(1)}${radial(90, 1)}${radial(70, 1.1)}${radial(80, 0.9)}`;
}

export const POTENTIAL_FILES = {
  'made.sw': triplets((pair, ends) => [
    5,
    1.3 + 0.05 * pair,
    2,
    10,
    1.2,
    -0.3 - 0.1 * ends,
    7 + pair,
    0.6,
    4 + pair / 2,
    pair / 2,
    0,
  ]),
  'made.tersoff': triplets((pair, ends) => [
    3 - 2 * (ends % 2),
    1,
    0.8,
    4,
    2,
    -0.4,
    0.8 + pair / 4,
    0.3,
    2,
    300 + 20 * pair,
    2.3,
    0.4,
    3.4,
    1400,
  ]),
  'made.vashishta': triplets((pair, ends) => [60, 7 + pair, 0.3, 0.3, 4, 10, 3, 2 * pair, 4.5, 20, 1, 2.6, ends, -0.3]),
  'made.bond.table': `WAVY\nN 30 EQ 1.4\n\n${Array.from({ length: 30 }, (_, k) => `${k + 1} ${0.3 + k / 10} ${Math.cos(k / 5)} ${2 * Math.sin(k / 5)}\n`).join('')}`,
  'made.angle.table': `WAVY\nN 37 FP 0.001 0\n\n${Array.from({ length: 37 }, (_, k) => `${k + 1} ${5 * k} ${Math.cos(k / 5)} ${Math.sin(k / 5) / 25}\n`).join('')}`,
  'made.eam': `made up\n6 12 3.0 fcc\n${GRID}\n${embedding(4)}${radial(3, 0.5)}${radial(9, 0.6)}`,
  'made.eam.alloy': setfl((k) => radial(9 + k, 0.6)),
  'made.adp': setfl((k) => radial(9 + k, 0.6)) + [3, -2, 2.5, 1, 0.7, -0.8].map((scale) => radial(scale, 0.4)).join(''),
  'made.eam.fs': setfl((k) => radial(9 + k, 0.6) + radial(6 - k, 0.5)),
};
