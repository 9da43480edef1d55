/** A run in LAMMPS leaves in History and in the user's folder what one in the embedded engine does. */
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { LAMMPS_TEMPERATURE, melt } from '../scripts.ts';
import { AWKWARD, expect, jobIn, slurm, test } from './lab.ts';

test('the daemons listen on loopback only', () => {
  const sockets = slurm('ss', '-Hltnp').split('\n');
  for (const name of ['slurmctld', 'slurmd', 'sshd']) {
    const addresses = sockets.filter((line) => line.includes(`"${name}"`)).map((line) => line.split(/\s+/)[3]);
    expect(new Set(addresses.map((address) => address.replace(/:\d+$/, '')))).toEqual(new Set(['127.0.0.1']));
  }
  // That confines mpirun too, which listens on every interface.
  expect(slurm('ip', '-o', 'link', 'show', 'up').match(/^\d+: \w+/gm)).toEqual(['1: lo']);
});

test('the melt gives the same rows, pictures and dump on every back end', async ({ lab }) => {
  const { ide } = lab;
  const outputs = ['dump see all image 250 out/melt.*.ppm type type size 48 48', 'dump all all atom 50 out/melt.dump'];
  const script = melt(...outputs, 'run 250');
  const saved = fs.statSync(ide.write('in.test', script)).mtimeMs;
  let reference;
  for (const [profile, ranks] of [['embedded'], ['lammps'], ['mpi', '2'], ['here', '1'], ['far', '2']]) {
    fs.rmSync(join(ide.folder, 'out'), { recursive: true, force: true });
    fs.mkdirSync(join(ide.folder, 'out'));
    const { code, stdout, run, rows, steps, all } = await lab.run(profile, ...(ranks ? ['--ranks', ranks] : []));
    const { columns } = all('header')[0];
    reference ??= { rows, columns };
    expect([code, run.status, run.backend, steps]).toEqual([0, 'finished', profile, [0, 50, 100, 150, 200, 250]]);
    expect(columns).toEqual(reference.columns);
    // Forces are summed in another order, and chaos amplifies that. LAMMPS's usual eight digits would fail this.
    expect(rows, profile).toEqual(reference.rows.map((row) => row.map((value) => expect.closeTo(value, 9))));
    expect(rows[5][1]).toBeCloseTo(LAMMPS_TEMPERATURE[250], 7);
    expect(stdout).toContain(` ${LAMMPS_TEMPERATURE[250]} `);
    if (profile !== 'embedded') {
      expect(stdout).toContain(`on ${ranks ?? 1} procs for 250 steps`);
      expect(run.program).toMatch(/^LAMMPS \d+ \w+ 20\d\d/);
    }
    expect(
      all('file')
        .map(({ path, frame }) => [basename(path), frame?.step])
        .sort(),
    ).toEqual([
      ['melt.0.ppm', 0],
      ['melt.250.ppm', 250],
      ['melt.dump', undefined],
    ]);
    expect(ide.read('out/melt.dump').match(/TIMESTEP/g)).toHaveLength(6);
    expect(fs.readdirSync(ide.folder)).toEqual(['in.test', 'out']);
  }
  expect([ide.read('in.test'), fs.statSync(join(ide.folder, 'in.test')).mtimeMs]).toEqual([script, saved]);
});

test('a job on two nodes has a rank on each', async ({ lab }) => {
  lab.define('wide', {
    partition: 'both',
    nodes: 2,
    environment: ['OMPI_MCA_btl=self,tcp', 'OMPI_MCA_btl_tcp_if_include=lo'],
  });
  const { ended } = await lab.hold('wide');
  const nodeOf = (pid: number) => /\0SLURMD_NODENAME=(\w+)/.exec(fs.readFileSync(`/proc/${pid}/environ`, 'utf8'))[1];
  expect(lab.processes('lmp').map(nodeOf).sort()).toEqual(['localhost', 'second']);
  await lab.release();
  expect((await ended).code).toBe(0);
  expect(lab.stored().rows[2][1]).toBeCloseTo(LAMMPS_TEMPERATURE[100], 7);
});

