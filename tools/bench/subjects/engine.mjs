// How the engine behaves with size, length and company. Where the peer is Lampion itself, the name says so.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { lammps, lampion, runScript } from '../programs.mjs';
import { melt, WORK } from '../scripts.mjs';

const MILLION = 4 * 63 ** 3;
const LIBRARY = '../../../dist/library.js';
const TURNS = 20;

function run(command, folder, script) {
  fs.writeFileSync(path.join(folder, 'in.bench'), script);
  return runScript(command, folder);
}

const withFlags = ([node, ...rest], ...flags) => [node, ...flags, ...rest];

function peakBytes(folder, script) {
  const report = 'process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS))';
  const { screen } = run(withFlags(lampion(2), '--import', `data:text/javascript,${report}`), folder, script);
  return 1024 * Number(/^peak (\d+)/m.exec(screen)[1]);
}

function wallTime(command, folder) {
  const start = performance.now();
  run(command, folder, 'print "ready"\n');
  return { seconds: (performance.now() - start) / 1000 };
}

/**
 * A run's seconds with each of two numbers of threads. They take turns, since a shared machine's speed changes by far
 * more between whole runs than they differ.
 */
async function inTurns(folder, script, counts) {
  const { Simulation } = await import(LIBRARY);
  const simulations = counts.map((threads) => new Simulation({ threads, directory: folder, warning() {} }));
  try {
    const steps = Math.ceil(/^run\s+(\d+)/m.exec(script)[1] / TURNS);
    const seconds = counts.map(() => 0);
    for (const simulation of simulations) simulation.command(script.replace(/^run.*/m, 'run 0'));
    for (let turn = 0; turn < TURNS; turn++) {
      // Whichever goes first is a little slower.
      for (const k of turn % 2 ? [1, 0] : [0, 1]) {
        const start = performance.now();
        simulations[k].command(`run ${steps} pre no post no`);
        seconds[k] += (performance.now() - start) / 1000;
      }
    }
    return seconds;
  } finally {
    for (const simulation of simulations) simulation.close();
  }
}

async function besideBusyProgram(work) {
  const busy = spawn(process.execPath, ['-e', 'for (;;);']);
  try {
    return await work();
  } finally {
    busy.kill();
  }
}

/** `counts` are more threads and fewer. Their order changes by the round, as the simulation made first is a little slower. */
function noSlower(name, counts, timeBoth) {
  let seconds;
  let round = 0;
  return {
    name: `engine: ${name}`,
    ratio: NO_SLOWER,
    async ours(folder) {
      const ordered = round++ % 2 ? (pair) => pair.toReversed() : (pair) => pair;
      seconds = ordered(await timeBoth(folder, ordered(counts)));
      return { seconds: seconds[0] };
    },
    peer: () => ({ seconds: seconds[1] }),
  };
}

/** The kernels that are never cut into parts. */
const SERIAL_KERNELS = /sumSites|extendLagged/;

/** Of the samples that a profile of one thread takes during 1,500 steps, the share that more threads could not divide. */
function serialShare(folder, script) {
  const flags = ['--cpu-prof', '--cpu-prof-interval=1000', `--cpu-prof-dir=${folder}`, '--cpu-prof-name=profile.json'];
  run(withFlags(lampion(1), ...flags), folder, script.replace(/^run.*/m, 'run 1500'));
  const { nodes, samples } = JSON.parse(fs.readFileSync(path.join(folder, 'profile.json'), 'utf8'));
  const byId = new Map(nodes.map((node) => [node.id, node]));
  for (const node of nodes) for (const child of node.children ?? []) byId.get(child).parent = node;
  const stack = (node) => (node ? [node.callFrame, ...stack(node.parent)] : []);
  const stacks = samples.map((id) => stack(byId.get(id)));
  const inStep = (frames) => / step\d* integrate/.test(` ${frames.map(({ functionName }) => functionName).join(' ')}`);
  const during = stacks.slice(stacks.findIndex(inStep), stacks.findLastIndex(inStep) + 1);
  const divided = during.filter(([top]) => top.url.startsWith('wasm:') && !SERIAL_KERNELS.test(top.functionName));
  return 1 - divided.length / during.length;
}

/** Runs on two threads, then measures the CPU time of a second in which nothing is asked of the engine. */
async function idleSeconds() {
  const { Simulation } = await import(LIBRARY);
  const simulation = new Simulation({ threads: 2 });
  const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  simulation.command(melt(10, 100, 100));
  await wait(500);
  const before = process.cpuUsage();
  await wait(1000);
  const { user, system } = process.cpuUsage(before);
  simulation.close();
  return { seconds: (user + system) / 1e6 };
}

/** Two timings of the same work differ by a few percent. */
const NO_SLOWER = 0.97;
const COMPANY = ['melt', 'solvated peptide', 'FENE chains with Langevin'];

export const cases = [
  ...[1, 2].map((threads) => ({
    name: `engine: a million atom-steps of a million atoms, against our 32,000, ${threads} threads`,
    ratio: 1 / 1.3,
    rounds: 3,
    ours: (folder) => ({ seconds: run(lampion(threads), folder, melt(63, 40, 40)).seconds / (40e-6 * MILLION) }),
    peer: (folder) => ({ seconds: run(lampion(threads), folder, melt(20, 40, 40)).seconds / (40e-6 * 32000) }),
  })),
  {
    name: 'engine: peak memory of the process for each of a million atoms',
    unit: 'bytes',
    rounds: 1,
    limit: 600,
    ours: (folder) => ({ amount: peakBytes(folder, melt(63, 40, 40)) / MILLION }),
  },
  {
    name: 'engine: more memory for 200,000 steps than for 50,000',
    unit: 'MB',
    rounds: 1,
    limit: 10,
    ours: (folder) => ({
      amount: (peakBytes(folder, melt(3, 200_000, 100)) - peakBytes(folder, melt(3, 50_000, 100))) / 1e6,
    }),
  },
  {
    name: 'engine: a one-line script, from start to exit',
    ratio: 1,
    ours: (folder) => wallTime(lampion(1), folder),
    peer: (folder) => wallTime(lammps(1), folder),
  },
  ...COMPANY.map((name) =>
    noSlower(`${name} beside a busy program, our 2 threads against our 1`, [2, 1], (folder, counts) =>
      besideBusyProgram(() => inTurns(folder, WORK[name](folder), counts)),
    ),
  ),
  ...[
    ['melt of 256 atoms', melt(4, 10_000, 250), 2, 1],
    ['melt', WORK.melt(), 4 * availableParallelism(), availableParallelism()],
  ].map(([name, script, ...counts]) =>
    noSlower(`${name} with ${counts[0]} threads, against our ${counts[1]}`, counts, (folder, both) =>
      inTurns(folder, script, both),
    ),
  ),
  { name: 'engine: CPU time of an idle engine in a second', limit: 0.005, ours: idleSeconds },
  ...[...COMPANY, 'copper, eam'].map((name) => ({
    name: `engine: serial share of ${name}`,
    unit: '%',
    rounds: 1,
    limit: 100 / 16,
    ours: (folder) => ({ amount: 100 * serialShare(folder, WORK[name](folder)) }),
  })),
];
