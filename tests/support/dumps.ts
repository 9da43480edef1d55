/** Three atoms of two types that fly freely: x = x₀ + v t, with the time step 0.005. */
export function flight(region = 'block 0 4 -1 4 0 12') {
  return `region box ${region}
create_box 2 box
create_atoms 2 single 3.5 1 2
create_atoms 1 single 2 0.5 3
create_atoms 1 single 3 3.5 4
mass * 1.0
set atom 1 vx 20 vy 1
set atom 2 vx -2 vz 3
set atom 3 vy 10
fix 1 all nve
`;
}

/** The steps of a file in LAMMPS's own format. */
export const stepsOf = (text) => [...text.matchAll(/^ITEM: TIMESTEP\n(\d+)/gm)].map(([, step]) => Number(step));

/** Its rows, frame after frame, as { id: 1, x: 0.5, ... }. */
export function atomsOf(text) {
  return [...text.matchAll(/^ITEM: ATOMS (.*)\n((?:[^I].*\n)*)/gm)].flatMap(([, header, rows]) =>
    [...rows.matchAll(/.+/g)].map(([row]) =>
      Object.fromEntries(row.split(' ').map((word, k) => [header.split(' ')[k], Number(word)])),
    ),
  );
}
