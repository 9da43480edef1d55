// Runs a script in Debian's LAMMPS and in our engine, and compares them.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { scratch, simulate } from '../support/simulate.ts';

const CLOCK_COLUMNS = ['CPU', 'T/CPU', 'S/CPU', 'CPULeft', 'TimeoutLeft'];

/** The folder of this name that a Debian package installed. */
export function installedFolder(debianPackage, name) {
  return execFileSync('dpkg', ['-L', debianPackage], { encoding: 'utf8' })
    .split('\n')
    .find((file) => path.basename(file) === name);
}

/** Debian's release still has the old default neighbour delay of 10. */
function modernised(script) {
  return `neigh_modify delay 0\n${script}`.replace(/^\s*clear\b.*$/gm, '$&\nneigh_modify delay 0');
}

function thermoRows(log) {
  const rows = [];
  // A run with `pre no` prints no line about memory.
  for (const [, table] of log.matchAll(/(?:^Per MPI rank memory.*\n|^(?=Step [A-Za-z]))([^]*?)^Loop time/gm)) {
    const [names, ...lines] = table.split('\n').map((line) => line.trim().split(/\s+/));
    for (const words of lines) {
      if (words.length !== names.length || words.some((word) => Number.isNaN(Number.parseFloat(word)))) continue;
      rows.push(Object.fromEntries(names.map((name, k) => [name, Number(words[k])])));
    }
  }
  return rows;
}

/** Like `simulate`. With `precise`, thermo output is switched to a line a row with all digits before each run. */
export function lammps(script, { files = {}, directory = scratch(files), ranks = 1, precise = true, timeout } = {}) {
  const exact = 'thermo_modify line one format float %.17g\n$&';
  const text = modernised(precise ? script.replace(/^\s*(run|minimize|rerun)\s/gm, exact) : script);
  fs.writeFileSync(path.join(directory, 'in.reference'), text);
  const launcher = ranks > 1 ? ['mpirun', '--allow-run-as-root', '--oversubscribe', '-np', String(ranks)] : [];
  const [program, ...args] = [...launcher, 'lmp', '-in', 'in.reference', '-log', 'none'];
  // Started alone, Open MPI would launch a helper process that takes longer than most of these scripts.
  const env = { ...process.env, OMPI_MCA_ess_singleton_isolated: '1', OMPI_MCA_pml: 'ob1', OMP_NUM_THREADS: '1' };
  // Two that start at once race to make and remove the folder that they would share.
  env.OMPI_MCA_orte_tmpdir_base = scratch();
  const { stdout, stderr, status, error } = spawnSync(program, args, {
    cwd: directory,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    timeout,
  });
  if (status !== 0) throw new Error(`LAMMPS failed: ${error ?? ''}${stdout?.slice(-600)}${stderr?.slice(-300)}`);
  return {
    directory,
    screen: stdout,
    rows: thermoRows(stdout),
    read: (name) => fs.readFileSync(path.join(directory, name), 'utf8'),
  };
}

/** Each value must agree to `tolerance` of the largest in its column, or to `noise`, for sums that cancel. */
export function expectSameRows(ours, theirs, { tolerance = 1e-9, noise = 1e-10 } = {}) {
  expect(theirs.length).toBeGreaterThan(0);
  expect(ours.length, `${ours.length} thermo rows, not ${theirs.length}`).toBe(theirs.length);
  theirs.forEach((row, index) => {
    const values = Object.values(ours[index]);
    expect(values.length).toBe(Object.keys(row).length);
    Object.entries(row).forEach(([name, wanted], k) => {
      if (CLOCK_COLUMNS.includes(name)) return;
      const scale = Math.max(...theirs.map((other) => Math.abs(other[name] ?? 0)));
      const label = `${name} in row ${index} is ${values[k]}, not ${wanted}`;
      expect(Math.abs(values[k] - wanted), label).toBeLessThanOrEqual(Math.max(noise, tolerance * scale));
    });
  });
}

/** Returns both results, for comparing their files. */
export function expectSameThermo(script, { files = {}, threads = 1, ...limits } = {}) {
  const theirs = lammps(script, { files });
  const ours = simulate(script, { files, threads });
  expectSameRows(ours.rows, theirs.rows, limits);
  return { ours, theirs };
}
