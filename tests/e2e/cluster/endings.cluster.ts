/** Every way in which a run in LAMMPS can end other than well. */
import fs from 'node:fs';
import { join } from 'node:path';
import { LAMMPS_TEMPERATURE, melt } from '../scripts.ts';
import { expect, jobIn, slurm, test, until, type Lab } from './lab.ts';

const upTo = (last: number) => Array.from({ length: last + 1 }, (_, step) => step);
const isForgotten = (job: string) => !slurm('squeue', '--states=all', '--format=%i').split('\n').includes(job);

/** The newest run has ended so, and has the rows from before the gate. */
function expectEnded(lab: Lab, status: string, message?: RegExp) {
  const { run, rows, steps } = lab.stored();
  expect(run.status).toBe(status);
  expect(run.error?.message ?? '').toMatch(message ?? /^$/);
  expect(steps).toEqual([0, 50]);
  expect(rows[1][1]).toBeCloseTo(LAMMPS_TEMPERATURE[50], 7);
}

// This comes first because it waits longest: Slurm's least limit is a minute, and it looks every half minute.
test('a job that reaches its time limit fails at its line, with its rows', async ({ lab }) => {
  test.setTimeout(300_000);
  lab.define('brief', { timeLimit: '1' });
  const { ended } = await lab.hold('brief');
  expect((await ended).code).toBe(1);
  expectEnded(lab, 'failed', /^The job reached its time limit/);
  expect(lab.stored().run.error.place.line).toBe(15);
  await lab.expectNoProcess();
});

test('what is missing on this machine is named', async ({ lab }) => {
  lab.ide.write('in.test', melt('run 0'));
  lab.define('gone', { kind: 'lammps', executable: join(lab.ide.base, 'lmp') });
  lab.define('unlaunched', { kind: 'mpi', launcher: 'no-such-mpirun' });
  lab.define('bare', { kind: 'lammps', environment: [`PATH=${lab.ide.folder}`] });
  expect((await lab.run('gone')).run).toMatchObject({
    status: 'failed',
    error: { message: `There is no program ${lab.ide.base}/lmp.` },
  });
  expect((await lab.run('unlaunched')).run.error.message).toBe('There is no program no-such-mpirun.');
  expect(await lab.run('bare')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/not found on PATH.*\n.*apt install/),
  });
});

test('what is missing on the cluster is named, and so is why Slurm rejects a job', async ({ lab }) => {
  lab.ide.write('in.test', melt('run 0'));
  const cases = [
    [{ executable: 'no-such-lmp' }, /^The cluster has no program no-such-lmp/],
    [{ modules: ['no-such-module'] }, /^module load no-such-module failed/],
    [{ partition: 'nowhere' }, /^Slurm rejected the job: invalid partition specified: nowhere/],
    [{ options: '--mem=1T' }, /^Slurm rejected the job: .*node configuration is not available/],
    [await lab.server.start(), /^No connection to \S+: .*Connection refused/],
  ] as const;
  await lab.server.stop();
  for (const [fields, message] of cases) {
    lab.define('faulty', fields);
    const { code, run } = await lab.run('faulty');
    expect([code, run.status, run.error.message]).toEqual([1, 'failed', expect.stringMatching(message)]);
  }
});

for (const profile of ['mpi', 'far']) {
  test(`a rank that crashes on ${profile} fails the run, and takes the other along`, async ({ lab }) => {
    const { ended } = await lab.hold(profile, '--ranks', '2');
    const ranks = lab.processes('lmp');
    expect(ranks).toHaveLength(2);
    const isSecond = (pid: number) => fs.readFileSync(`/proc/${pid}/environ`).includes('OMPI_COMM_WORLD_RANK=1\0');
    process.kill(ranks.find(isSecond), 'SIGKILL');
    expect((await ended).code).toBe(1);
    expectEnded(lab, 'failed', /^Rank 1 of LAMMPS was ended by the signal SIGKILL/);
    await lab.expectNoProcess();
  });
}

for (const [profile, ranks] of [['lammps'], ['mpi', '2'], ['far', '2']]) {
  test(`Stop ends every process on ${profile}, and keeps the rows`, async ({ lab }) => {
    const { child, ended } = await lab.hold(profile, ...(ranks ? ['--ranks', ranks] : []));
    expect(lab.processes('lmp')).toHaveLength(Number(ranks ?? 1));
    child.kill('SIGINT');
    expect((await ended).code).toBe(130);
    expectEnded(lab, 'stopped');
    await lab.expectNoProcess();
  });
}

test('the ranks on this machine do not outlive a Lampion that is killed', async ({ lab }) => {
  const { child } = await lab.hold('mpi', '--ranks', '2');
  child.kill('SIGKILL');
  await lab.expectNoProcess();
  await lab.start('history', 'list').ended;
  expectEnded(lab, 'interrupted');
});

