// A real disk that fills up: a small tmpfs, which takes root or sudo to mount.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { melt } from '../e2e/scripts.ts';
import { scratchFolder } from '../main/scratch.ts';
import { ENDLESS_ROWS, expectRowsKept, expectSoundHistory } from '../support/faults.ts';
import { LAMPION, Served, until } from '../support/served.ts';

function asRoot(...command: string[]) {
  const [program, ...args] = process.getuid?.() === 0 ? command : ['sudo', ...command];
  execFileSync(program, args);
}

function smallDisk() {
  const root = scratchFolder();
  asRoot('mount', '-t', 'tmpfs', '-o', 'size=8m,mode=1777', 'tmpfs', root);
  onTestFinished(() => asRoot('umount', '--lazy', root));
  const [home, folder, ballast] = ['home', 'work', 'ballast'].map((name) => join(root, name));
  fs.mkdirSync(folder);
  return {
    home,
    folder,
    fill(bytesLeft = 0) {
      expect(() => fs.writeFileSync(ballast, Buffer.alloc(2 ** 23 + 1))).toThrow('ENOSPC');
      fs.truncateSync(ballast, fs.statSync(ballast).size - bytesLeft);
    },
    empty: () => fs.rmSync(ballast),
    lampion: (...args: string[]) =>
      spawnSync(LAMPION[0], [LAMPION[1], ...args], {
        cwd: folder,
        env: { ...process.env, LAMPION_HOME: home },
        encoding: 'utf8',
      }),
  };
}

const LARGE = 'run    1\n'.repeat(10_000);

it.each([0, 8192])(
  'with %i bytes left, a file, a draft and the settings stay whole, and the user is told',
  async (left) => {
    const disk = smallDisk();
    const path = join(disk.folder, 'in.a');
    fs.writeFileSync(path, LARGE);
    const served = await new Served(disk.home, disk.folder).connect();
    const draft = { id: 'a', name: 'in.a', path, text: 'run 2\n' };
    await served.call('keepDraft', draft);
    await served.call('setPreferences', { layout: 'old' });
    const save = { path, text: `${LARGE}run 3\n`, replaces: (await served.call('readFile', { path })).version };

    disk.fill(left);
    await expect(served.call('saveFile', save)).rejects.toThrow(`${path} cannot be written, as the disk is full.`);
    await expect(served.call('keepDraft', { ...draft, text: LARGE })).rejects.toThrow(
      /in\.a exist only in this window.*disk is full/,
    );
    await expect(served.call('setPreferences', { layout: LARGE })).rejects.toThrow(/settings\.json.*disk is full/);
    expect(disk.lampion('format', 'in.a')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('disk is full'),
    });
    expect(fs.readFileSync(path, 'utf8') === LARGE).toBe(true);
    expect(fs.readdirSync(disk.folder)).toEqual(['in.a']);
    expect(await served.call('start')).toMatchObject({ drafts: [draft], preferences: { layout: 'old' } });

    disk.empty();
    expect((await served.call('saveFile', save)).saved).toBe(true);
  },
);

it('a run that fills the disk ends with the cause and keeps its rows, and the next one works once there is room', async () => {
  const disk = smallDisk();
  const served = await new Served(disk.home, disk.folder).connect();
  disk.fill(2 ** 20);
  const { id, error, rowCount } = await served.ended(await served.startRun(ENDLESS_ROWS));
  expect(error.message).toMatch(/output cannot be stored.*disk.* is full/);
  expect(rowCount).toBeGreaterThan(0);
  expect(await served.call('listRuns', { limit: 9 })).toMatchObject([{ status: 'failed', rowCount }]);
  expectRowsKept(await served.stored(id), rowCount);

  disk.empty();
  expect((await served.ended(await served.startRun(melt('run 100')))).status).toBe('finished');
  await served.end();
  expect(JSON.parse(disk.lampion('history', 'list', '--json').stdout)).toMatchObject([
    { rowCount: 3 },
    { status: 'failed', error, rowCount },
  ]);
  expectSoundHistory(disk.home);
});

