import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { requestAgain } from '../../main/history/again.ts';
import { History } from '../../main/history/history.ts';
import { openDatabase } from '../../main/history/open.ts';
import { MIGRATIONS } from '../../main/history/schema.ts';
import { ROOT } from '../../main/installation.ts';
import { LiveRun } from '../../main/runs/live-run.ts';
import { header, rows, scratchFolder, allEntries } from './scratch.ts';

const REQUEST = {
  script: { name: "it's; DROP TABLE runs", text: 'run 0 # é\n' },
  directory: '/a',
  variables: { t: ['1', '2'] },
};

function open(home: string) {
  const history = new History(home);
  onTestFinished(() => history.close());
  return history;
}

describe('History', () => {
  it('gives back a run after a restart, with every bit of its rows', () => {
    const home = scratchFolder();
    const first = open(home);
    const entries = [
      { kind: 'log', text: 'Å\n' } as const,
      header('Step', 'Temp'),
      rows(0, 0.1 + 0.2, 1, NaN, 2, -Infinity),
    ];
    const live = new LiveRun(first.create(REQUEST, 'embedded'));
    first.record(live.absorb([...entries, { kind: 'finished', outcome: 'finished' }]));
    first.close();

    const second = open(home);
    expect(second.list(10)).toMatchObject([
      { name: REQUEST.script.name, status: 'finished', rowCount: 3, variables: { t: ['1', '2'] } },
    ]);
    expect(second.script(1)).toBe(REQUEST.script.text);
    expect([...allEntries(second, 1)]).toEqual(entries);
  });

  it('reads a long run in pages that join up', () => {
    const history = open(scratchFolder());
    const entries = Array.from(
      { length: 9 },
      (_, i) => ({ kind: 'log', text: `${i}${i % 3 ? 'WARNING' : ''}${' '.repeat(1e6)}\n` }) as const,
    );
    history.record(new LiveRun(history.create(REQUEST, 'embedded')).absorb(entries));
    expect(history.entries(1, 0).map(({ kind }) => kind)).toEqual(['unread', 'log', 'log', 'unread', 'log']);
    expect(history.entries(1, 0)[0]).toEqual({ kind: 'unread', lineCount: 1, longestLine: 1_000_001 });
    expect([...allEntries(history, 1)].map((entry) => entry.kind === 'log' && entry.text[0]).join('')).toBe(
      '012345678',
    );
  });

  it("marks another instance's run as interrupted only once that instance has gone", () => {
    const home = scratchFolder();
    const owner = open(home);
    owner.create(REQUEST, 'embedded');
    const other = open(home);
    expect(other.list(1)[0].status).toBe('running');
    owner.close();
    expect(other.list(1)[0].status).toBe('interrupted');
  });

  it('deletes a run that has ended, gives back its space, and never reuses its number', () => {
    const home = scratchFolder();
    const history = open(home);
    const live = new LiveRun(history.create(REQUEST, 'embedded'));
    expect(() => history.delete(1)).toThrow('still going');
    history.record(
      live.absorb([
        { kind: 'log', text: 'row\n'.repeat(1e6) },
        { kind: 'finished', outcome: 'stopped' },
      ]),
    );
    history.delete(1);
    expect(history.create(REQUEST, 'embedded').id).toBe(2);
    history.close();
    expect(fs.statSync(join(home, 'history.sqlite')).size).toBeLessThan(100_000);
  });

  it('sets a damaged database aside', () => {
    const home = scratchFolder();
    fs.writeFileSync(join(home, 'history.sqlite'), 'This is not a database, whatever its name says.');
    const history = open(home);
    const aside = /kept as (.*), and/.exec(history.notice ?? '')?.[1] ?? '';
    expect(fs.readFileSync(aside, 'utf8')).toContain('not a database');
    expect(history.create(REQUEST, 'embedded').id).toBe(1);
  });
});

