// Searches that try every pair of atoms and every neighbouring image, to check those that use bins.

function apart({ atoms: { x }, box }, from, to) {
  const [a, b, c] = box.edges;
  const direct = [0, 1, 2].map((k) => x[4 * to + k] - x[4 * from + k]);
  let best = direct;
  for (let n = 0; n < 27; n++) {
    const [u, v, w] = [(n % 3) - 1, (Math.floor(n / 3) % 3) - 1, Math.floor(n / 9) - 1];
    const image = direct.map((part, k) => part + u * a[k] + v * b[k] + w * c[k]);
    if (length(image) < length(best)) best = image;
  }
  return best;
}

const length = (d) => Math.sqrt(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]);

/** The indices of the atoms within a distance of any that `isCore` picks. */
export function bruteWithin(world, isCore, distance) {
  const all = [...world.groups.all.indices()];
  const core = all.filter(isCore);
  return all.filter((i) => core.some((j) => length(apart(world, i, j)) <= distance));
}

/** Rows of the hydrogen's, donor's and acceptor's IDs, the D-A distance, the angle at D, and the H-A distance. */
export function bruteHydrogenBonds(world, reach, widest, isDonor, isAcceptor, isHydrogen) {
  const { atoms, groups, topology } = world;
  const acceptors = [...groups.all.indices()].filter(isAcceptor);
  const rows = [];
  for (let bond = 0; bond < topology.bond.count; bond++) {
    const ends = topology.bond.atoms(bond).map((id) => atoms.indexOf(id));
    for (const [donor, hydrogen] of [ends, ends.toReversed()].filter(([d, h]) => isDonor(d) && isHydrogen(h))) {
      const dh = length(apart(world, donor, hydrogen));
      for (const acceptor of acceptors.filter((i) => i !== donor)) {
        const da = length(apart(world, donor, acceptor));
        if (da > reach) continue;
        const ha = length(apart(world, hydrogen, acceptor));
        const angle = (Math.acos((dh * dh + da * da - ha * ha) / (2 * dh * da)) * 180) / Math.PI;
        if (angle <= widest) rows.push([atoms.id[hydrogen], atoms.id[donor], atoms.id[acceptor], da, angle, ha]);
      }
    }
  }
  return rows.sort((p, q) => p[0] - q[0] || p[2] - q[2]);
}

/** A compute's local array. */
export function rowsOf({ computes }, id) {
  const { local } = computes.require(id).compute;
  const values = [...local.values()];
  return Array.from({ length: values.length / local.columns }, (_, k) =>
    values.slice(k * local.columns, (k + 1) * local.columns),
  );
}
