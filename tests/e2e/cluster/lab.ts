/** What the tests of LAMMPS, MPI and Slurm share. They run inside tools/test-cluster.mjs, which starts the daemons. */
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../../../main/installation.ts';
import type { Profile } from '../../../main/protocol/profiles.ts';
import { startSshd } from '../../../tools/test-cluster.mjs';
import { expect, Ide, isAlive, test as base } from '../ide.ts';
import { melt } from '../scripts.ts';
import { storedRun } from './stored.ts';

export { expect };

const CLUSTER = process.env.LAMPION_TEST_CLUSTER;
if (!CLUSTER) throw new Error('Run these tests with "npm run test:cluster".');

/** Has all that a shell, ssh or Slurm might take for more than text. */
export const AWKWARD = `it's "a" $HOME; (b) 5%j`;

export const slurm = (program: string, ...args: string[]) => execFileSync(program, args, { encoding: 'utf8' }).trim();

export const until = (state: () => unknown) =>
  expect.poll(async () => Boolean(await state()), { timeout: 100_000, intervals: [100] }).toBe(true);

function attempt<T>(look: () => T) {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** A process and all that it has started. */
function family(pid: number): number[] {
  const children = attempt(() => fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'))?.match(/\d+/g) ?? [];
  return [pid, ...children.flatMap((child) => family(Number(child)))];
}

/** An ssh server for one test to stop and start. */
class OwnServer {
  private child?: ChildProcess;

  constructor(readonly host: string) {}

  async start() {
    const { child, ssh } = await startSshd(CLUSTER, this.host);
    this.child = child;
    return { host: this.host, ssh };
  }

  /** With its sessions, which would outlive it. */
  async stop() {
    const { child } = this;
    this.child = undefined;
    if (!child) return;
    const exit = once(child, 'exit');
    for (const pid of family(child.pid)) attempt(() => process.kill(pid, 'SIGKILL'));
    await exit;
  }
}

export class Lab {
  readonly server: OwnServer;
  private readonly started: ChildProcess[] = [];
  private readonly profiles = new Map<string, Profile>();

  /** It has the profiles `here`, for Slurm on this host, and `far`, through ssh. */
  constructor(readonly ide: Ide) {
    this.server = new OwnServer(basename(ide.base).toLowerCase());
    // This makes the database.
    ide.cli('history', 'list');
    this.define('here', { host: undefined, ssh: undefined });
    this.define('far');
  }

  /** A variant of `far`, or a profile of another kind. */
  define(name: string, fields: Partial<Profile> = {}) {
    const far = { host: 'cluster', ssh: `ssh -F ${CLUSTER}/cluster.ssh_config`, folder: this.jobs };
    this.profiles.set(name, { name, kind: 'slurm', ...(!fields.kind && far), ...fields });
    fs.writeFileSync(join(this.ide.env.LAMPION_HOME, 'profiles.json'), JSON.stringify([...this.profiles.values()]));
  }

  /** Where the cluster keeps this test's jobs. */
  get jobs() {
    return join(this.ide.base, `jobs ${AWKWARD}`);
  }

  /**
   * The melt, which waits in the middle of `run` on line 15 until `release`: its dump of step 100 is a named pipe.
   * LAMMPS has printed the rows before that step by then.
   */
  gated(steps = 200, every = 50) {
    fs.rmSync(this.gate, { force: true });
    execFileSync('mkfifo', [this.gate]);
    return melt(`dump gate all atom 100 ${join(this.ide.base, 'gate.*')}`, `thermo ${every}`, `run ${steps}`);
  }

  async release() {
    await fs.promises.readFile(this.gate);
  }

  private get gate() {
    return join(this.ide.base, 'gate.100');
  }

  /** Starts `lampion`. */
  start(...args: string[]) {
    const { env, folder } = this.ide;
    const child = spawn(process.execPath, [join(ROOT, 'dist', 'cli.js'), ...args], { env, cwd: folder });
    this.started.push(child);
    const said = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (said[name] += text));
    return { child, said, ended: once(child, 'close').then(([code]) => ({ code, ...said })) };
  }

  /** Runs `in.test` to its end. */
  async run(profile: string, ...args: string[]) {
    return { ...(await this.start('run', 'in.test', '--on', profile, ...args).ended), ...this.stored() };
  }

  /** Starts the gated melt, and waits until History has its first two rows. */
  async hold(profile: string, ...args: string[]) {
    this.ide.write('in.test', this.gated());
    const before = this.stored().run?.id;
    const command = this.start('run', 'in.test', '--on', profile, ...args);
    await until(() => this.stored().run?.id !== before && this.stored().rows.length === 2);
    return command;
  }

  stored(id?: number) {
    return storedRun(this.ide.env.LAMPION_HOME, id);
  }

  /** Those that work in this test's folders, on either side of ssh. */
  processes(name?: string) {
    return fs
      .readdirSync('/proc')
      .map(Number)
      .filter((pid) => pid && attempt(() => fs.readlinkSync(`/proc/${pid}/cwd`))?.startsWith(this.ide.base))
      .filter(
        (pid) => isAlive(pid) && (!name || attempt(() => fs.readFileSync(`/proc/${pid}/comm`, 'utf8')) === `${name}\n`),
      );
  }

  expectNoProcess() {
    return expect.poll(() => this.processes()).toEqual([]);
  }

  async close() {
    for (const child of this.started) child.kill('SIGKILL');
    await this.server.stop();
    for (const pid of this.processes('lmp')) attempt(() => process.kill(pid, 'SIGKILL'));
  }
}

export const jobIn = (output: string) => /Submitted as job (\w+)/.exec(output)?.[1];

/** `lab` has no browser. `desk` is one around `ide`. */
export const test = base.extend<{ lab: Lab; desk: Lab }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  lab: async ({}, use) => {
    const lab = new Lab(new Ide());
    await use(lab);
    await lab.close();
    fs.rmSync(lab.ide.base, { recursive: true, force: true, maxRetries: 5 });
  },
  desk: async ({ ide }, use) => {
    const lab = new Lab(ide);
    await use(lab);
    await lab.close();
  },
});
