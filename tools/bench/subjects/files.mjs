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

const LOOP = `variable i loop 200000
variable sum equal 0
label top
variable sum equal \${sum}+$i
variable name string run$i
if "$i == 0" then "print never"
next i
jump SELF top
print "sum \${sum}"
`;

/** Less the time of the same script without `work`. Both programs must print `printed`. */
function beyondSetUp(name, ratio, setUp, work, printed) {
  const time = (command, folder, script) => {
    fs.writeFileSync(path.join(folder, 'in.bench'), script);
    const started = performance.now();
    const { screen } = runScript(command, folder);
    return { seconds: (performance.now() - started) / 1000, screen };
  };
  const side = (command) => (folder) => {
    const { seconds, screen } = time(command, folder, setUp + work);
    if (!screen.includes(printed)) throw new Error(`${command[0]} did not print ${printed}.`);
    return { seconds: seconds - time(command, folder, setUp).seconds };
  };
  return { name, ratio, ours: side(lampion(1)), peer: side(lammps(1)) };
}

const writing = (command) =>
  beyondSetUp(
    `${command}, 1,000,188 atoms, 3 times, 1 core`,
    1,
    SYSTEM.replace('write_data big.data\n', ''),
    `${command} big\n`.repeat(3),
    `System init for ${command}`,
  );

export const cases = [
  beyondSetUp('a loop of 1,000,000 script commands', 0.5, '', LOOP, 'sum 20000100000'),
  writing('write_data'),
  writing('write_restart'),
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
