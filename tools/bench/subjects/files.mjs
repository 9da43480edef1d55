import fs from 'node:fs';
import path from 'node:path';
import { lammps, lampion, runScript } from '../programs.mjs';

const SYSTEM = `lattice fcc 0.8442
region box block 0 63 0 63 0 63
create_box 1 box
create_atoms 1 box
mass 1 1
displace_atoms all random 0.1 0.1 0.1 1
velocity all create 1 1
write_data big.data
`;

const READING = 'read_data big.data\nprint "sums $(xcm(all,x):%.9f) $(ke(all):%.3f)"\n';

function read(command, folder) {
  const { screen } = runScript(command, folder);
  return { seconds: Number(/read_data CPU = (\S+)/.exec(screen)[1]), sums: /^sums.*/m.exec(screen)[0] };
}

export const cases = [
  {
    name: 'read_data, 1,000,188 atoms with velocities, 1 core',
    ratio: 1,
    prepare(folder) {
      fs.writeFileSync(path.join(folder, 'in.bench'), SYSTEM);
      runScript(lammps(1), folder);
      fs.writeFileSync(path.join(folder, 'in.bench'), READING);
    },
    ours: (folder) => read(lampion(1), folder),
    peer: (folder) => read(lammps(1), folder),
    check(ours, peer) {
      if (ours.sums !== peer.sums) throw new Error(`Lampion has "${ours.sums}", and LAMMPS "${peer.sums}".`);
    },
  },
];
