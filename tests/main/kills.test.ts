// 80 of the 100 kills at random moments. The window's are in tests/e2e/kills.spec.ts.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { History } from '../../main/history/history.ts';
import { LAMMPS_TEMPERATURE, melt } from '../e2e/scripts.ts';
import { ENDLESS_ROWS, expectRowsKept, expectSoundHistory, killsOf, randomNumbers } from '../support/faults.ts';
import { ConnectionLost, LAMPION, Served, until } from '../support/served.ts';
import { scratchFolder } from './scratch.ts';

const LONG = 600_000;

/** Long enough for a kill to fall within its writing. */
const edition = (n: number) => `# ${n}\n`.repeat(40_000);

/** Writes one edition after another to a file, a draft and the settings, and notes which were confirmed. */
class Typist {
  private readonly confirmed = { file: 0, draft: 0, layout: 0 };
  private sent = 0;

  constructor(private readonly path: string) {
    fs.writeFileSync(path, edition(0));
  }

  async typeUntilLost(served: Served) {
    try {
      for (let { version } = await served.call('readFile', { path: this.path }); ;) {
        const text = edition(++this.sent);
        await served.call('keepDraft', { id: 'draft', name: 'untitled.lmp', text });
        this.confirmed.draft = this.sent;
        ({ version } = (await served.call('saveFile', { path: this.path, text, replaces: version })).file);
        this.confirmed.file = this.sent;
        await served.call('setPreferences', { layout: text });
        this.confirmed.layout = this.sent;
      }
    } catch (error) {
      if (!(error instanceof ConnectionLost)) throw error;
    }
  }

  async expectNothingLost(served: Served) {
    const { drafts, preferences, notices } = await served.call('start');
    expect(notices).toEqual([]);
    const found = { file: fs.readFileSync(this.path, 'utf8'), draft: drafts[0]?.text, layout: preferences.layout };
    for (const [what, text = edition(0)] of Object.entries(found)) {
      const n = Number(/\d+/.exec(text));
      expect(text === edition(n), `the ${what} is whole`).toBe(true);
      expect(n, `the ${what}'s edition`).toBeGreaterThanOrEqual(this.confirmed[what]);
    }
  }
}

it('the services are killed while they run, save and keep drafts', { timeout: LONG }, async () => {
  const [home, folder, random] = [scratchFolder(), scratchFolder(), randomNumbers(20261)];
  const typist = new Typist(join(folder, 'in.saved'));
  let served = await new Served(home, folder).connect();
  for (let kill = 0; kill < killsOf(30); kill++) {
    const id = await served.startRun(ENDLESS_ROWS);
    if (random() < 0.75) await until(() => served.runs.get(id).rowCount > 0);
    const typing = typist.typeUntilLost(served);
    await sleep(250 * random());
    await served.end('SIGKILL');
    await typing;
    const shown = served.runs.get(id).rowCount;

    served = await new Served(home, folder).connect();
    await typist.expectNothingLost(served);
    const stored = await served.stored(id);
    expect(stored.run.status).toBe('interrupted');
    expectRowsKept(stored, shown);
    expectSoundHistory(home);
  }
  expect((await served.call('listRuns', { limit: 99 })).filter(({ rowCount }) => rowCount > 0).length).toBeGreaterThan(
    killsOf(30) / 2,
  );
});

it('the services are killed while they make a new history', { timeout: LONG }, async () => {
  const [folder, random] = [scratchFolder(), randomNumbers(20262)];
  for (let kill = 0; kill < killsOf(10); kill++) {
    const home = scratchFolder();
    const first = new Served(home, folder);
    await new Promise((changed) => {
      const watcher = fs.watch(home, () => changed(watcher.close()));
    });
    await sleep(30 * random() ** 2);
    await first.end('SIGKILL');
    const history = new History(home);
    expect(history.notice).toBeUndefined();
    expect(history.create({ script: { name: 'a', text: '' }, directory: folder }, 'embedded').id).toBe(1);
    history.close();
    expectSoundHistory(home);
  }
});

it('the engine is killed in two instances that share a history', { timeout: LONG }, async () => {
  const [home, folder] = [scratchFolder(), scratchFolder()];
  const instances = await Promise.all([0, 1].map(() => new Served(home, folder).connect()));
  const killEngines = async (served: Served, which: number) => {
    const [other, random] = [instances[1 - which], randomNumbers(20263 + 1000 * which)];
    const data = `data.${which}`;
    // Each turn rewrites a file that must always be whole.
    const script = melt('thermo 1', 'label again', `write_data ${data}`, 'run 5 post no', 'jump SELF again');
    for (let kill = 0; kill < killsOf(20); kill++) {
      const writes = kill % 2 === 1;
      const id = await served.startRun(writes ? script : ENDLESS_ROWS);
      const pid = await until(() => served.runs.get(id).activity.job);
      if (random() < 0.75) await until(() => served.runs.get(id).rowCount > 0);
      expect(await other.call('listRuns', { limit: 99 })).toContainEqual(
        expect.objectContaining({ id, status: 'running' }),
      );
      await sleep(200 * random());
      process.kill(Number(pid), 'SIGKILL');

      const { error, rowCount } = await served.ended(id);
      expect(error.message).toContain('ended unexpectedly');
      const stored = await other.stored(id);
      expect(stored.run.status).toBe('failed');
      if (!writes) expectRowsKept(stored, rowCount);
      if (writes && rowCount > 0) {
        expect(stored.rows).toHaveLength(rowCount);
        expect(fs.readFileSync(join(folder, data), 'utf8')).toMatch(/\nVelocities\n\n(\d+( \S+){3}\n){256}$/);
      }
    }
  };
  await Promise.all(instances.map(killEngines));
  expectSoundHistory(home);
});

it('four runs that start at once on a new history are all recorded', async () => {
  const [home, folder] = [scratchFolder(), scratchFolder()];
  fs.writeFileSync(join(folder, 'in.test'), melt('run 100'));
  const options = { cwd: folder, env: { ...process.env, LAMPION_HOME: home } };
  await Promise.all([1, 2, 3, 4].map(() => promisify(execFile)(LAMPION[0], [LAMPION[1], 'run', 'in.test'], options)));
  const served = await new Served(home, folder).connect();
  for (const id of [1, 2, 3, 4]) expect((await served.stored(id)).rows[2][1]).toBeCloseTo(LAMMPS_TEMPERATURE[100], 7);
});