describe('a history with a bad page', () => {
  /** Three runs, of which the second has lost a page in the middle of its log. */
  function damagedHome(logLength: number) {
    const home = scratchFolder();
    const history = open(home);
    const logs = ['a'.repeat(20_000), 'b'.repeat(logLength), 'c'.repeat(20_000)];
    for (const text of logs) {
      const live = new LiveRun(history.create(REQUEST, 'embedded'));
      history.record(
        live.absorb([{ kind: 'log', text }, header('Step'), rows(0, 1), { kind: 'finished', outcome: 'finished' }]),
      );
    }
    history.close();
    const path = join(home, 'history.sqlite');
    const bytes = fs.readFileSync(path);
    const page = bytes.indexOf('b'.repeat(4092)) - 4;
    fs.writeFileSync(path, bytes.fill(0xff, page, page + 4096));
    return { home, bytes, logs };
  }

  function expectSalvaged({ home, bytes, logs }) {
    const history = open(home);
    const [, aside] = /kept as (.*), and .* 2 runs/.exec(history.notice ?? '') ?? [];
    expect(fs.readFileSync(aside).equals(bytes)).toBe(true);
    expect(history.list(9)).toMatchObject([{ id: 3, rowCount: 2 }, { id: 1 }]);
    expect([...allEntries(history, 3)]).toEqual([{ kind: 'log', text: logs[2] }, header('Step'), rows(0, 1)]);
    expect(open(home).notice).toBeUndefined();
  }

  it('is set aside as it is, and its whole runs are carried over', () => expectSalvaged(damagedHome(20_000)));

  it('that is too large to check at each start is set aside after a query has met the damage', () => {
    const damaged = damagedHome(2 ** 25);
    const env = { ...process.env, LAMPION_HOME: damaged.home };
    const show = spawnSync(process.execPath, [join(ROOT, 'dist/cli.js'), 'history', 'show', '2', '--log'], { env });
    expect(String(show.stderr)).toContain('The history is damaged');
    expectSalvaged(damaged);
  });

  it('opens whichever page it is, and the file is kept', () => {
    const { home, bytes } = damagedHome(20_000);
    for (let page = 0; page < bytes.length; page += 4096) {
      const folder = join(home, String(page));
      const worse = Buffer.from(bytes).fill(page % 255, page, page + 4096);
      fs.mkdirSync(folder);
      fs.writeFileSync(join(folder, 'history.sqlite'), worse);
      const history = open(folder);
      expect(fs.readFileSync(/kept as (.*), and/.exec(history.notice ?? '')?.[1] ?? '').equals(worse)).toBe(true);
      for (const { id, entryCount } of history.list(9)) expect([...allEntries(history, id)]).toHaveLength(entryCount);
      history.create(REQUEST, 'embedded');
    }
  });
});

describe('the schema', () => {
  const NEXT = [...MIGRATIONS, 'ALTER TABLE runs ADD COLUMN later TEXT'];

  it('migrates an older database and keeps its runs', () => {
    const home = scratchFolder();
    open(home).create(REQUEST, 'embedded');
    const { database } = openDatabase(join(home, 'history.sqlite'), NEXT);
    expect(database.pragma('user_version', { simple: true })).toBe(NEXT.length);
    expect(database.prepare('SELECT id, later FROM runs').all()).toEqual([{ id: 1, later: null }]);
    database.close();
  });

  it('leaves a newer database untouched', () => {
    const home = scratchFolder();
    const path = join(home, 'history.sqlite');
    openDatabase(path, NEXT).database.close();
    const before = fs.readFileSync(path);
    const history = open(home);
    history.create(REQUEST, 'embedded');
    expect(history.notice).toContain('newer Lampion');
    expect(fs.readFileSync(path).equals(before)).toBe(true);
  });
});

it.each([{ ranks: 4 }, { threads: 3 }, { dry: true }, {}])('a run with %j is repeated with just that', (manner) => {
  const home = scratchFolder();
  const request = { script: { name: 'in.a', text: 'run 0' }, directory: home, variables: { T: ['2'] }, ...manner };
  const history = new History(home);
  onTestFinished(() => history.close());
  expect(requestAgain(history, history.create(request, 'mpi').id)).toEqual(request);
});
