// Every version must open what any earlier one has stored. The files of a released version never change.
import fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { VERSION } from '../../engine/version.ts';
import { History } from '../../main/history/history.ts';
import { openDatabase } from '../../main/history/open.ts';
import { MIGRATIONS } from '../../main/history/schema.ts';
import { openSqlite } from '../../main/history/sqlite.ts';
import { Drafts } from '../../main/workspace/drafts.ts';
import { Settings } from '../../main/workspace/settings.ts';
import { LAMMPS_TEMPERATURE } from '../e2e/scripts.ts';
import { scratchFolder, allEntries } from '../main/scratch.ts';
import { expectSoundHistory } from '../support/faults.ts';
import { simulate } from '../support/simulate.ts';
import { DRAFT, FAILED_SCRIPT, FINISHED_SCRIPT, STORED } from './formats.ts';

const VERSIONS = fs.readdirSync(STORED);
const read = (version: string, name: string) => fs.readFileSync(join(STORED, version, name));
const historyOf = (version: string) => gunzipSync(read(version, 'history.sqlite.gz'));

/** Where SQLite's header has `user_version`. */
const SCHEMA_OFFSET = 60;

it('the present version has its fixtures, with the present schema', () => {
  const remedy = 'Run `npm run fixtures` and commit. If this version has been released, raise its number first';
  expect(VERSIONS, remedy).toContain(VERSION);
  expect(historyOf(VERSION).readUInt32BE(SCHEMA_OFFSET), remedy).toBe(MIGRATIONS.length);
});

it.each(VERSIONS)(
  'the history of %s opens with every value of every table, and its runs read as they did',
  (version) => {
    const home = scratchFolder();
    const path = join(home, 'history.sqlite');
    fs.writeFileSync(path, historyOf(version));
    const old = openSqlite(path);
    const tables = old
      .prepare("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite*'")
      .pluck()
      .all();
    const rowsOf = (database) => tables.map((table) => database.prepare(`SELECT * FROM ${table}`).all());
    const before = rowsOf(old);
    old.close();
    const { database, notice } = openDatabase(path);
    expect(notice).toBeUndefined();
    expect(rowsOf(database)).toMatchObject(before);
    database.close();

    const history = new History(home);
    onTestFinished(() => history.close());
    expect(history.list(9)).toMatchObject([
      { status: 'interrupted', rowCount: 3 },
      { status: 'failed', error: { message: expect.stringContaining('furlongs'), place: { line: 1 } } },
      { status: 'finished', rowCount: 3 },
    ]);
    expect([history.script(1), history.script(2)]).toEqual([FINISHED_SCRIPT, FAILED_SCRIPT]);
    const entries = [...allEntries(history, 1)];
    const { columns } = entries.find(({ kind }) => kind === 'header');
    const values = entries.flatMap((entry) => (entry.kind === 'rows' ? [...entry.values] : []));
    expect(values.filter((_, i) => columns[i % columns.length].name === 'Temp')).toEqual(
      [0, 50, 100].map((step) => expect.closeTo(LAMMPS_TEMPERATURE[step], 7)),
    );
    expect(entries.map(({ text = '' }) => text).join('')).toContain('Total wall time');
    expect(entries.flatMap(({ frame }) => frame?.step ?? [])).toEqual([0, 100]);
    expect(history.create({ script: { name: 'new', text: '' }, directory: home }, 'embedded').id).toBe(4);
    history.delete(1);
    expectSoundHistory(home);
  },
);

it.each(VERSIONS)('the settings of %s open, and a change keeps all else', (version) => {
  const home = scratchFolder();
  const path = join(home, 'settings.json');
  fs.writeFileSync(path, read(version, 'settings.json'));
  const old = JSON.parse(String(read(version, 'settings.json')));
  const settings = new Settings(home);
  expect([settings.notice, settings.preferences]).toEqual([undefined, old.preferences]);
  settings.setPreferences({ fontSize: 11 });
  expect(JSON.parse(fs.readFileSync(path, 'utf8'))).toMatchObject({
    ...old,
    preferences: { ...old.preferences, fontSize: 11 },
  });
});

it.each(VERSIONS)('a draft of %s comes back', (version) => {
  const home = scratchFolder();
  fs.cpSync(join(STORED, version, 'draft.json'), join(home, 'drafts', 'draft.json'));
  const drafts = new Drafts(home);
  onTestFinished(() => drafts.close());
  expect(drafts.adopt()).toEqual([DRAFT]);
});

it.each(VERSIONS)('a run goes on from a restart file of %s', (version) => {
  const script = 'read_restart saved\nfix move all nve\nthermo_style custom step temp v_half\nrun 0';
  const { rows } = simulate(`variable half equal count(half)\n${script}`, {
    files: { saved: read(version, 'melt.restart') },
  });
  expect(rows).toEqual([{ Step: 50, Temp: expect.closeTo(LAMMPS_TEMPERATURE[50], 7), v_half: 128 }]);
});