it.each(['out.csv', 'out.zip'])('an export to %s that fills the disk leaves the earlier file', (name) => {
  const disk = smallDisk();
  const home = scratchFolder();
  fs.writeFileSync(join(home, 'in.a'), melt('thermo 1', 'run 300'));
  const lampion = (...args: string[]) =>
    spawnSync(LAMPION[0], [LAMPION[1], ...args], {
      cwd: home,
      env: { ...process.env, LAMPION_HOME: home },
      encoding: 'utf8',
    });
  lampion('run', 'in.a', '--threads', '1');
  const path = join(disk.folder, name);
  fs.writeFileSync(path, 'earlier');
  disk.fill(4096);
  expect(lampion('history', 'export', 'last', '--output', path)).toMatchObject({
    status: 1,
    stderr: `ERROR: ${path} cannot be written, as the disk is full.\n`,
  });
  expect([fs.readdirSync(disk.folder), fs.readFileSync(path, 'utf8')]).toEqual([[name], 'earlier']);

  disk.empty();
  expect(lampion('history', 'export', 'last', '--output', path).status).toBe(0);
  expect(fs.statSync(path).size).toBeGreaterThan(4096);
});

it.each(['SIGKILL', 'SIGTERM'] as const)(
  'after %s, Lampion starts on a full disk and loses nothing',
  async (signal) => {
    const disk = smallDisk();
    const first = await new Served(disk.home, disk.folder).connect();
    const draft = { id: 'a', name: 'in.a', text: 'run 2\n' };
    await first.call('keepDraft', draft);
    const id = await first.startRun(ENDLESS_ROWS);
    await until(() => first.runs.get(id).rowCount > 0);
    await first.end(signal);

    disk.fill();
    const second = await new Served(disk.home, disk.folder).connect();
    const { drafts, notices } = await second.call('start');
    expect(drafts).toEqual([draft]);
    // Only a kill leaves the files behind that SQLite needs room for.
    const statuses = (await second.call('listRuns', { limit: 9 })).map(({ status }) => status);
    if (signal === 'SIGKILL') expect([notices, statuses]).toEqual([[], ['interrupted']]);
    else expect(notices).toEqual([expect.stringMatching(/history cannot be opened.* full/)]);
    await second.end();

    disk.empty();
    const third = await new Served(disk.home, disk.folder).connect();
    expect(await third.call('start')).toMatchObject({ drafts: [draft], notices: [] });
    const stored = await third.stored(id);
    expect(stored.run.status).toBe('interrupted');
    expectRowsKept(stored, first.runs.get(id).rowCount);
    expectSoundHistory(disk.home);
  },
);

it.each([
  ['write_data out', 'whole'],
  ['write_restart out', 'whole'],
  ['write_dump all atom out', 'whole'],
  ['write_dump all image out.ppm type type', 'whole'],
  ['dump 1 all atom 1 out\nrun 50', 'growing'],
  ['dump 1 all atom 1 out.gz\nrun 50', 'growing'],
  ['dump 1 all dcd 1 out.dcd\nrun 50', 'growing'],
  ['dump 1 all netcdf 1 out.nc x y z\nrun 50', 'growing'],
  ['fix 2 all print 1 "step $(step) of many" file out screen no\nrun 900', 'growing'],
  ['log out\nthermo 1\nrun 200', 'growing'],
])('%j fails with the name of the file when the disk fills up', (commands, kind) => {
  const disk = smallDisk();
  const [name] = /\bout\S*/.exec(commands);
  fs.writeFileSync(join(disk.folder, 'in.a'), melt(commands));
  fs.writeFileSync(join(disk.folder, name), 'earlier');
  disk.fill(4096);
  const { status, stdout, stderr } = disk.lampion('-in', 'in.a', '-log', 'none');
  expect(stdout + stderr).toContain(`ERROR: Cannot write ${name}: the disk is full.`);
  expect(status).toBe(1);
  expect(fs.readdirSync(disk.folder)).toEqual(['in.a', name]);
  if (kind === 'whole') expect(fs.readFileSync(join(disk.folder, name), 'utf8')).toBe('earlier');
});
