// Runs a script in Lampion and in LAMMPS, for the benchmark's subjects.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** The folder of this name that a Debian package installed. */
export function installedFolder(debianPackage, name) {
  const files = execFileSync('dpkg', ['-L', debianPackage], { encoding: 'utf8' }).split('\n');
  return files.find((file) => path.basename(file) === name);
}

/** `seconds` is the sum of the loop times, and `rows` are the lines of thermo output. */
export function runScript([program, ...args], folder, script = 'in.bench') {
  const options = { cwd: folder, encoding: 'utf8', env: { ...process.env, OMP_NUM_THREADS: '1' }, maxBuffer: 1 << 28 };
  const screen = execFileSync(program, [...args, '-in', script, '-log', 'none'], options);
  const seconds = [...screen.matchAll(/^Loop time of (\S+)/gm)].reduce((sum, [, time]) => sum + Number(time), 0);
  const rows = screen.match(/^ *\d+( +[-+\d.e]+)+ *$/gm)?.map((row) => row.trim().split(/ +/).map(Number)) ?? [];
  // Fixes print lines of numbers too.
  return { seconds, rows: rows.filter(({ length }) => length === rows.at(-1).length), screen };
}

export const lampion = (threads) => [process.execPath, CLI, '--threads', String(threads)];

export function lammps(ranks) {
  const asRoot = process.getuid?.() === 0 ? ['--allow-run-as-root'] : [];
  return [...(ranks > 1 ? ['mpirun', ...asRoot, '-np', String(ranks)] : []), 'lmp', '-sf', 'opt'];
}

function checkRows(ours, peer, tolerance) {
  if (peer.rows.length === 0 || ours.rows.length !== peer.rows.length) {
    throw new Error(`Lampion printed ${ours.rows.length} thermo rows, and LAMMPS ${peer.rows.length}.`);
  }
  peer.rows.forEach((row, k) =>
    row.forEach((wanted, column) => {
      const scale = Math.max(...peer.rows.map((other) => Math.abs(other[column])));
      if (Math.abs(ours.rows[k][column] - wanted) <= tolerance * scale) return;
      throw new Error(
        `On step ${row[0]}, column ${column + 1} is ${ours.rows[k][column]} in Lampion and ${wanted} in LAMMPS.`,
      );
    }),
  );
}

/** A case for each number of cores: as many threads of ours against as many MPI processes. `ratios` go by cores, from 1. */
export function dynamics(name, script, { ratios, tolerance = 1e-6 }) {
  return ratios.map((ratio, k) => ({
    name: `${name}, ${k === 0 ? '1 core' : `${k + 1} cores`}`,
    ratio,
    prepare: (folder) => fs.writeFileSync(path.join(folder, 'in.bench'), script(folder)),
    ours: (folder) => runScript(lampion(k + 1), folder),
    peer: (folder) => runScript(lammps(k + 1), folder),
    check: (ours, peer) => checkRows(ours, peer, tolerance),
  }));
}
