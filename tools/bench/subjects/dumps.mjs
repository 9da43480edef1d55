// The atoms fly freely, so that a step's time is that of its frame and both programs print the same digits.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { lammps, lampion, runScript } from '../programs.mjs';

const SYSTEM = `neigh_modify delay 0
lattice fcc 0.8442
region box block 0 20 0 20 0 20
create_box 1 box
create_atoms 1 box
mass 1 1.0
velocity all create 1.44 87287 loop geom
fix 1 all nve
`;

const WRITE = `${SYSTEM}dump 1 all custom 1 frames.dump id type x y z vx vy vz\nrun 50\n`;

function write(command, folder) {
  const { seconds } = runScript(command, folder);
  const digest = createHash('sha1').update(fs.readFileSync(path.join(folder, 'frames.dump')));
  return { seconds, digest: digest.digest('hex') };
}

export const cases = [
  {
    name: 'dump custom, 50 frames of 32,000 atoms and 8 columns, 1 core',
    ratio: 2,
    prepare: (folder) => fs.writeFileSync(path.join(folder, 'in.bench'), WRITE),
    ours: (folder) => write(lampion(1), folder),
    peer: (folder) => write(lammps(1), folder),
    check(ours, peer) {
      if (ours.digest !== peer.digest) throw new Error("Lampion's file is not the same as LAMMPS's.");
    },
  },
];