test("a job that waits gives Slurm's reason, and Stop takes it off the queue", async ({ lab }) => {
  lab.ide.write('in.test', melt('run 0'));
  lab.define('waiting', {
    host: undefined,
    partition: 'closed',
    timeLimit: '2:30:00',
    nodes: 1,
    ranks: 3,
    options: '"--comment=a; b"',
  });
  // The profile counts for more than the variables of the user's login.
  Object.assign(lab.ide.env, { SBATCH_PARTITION: 'main', SBATCH_JOB_NAME: 'other', SQUEUE_PARTITION: 'main' });
  const { child, said, ended } = lab.start('run', 'in.test', '--on', 'waiting');
  await until(() => said.stderr.includes("Slurm's reason: PartitionDown"));
  const job = jobIn(said.stdout);
  expect(slurm('squeue', '--noheader', `--jobs=${job}`, '--format=%P|%l|%C|%k')).toBe('closed|2:30:00|3|a; b');
  child.kill('SIGINT');
  expect((await ended).code).toBe(130);
  expect(slurm('squeue', '--format=%i').split('\n')).not.toContain(job);
});

test('Stop cancels every task of an array, running or waiting', async ({ lab }) => {
  lab.ide.write('in.test', lab.gated());
  // Each takes more than half of the node.
  lab.define('wide', { options: '--mem=600M' });
  const { child, said, ended } = lab.start('run', 'in.test', '--on', 'wide', '--sweep', 'x=1,2,3');
  await until(() => jobIn(said.stdout) && lab.stored(1).rows.length === 2);
  child.kill('SIGINT');
  expect((await ended).code).toBe(130);
  expect([1, 2, 3].map((id) => lab.stored(id)).map(({ run, rows }) => [run.status, rows.length])).toEqual([
    ['stopped', 2],
    ['stopped', 0],
    ['stopped', 0],
  ]);
  await lab.expectNoProcess();
});

test('a job that was cancelled while Lampion was away, and that Slurm has forgotten, is stopped', async ({ lab }) => {
  const { child, ended } = await lab.hold('far');
  child.kill('SIGTERM');
  const job = jobIn((await ended).stdout);
  slurm('scancel', job);
  await until(() => isForgotten(job));
  expect((await lab.start('run', '--attach').ended).stdout).toContain('cancelled from outside Lampion');
  expectEnded(lab, 'stopped');
});

test('no row is lost or repeated when the ssh server stops in mid-run', async ({ lab }) => {
  const { ide, server } = lab;
  lab.define('flaky', await server.start());
  ide.write('in.test', lab.gated(1000, 1).replace('\nrun ', '\ndump mine all atom 50 out.dump\nrun '));
  const { said, ended } = lab.start('run', 'in.test', '--on', 'flaky');
  await until(() => lab.stored().rows.length === 100 && fs.existsSync(join(ide.folder, 'out.dump')));
  await server.stop();
  await until(() => said.stderr.includes('trying again'));
  await lab.release();
  await until(() => isForgotten(jobIn(said.stdout)));
  expect(lab.stored()).toMatchObject({ run: { status: 'running' }, steps: upTo(99) });

  await server.start();
  const { code, stdout } = await ended;
  expect([code, lab.stored().steps]).toEqual([0, upTo(1000)]);
  expect(stdout.match(/^ +\d+ {3}\d/gm)).toHaveLength(1001);
  const [job] = fs.readdirSync(lab.jobs);
  expect(ide.read('out.dump')).toBe(fs.readFileSync(join(lab.jobs, job, '0/work/out.dump'), 'utf8'));
  expect(ide.read('out.dump').match(/TIMESTEP/g)).toHaveLength(21);
});

test('a Stop without a connection is carried out when that is back', async ({ lab }) => {
  lab.define('flaky', await lab.server.start());
  const { child, said, ended } = await lab.hold('flaky');
  await lab.server.stop();
  await until(() => said.stderr.includes('trying again'));
  child.kill('SIGINT');
  expect(lab.processes('lmp')).toHaveLength(1);
  await lab.server.start();
  expect((await ended).code).toBe(130);
  expectEnded(lab, 'stopped');
  await lab.expectNoProcess();
});

test('a second Stop gives up a job that cannot be reached, and says how to cancel it', async ({ lab }) => {
  lab.define('flaky', await lab.server.start());
  const { child, said, ended } = await lab.hold('flaky');
  await lab.server.stop();
  await until(() => said.stderr.includes('trying again'));
  child.kill('SIGINT');
  await until(() => lab.stored().checkpoint.cancel);
  child.kill('SIGINT');
  expect((await ended).stdout).toContain(`scancel ${jobIn(said.stdout)}`);
  expectEnded(lab, 'interrupted', /could not be cancelled/);
});

test('a job outlives a Lampion that is killed, and the next one goes on from the same row', async ({ lab }) => {
  lab.ide.write('in.test', lab.gated(300, 1));
  const first = lab.start('run', 'in.test', '--on', 'far');
  await until(() => lab.stored().rows.length === 100);
  first.child.kill('SIGKILL');
  await first.ended;
  await lab.release();
  expect((await lab.start('run', '--attach').ended).code).toBe(0);
  expect(lab.stored()).toMatchObject({ run: { id: 1, status: 'finished', row_count: 301 }, steps: upTo(300) });
  expect(lab.stored().all('header')).toHaveLength(1);
  expect((await lab.start('run', '--attach').ended).stderr).toContain('No job is waiting');
});
