import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { History } from '../../main/history/history.ts';
import { MIGRATIONS, openDatabase } from '../../main/history/schema.ts';
import { LiveRun } from '../../main/runs/live-run.ts';
import { header, rows, scratchFolder } from './scratch.ts';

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
    expect([...second.allEntries(1)]).toEqual(entries);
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
    expect([...history.allEntries(1)].map((entry) => entry.kind === 'log' && entry.text[0]).join('')).toBe('012345678');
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
