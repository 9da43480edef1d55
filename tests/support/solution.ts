// A small solution of ethanol in water, as a data file. It has every kind of bonded term and of SHAKE cluster.

// Type, charge and position. The types are C, H on carbon, O and H on oxygen.
const ETHANOL = {
  atoms: [
    [1, -0.18, 1.19, -0.38, 0],
    [1, 0.145, 0, 0.55, 0.02],
    [3, -0.683, -1.19, -0.23, 0],
    [4, 0.418, -1.95, 0.38, 0.05],
    [2, 0.06, 2.12, 0.2, 0],
    [2, 0.06, 1.15, -1.02, 0.89],
    [2, 0.06, 1.17, -1.01, -0.88],
    [2, 0.06, 0.04, 1.2, 0.9],
    [2, 0.06, 0.03, 1.21, -0.87],
  ],
  // prettier-ignore
  Bonds: [[1, 1, 2], [1, 2, 3], [3, 3, 4], [2, 1, 5], [2, 6, 1], [2, 1, 7], [2, 2, 8], [2, 2, 9]],
  // prettier-ignore
  Angles: [[1, 1, 2, 3], [1, 2, 3, 4], [1, 5, 1, 2], [1, 6, 1, 2], [1, 7, 1, 2], [1, 5, 1, 6], [1, 8, 2, 9], [1, 8, 2, 1], [1, 9, 2, 3]],
  // prettier-ignore
  Dihedrals: [[1, 1, 2, 3, 4], [2, 5, 1, 2, 3]],
  Impropers: [[1, 2, 1, 3, 8]],
};

const WATER = {
  atoms: [
    [3, -0.82, 0, 0, 0],
    [4, 0.41, 0.8, 0.55, 0.03],
    [4, 0.41, -0.78, 0.58, 0],
  ],
  // prettier-ignore
  Bonds: [[3, 1, 2], [3, 1, 3]],
  Angles: [[2, 2, 1, 3]],
};

const KINDS = { Bonds: 3, Angles: 2, Dihedrals: 2, Impropers: 1 };
const STYLES = { atomic: 0, charge: 0, sphere: 0, bond: 1, angle: 2, molecular: 4, full: 4 };

export const ATOM_STYLES = Object.keys(STYLES);

/** 27 molecules, 123 atoms, in a box of 16.5 Å. Some molecules lie across its faces. */
export function solution(style = 'full', { tilt = '' } = {}) {
  const kinds = Object.keys(KINDS).slice(0, STYLES[style]);
  const rows = Object.fromEntries(['Atoms', ...kinds].map((name) => [name, []]));
  for (let m = 0; m < 27; m++) {
    const molecule = m % 4 === 0 ? ETHANOL : WATER;
    const before = rows.Atoms.length;
    const site = [m % 3, Math.floor(m / 3) % 3, Math.floor(m / 9)].map((n, k) => 5.5 * n + 0.3 * Math.sin(m + 2 * k));
    for (const [type, q, ...place] of molecule.atoms) {
      const own = { charge: [type, q], sphere: [type, type / 4, 30], full: [m + 1, type, q], atomic: [type] };
      const at = site.map((start, k) => (start + place[(k + m) % 3]).toFixed(4));
      rows.Atoms.push([rows.Atoms.length + 1, ...(own[style] ?? [m + 1, type]), ...at]);
    }
    for (const kind of kinds) {
      for (const [type, ...ids] of molecule[kind] ?? [])
        rows[kind].push([rows[kind].length + 1, type, ...ids.map((id) => id + before)]);
    }
  }
  const counts = Object.entries(rows).map(([name, { length }]) => {
    const kind = name.toLowerCase().slice(0, -1);
    return `${length} ${kind}s\n${KINDS[name] ?? 4} ${kind} types\n`;
  });
  const masses = style === 'sphere' ? '' : '\nMasses\n\n1 12.011\n2 1.008\n3 15.9994\n4 1.008\n';
  const sections = Object.entries(rows).map(
    ([name, own]) => `\n${name}\n\n${own.map((row) => `${row.join(' ')}\n`).join('')}`,
  );
  const box = [...'xyz'].map((axis) => `0 16.5 ${axis}lo ${axis}hi\n`).join('') + (tilt && `${tilt} xy xz yz\n`);
  return `Ethanol in water\n\n${counts.join('')}\n${box}${masses}${sections.join('')}`;
}

export const BONDED = `bond_style harmonic
bond_coeff 1 300 1.48
bond_coeff 2 340 1.09
bond_coeff 3 450 0.97
angle_style harmonic
angle_coeff 1 40 109.47
angle_coeff 2 55 107.3
dihedral_style opls
dihedral_coeff * 0.3 -0.17 0.49 0.1
improper_style harmonic
improper_coeff 1 2 35
`;

/** Commands that read `solution.data` and make it ready to run, but for an integrator. */
export const SOLUTION = `units real
atom_style full
read_data solution.data
pair_style lj/cut/coul/cut 6
pair_coeff * * 0.02 1.5
pair_coeff 1 1 0.066 3.5
pair_coeff 3 3 0.16 3.1
special_bonds lj/coul 0 0 0.5
${BONDED}velocity all create 300 4928
`;
