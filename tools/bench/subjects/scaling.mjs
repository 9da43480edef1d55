// Whether cost is in proportion to input. "Lampion" is the processor time for an input, and "Peer" is ten times that
// for a tenth of it, both less the time to start. A ratio of 1 is proportion, and 0.1 is quadratic growth.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { lampion } from '../programs.mjs';

const each = (n, line, separator = '\n') => Array.from({ length: n }, (_, k) => line(k + 1)).join(separator);
const BOX = 'region box block 0 200 0 200 0 200\ncreate_box 1 box\nmass 1 1\n';
const position = (k) => `${k % 100} ${Math.floor(k / 100) % 100} ${Math.floor(k / 10000)}`;
const atoms = (n) => `${BOX}create_atoms 1 random ${n} 1 NULL\n`;

/** Each is run, checked and formatted. */
const SCRIPTS = {
  lines: [100_000, (n) => each(n, (k) => `timestep ${k}e-9 # line ${k}`)],
  variables: [50_000, (n) => each(n, (k) => `variable a${k} index ${k} 0\nnext a${k}\nprint \${a${k}} screen no`)],
  redefinitions: [50_000, (n) => `variable a equal 0\n${each(n, () => 'variable a equal ${a}+1')}`],
  'regions and groups': [
    20_000,
    (n) => BOX + each(n, (k) => `region r${k} sphere 0 0 0 ${k}\ngroup g region r${k}\ngroup g delete`),
  ],
  'computes and fixes': [
    20_000,
    (n) => `${BOX + each(n, (k) => `compute c${k} all ke\nfix f${k} all ave/time 1 1 1 c_c${k}`)}\nrun 0`,
  ],
  'labels and jumps': [20_000, (n) => each(n, (k) => `jump SELF l${k}\nlabel l${k}`)],
  'words in a line': [500_000, (n) => `variable a index ${each(n, String, ' ')}`],
  'continuation lines': [100_000, (n) => `variable a index ${each(n, String, ' &\n')}`],
  'substitutions in a line': [100_000, (n) => `variable b index 1\nvariable a index ${each(n, () => '${b}', ' ')}`],
  'terms in a formula': [100_000, (n) => `variable b equal 1\nprint $(${each(n, () => 'v_b', '+')})`],
  'typographic signs in a line': [50_000, (n) => `variable a index ${each(n, (k) => `\u2212${k}`, ' ')}`],
  'spaces in a line': [1_000_000, (n) => `timestep${' '.repeat(n)}1 &\n${' '.repeat(n)}# end`],
};

const molecule = (n) =>
  `chain\n${n} atoms\n${n - 1} bonds\n\nCoords\n\n${each(n, (k) => `${k} ${position(k)}`)}
Types\n\n${each(n, (k) => `${k} 1`)}\nBonds\n\n${each(n - 1, (k) => `${k} 1 ${k} ${k + 1}`)}\n`;
const frame = (step, n) => `ITEM: TIMESTEP\n${step}\nITEM: NUMBER OF ATOMS\n${n}\nITEM: BOX BOUNDS pp pp pp
0 200\n0 200\n0 200\nITEM: ATOMS id x y z\n${each(n, (k) => `${k} ${position(k)}`)}`;

/** Each is only run. It gives the script, and perhaps the contents of a file called input. */
const RUNS = {
  'turns of a loop': [200_000, (n) => [`variable i loop ${n}\nlabel top\nvariable a equal $i\nnext i\njump SELF top`]],
  'turns of a loop in a long script': [
    20_000,
    (n) => [`variable i loop ${n}\nlabel top\nnext i\njump in.bench top\n${each(n, (k) => `# remark ${k}`)}`],
  ],
  'atoms made one by one': [50_000, (n) => [BOX + each(n, (k) => `create_atoms 1 single ${position(k)}`)]],
  'IDs in a group': [200_000, (n) => [`${atoms(n)}group g id ${each(n, String, ' ')}`]],
  'atoms in a data file': [
    1_000_000,
    (n) => [
      'read_data input',
      `title\n${n} atoms\n1 atom types\n0 200 xlo xhi\n0 200 ylo yhi\n0 200 zlo zhi\nAtoms\n\n${each(n, (k) => `${k} 1 ${position(k)}`)}`,
    ],
  ],
  'atoms in a molecule file': [
    50_000,
    (n) => [
      `atom_style bond\n${BOX.replace('1 box', '1 box bond/types 1')}molecule m input\ncreate_atoms 0 single 99 99 99 mol m 1`,
      molecule(n),
    ],
  ],
  'frames in a dump file': [20_000, (n) => [`${atoms(5)}rerun input dump x y z`, each(n, (k) => frame(k, 5))]],
  'rows in a table': [
    500_000,
    (n) => [
      `${BOX}pair_style table linear 1000\npair_coeff 1 1 input T`,
      `T\nN ${n}\n\n${each(n, (k) => `${k} ${1 + k / n} ${-k / n} 1`)}`,
    ],
  ],
  'values of a file variable': [
    200_000,
    (n) => ['variable a file input\nlabel top\nnext a\njump SELF top', each(n, String)],
  ],
};

const REPORT = `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;
const [NODE, CLI, ...ONE_THREAD] = lampion(1);
const USES = { run: [...ONE_THREAD, '-in'], check: ['check'], format: ['format'] };

function cost(use, folder, [script, input = '']) {
  fs.writeFileSync(path.join(folder, 'in.bench'), `${script}\n`);
  fs.writeFileSync(path.join(folder, 'input'), input);
  const args = ['--import', REPORT, CLI, ...USES[use], 'in.bench'];
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 30, timeout: 300_000 };
  const { status, stdout, stderr } = spawnSync(NODE, args, options);
  if (status !== 0) throw new Error(`${use} ended with status ${status}: ${(stdout + stderr).slice(-1000)}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr);
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

function scaling(use, what, n, make) {
  const net = (folder, size) => {
    const [empty, full] = [['timestep 1'], make(size)].map((input) => cost(use, folder, input));
    return { seconds: full.seconds - empty.seconds, megabytes: full.megabytes - empty.megabytes };
  };
  return {
    name: `scaling, ${use}: ${n.toLocaleString('en-US')} ${what}`,
    ratio: 0.5,
    ours: (folder) => net(folder, n),
    peer(folder) {
      const { seconds, megabytes } = net(folder, n / 10);
      // Less than this is lost in the scatter of the time to start, and in the steps by which the heap grows.
      return { seconds: 10 * Math.max(seconds, 0.02), megabytes: 10 * Math.max(megabytes, 10) };
    },
    check(ours, peer) {
      if (ours.megabytes > 2 * peer.megabytes)
        throw new Error(
          `${n} ${what} take ${ours.megabytes} MB to ${use}, and a tenth of them ${peer.megabytes / 10}.`,
        );
    },
  };
}

export const cases = [
  ...Object.entries(SCRIPTS).flatMap(([what, [n, make]]) =>
    Object.keys(USES).map((use) => scaling(use, what, n, (size) => [make(size)])),
  ),
  ...Object.entries(RUNS).map(([what, [n, make]]) => scaling('run', what, n, make)),
];