test('loops, layouts and prints give the rows of the engine, and messages name their lines', async ({ lab }) => {
  lab.ide.write('last.inc', '# The second line is at fault.\nfix hot all nvt temp 1 &\n  1\n');
  const script = melt(
    'variable i loop 2',
    'label again',
    'thermo_style custom step temp pe ke',
    'fix say all print 10 "$(step) 1 2 3"',
    'run 10',
    'unfix say',
    'if "$i == 1" then "print first" else "print second" "run 0"',
    'next i',
    'jump in.test again',
    'print "WARNING: mine"',
    'thermo_style multi',
    'fix twice all nve',
    'run 10',
    'include last.inc',
  );
  lab.ide.write('in.test', script.replaceAll('\n', '\r\n'));
  const ours = await lab.run('embedded');
  const { code, stdout, run, rows, all } = await lab.run('lammps');
  expect(rows).toHaveLength(7);
  expect(rows).toEqual(ours.rows.map((row) => row.map((value) => expect.closeTo(value, 10))));
  expect(all('warning').map(({ warning }) => [warning.message, warning.place.line])).toEqual([
    ['One or more atoms are time integrated more than once', 25],
  ]);
  expect([code, run.error]).toMatchObject([1, { place: { file: 'last.inc', line: 2 } }]);
  expect(run.error.message).toMatch(/^Illegal fix nvt/);
  expect(stdout.match(/^(first|second|WARNING: mine)$/gm)).toEqual(['first', 'second', 'WARNING: mine']);
  expect(stdout).not.toMatch(/thermo_modify|^unfix/m);
});

for (const profile of ['lammps', 'mpi', 'far']) {
  test(`folders, values and the environment arrive as text on ${profile}`, async ({ lab }) => {
    const { ide } = lab;
    const value = `${AWKWARD} \`touch x\` $(touch x) \\n *`;
    const module = join(ide.base, 'module');
    fs.writeFileSync(module, '#%Module\nsetenv FROM_MODULE loaded\n');
    const surroundings = { modules: [module], environment: ['MINE=a "b"; \'c\' $FROM_MODULE `d`'], flags: '-sf opt' };
    lab.define(profile, { ...surroundings, ranks: 2, ...(profile !== 'far' && { kind: profile }) });
    ide.write(`${AWKWARD}/my mass;.inc`, 'mass 1 1\n');
    // `info` prints a value as it is, where `print` would substitute again.
    const commands = ['variable mine getenv MINE', 'run 0', 'print "${mine}" file "my result;"', 'info variables'];
    ide.write(`${AWKWARD}/in a;b`, melt(...commands).replace('mass 1 1', 'include "my mass;.inc"'));
    const variables = ['-var', 'text', value, '-var', 'colon', ':'];
    const { code, stdout } = await lab.start('run', `${AWKWARD}/in a;b`, '--on', profile, ...variables).ended;
    expect(code, stdout).toBe(0);
    expect(stdout).toContain(`def = ${value}\n`);
    expect(stdout).toContain('def = :\n');
    expect(stdout).toContain('pair lj/cut/opt');
    expect(ide.read(`${AWKWARD}/my result;`)).toBe('a "b"; \'c\' loaded `d`\n');
    expect(fs.readdirSync(join(ide.folder, AWKWARD))).toEqual(['in a;b', 'my mass;.inc', 'my result;']);
  });
}

