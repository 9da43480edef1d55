// The peer is the command in LAMPION_IMAGE_PEER, or lmp. Releases before 21 Nov 2023 have no fsaa, so they draw at twice
// the width and height, which is the same work but for averaging the pixels.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { installedFolder, lampion, runScript } from '../programs.mjs';

const PEER = (process.env.LAMPION_IMAGE_PEER ?? 'lmp').split(' ');
const FRAMES = 3;

/** Nothing moves and there are no forces to speak of, so a step's time is that of its frame. */
const script = (group, size) => `units real
atom_style full
pair_style lj/charmm/coul/charmm 1.0 1.5
bond_style zero nocoeff
angle_style zero nocoeff
dihedral_style zero nocoeff
improper_style zero nocoeff
read_data data.peptide
displace_atoms all move 6.35 0.27 0.57 units box
region shell cylinder z 50.5 54.7 5.5 INF INF units box
group shell region shell
group shell include molecule
dump viz ${group} image 1 frame*.ppm element element ${size} zoom 1.7 view 90 0 ssao yes 12384 0.6 shiny 0.1 &
  box no 0.1 bond atom 0.3
dump_modify viz backcolor magenta element C C O H N C C C O H H S O H
run ${FRAMES}
`;

function peerHasFsaa(folder) {
  fs.writeFileSync(path.join(folder, 'in.version'), 'variable v equal version\nprint "version $v"\n');
  const screen = execFileSync(PEER[0], [...PEER.slice(1), '-in', 'in.version', '-log', 'none'], { cwd: folder });
  return Number(/^version (\d+)/m.exec(screen)[1]) >= 20231121;
}

/** The time of a frame, and the share of it that is not mostly the magenta background. */
function draw(command, folder, input) {
  const { seconds } = runScript(command, folder, input);
  const bytes = fs.readFileSync(path.join(folder, `frame${FRAMES}.ppm`));
  const count = Number(/^\d+(?= \d+$)/m.exec(bytes.toString('latin1', 0, 200))) ** 2;
  const pixels = bytes.subarray(-3 * count);
  let covered = 0;
  for (let at = 0; at < pixels.length; at += 3)
    if (Math.min(pixels[at], pixels[at + 2]) - pixels[at + 1] < 128) covered++;
  return { seconds: seconds / FRAMES, covered: covered / count };
}

export const cases = Object.entries({ shell: 'peptide and nearby water', all: 'all 2,004 atoms' }).map(
  ([group, what]) => ({
    name: `image, 800 by 800 with fsaa and ssao, ${what}, 1 core`,
    ratio: 2,
    prepare(folder) {
      const smooth = 'size 800 800 fsaa yes';
      fs.copyFileSync(
        `${installedFolder('lammps-examples', 'examples')}/peptide/data.peptide`,
        `${folder}/data.peptide`,
      );
      fs.writeFileSync(path.join(folder, 'in.ours'), script(group, smooth));
      fs.writeFileSync(path.join(folder, 'in.peer'), script(group, peerHasFsaa(folder) ? smooth : 'size 1600 1600'));
    },
    ours: (folder) => draw(lampion(1), folder, 'in.ours'),
    peer: (folder) => draw(PEER, folder, 'in.peer'),
    check(ours, peer) {
      if (Math.abs(ours.covered / peer.covered - 1) < 0.05) return;
      throw new Error(`The atoms cover ${ours.covered} of Lampion's picture and ${peer.covered} of the peer's.`);
    },
  }),
);