test('the files that a script reads go along, and those that it writes come back', async ({ lab }) => {
  const { ide } = lab;
  ide.write('shared/one.inc', 'print one append ../tally\n');
  ide.write('shared/two.inc', 'print two append ../tally\n');
  ide.write('tally', 'zero\n');
  // It takes several pieces each way.
  const large = randomBytes(9_000_000);
  ide.write('work/unnamed.txt', large);
  ide.write('work/private.txt', 'not sent\n');
  fs.copyFileSync('/usr/share/lammps/potentials/CH.airebo', join(ide.folder, 'work/ffield'));
  const script = [
    ...['units metal', 'lattice diamond 3.57', 'region cell block 0 2 0 2 0 2', 'create_box 1 cell'],
    ...['create_atoms 1 box', 'mass 1 12', 'pair_style airebo 3', 'pair_coeff * * ffield C'],
    ...['print start append ../tally', 'variable part index one two', 'label top', 'include ../shared/${part}.inc'],
    ...['next part', 'jump SELF top', 'write_dump all atom big.lammpstrj', 'write_data end.data', 'shell ls > listing'],
    'shell cp unnamed.txt copy',
  ];
  ide.write('work/in.test', script.join('\n'));
  lab.define('far', { files: 'unnamed.*', leave: '*.lammpstrj' });
  const refused = await lab.start('run', 'work/in.test', '--on', 'far').ended;
  expect([refused.code, fs.existsSync(lab.jobs)]).toEqual([1, false]);
  expect(refused.stdout).toContain('Shell commands were not allowed');

  const { code, stdout } = await lab.start('run', 'work/in.test', '--on', 'far', '--allow-shell').ended;
  expect(code, stdout).toBe(0);
  expect(ide.read('tally')).toBe('zero\nstart\none\ntwo\n');
  expect(fs.readFileSync(join(ide.folder, 'work/copy')).equals(large)).toBe(true);
  expect(ide.read('work/end.data')).toContain('64 atoms');
  expect(ide.read('work/listing')).toBe('big.lammpstrj\nend.data\nffield\nlisting\nunnamed.txt\n');
  expect(fs.existsSync(join(ide.folder, 'work/big.lammpstrj'))).toBe(false);
});

test('a sweep is one job array, which is left to Slurm and picked up again', async ({ lab }) => {
  const { ide } = lab;
  ide.write('in.test', melt('run 100', 'print "${T}" file result').replace('create 1.44', 'create ${T}'));
  const { code, stdout } = await lab.run('far', '--detach', '--sweep', 'T=0.72,1.44,hot');
  const [job] = jobIn(stdout).split('_');
  expect([code, stdout.match(/(?<=Submitted as job )\w+/g)]).toEqual([0, [0, 1, 2].map((i) => `${job}_${i}`)]);
  ide.write('test-sweep-1/T=0.72/result', 'mine');

  expect((await lab.start('run', '--attach').ended).code).toBe(1);
  const [cool, usual, faulty] = [1, 2, 3].map((id) => lab.stored(id));
  expect([cool, usual, faulty].map(({ run }) => run.status)).toEqual(['finished', 'finished', 'failed']);
  expect(cool.rows[0][1]).toBeCloseTo(0.72, 12);
  expect(usual.rows[2][1]).toBeCloseTo(LAMMPS_TEMPERATURE[100], 7);
  expect(faulty.run.error.place.line).toBe(10);
  expect(ide.read('test-sweep-1/T=1.44/result')).toBe('1.44\n');
  // What the user has written meanwhile is not replaced.
  expect(ide.read('test-sweep-1/T=0.72/result')).toBe('mine');
  expect(ide.read(`test-sweep-1/T=0.72/result.job${job}_0`)).toBe('0.72\n');
});

test('a sweep in LAMMPS on this machine takes its runs in turn', async ({ lab }) => {
  lab.ide.write('mass.inc', 'mass 1 1\n');
  lab.ide.write('in.test', melt('run ${steps}').replace('mass 1 1', 'include mass.inc'));
  expect((await lab.run('lammps', '--sweep', 'steps=50,100')).code).toBe(0);
  expect([1, 2].map((id) => lab.stored(id).steps)).toEqual([
    [0, 50],
    [0, 50, 100],
  ]);
});
