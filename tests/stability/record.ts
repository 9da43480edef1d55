// `npm run fixtures`: rewrites the snapshots, and the stored files of the present version. Other versions' files stay.
import fs from 'node:fs';
import os from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { VERSION } from '../../engine/version.ts';
import { openSqlite } from '../../main/history/sqlite.ts';
import { ROOT } from '../../main/installation.ts';
import { preferencesSchema } from '../../main/protocol/calls.ts';
import { Drafts } from '../../main/workspace/drafts.ts';
import { Settings } from '../../main/workspace/settings.ts';
import { ENDLESS, melt } from '../e2e/scripts.ts';
import { scratchFolder } from '../main/scratch.ts';
import { Served, until } from '../support/served.ts';
import { simulate } from '../support/simulate.ts';
import { DRAFT, FAILED_SCRIPT, FINISHED_SCRIPT, RESTART_SCRIPT, SNAPSHOTS, STORED } from './formats.ts';
import { INTERFACES } from './interfaces.ts';

/** Some value that fits a preference. */
function sampleOf({ enum: choices, type, maximum = 2 }) {
  return (
    choices?.at(-1) ?? { boolean: true, integer: maximum, number: maximum, string: 'mpi', array: [], object: {} }[type]
  );
}

/** Gives a folder an invented name of the same length, so that binary records keep their layout. */
function disguised(bytes: Buffer, folder: string) {
  const stored = Buffer.from(folder).toString('latin1');
  return Buffer.from(bytes.toString('latin1').replaceAll(stored, '/scripts/'.padEnd(stored.length, 'x')), 'latin1');
}

const WRITERS = {
  async 'history.sqlite.gz'(home: string, folder: string) {
    const served = await new Served(home, folder).connect();
    await served.ended(await served.startRun(FINISHED_SCRIPT));
    await served.call('remarkOnRun', { id: 1, remarks: { title: 'A melt', notes: 'For good', pinned: true } });
    await served.ended(await served.startRun(FAILED_SCRIPT));
    const id = await served.startRun(melt('run 50', 'thermo 0', ENDLESS));
    await until(() => served.runs.get(id).rowCount === 3);
    await served.end('SIGKILL');
    const database = openSqlite(join(home, 'history.sqlite'));
    database.exec('VACUUM');
    database.pragma('wal_checkpoint(TRUNCATE)');
    database.close();
    return fs.readFileSync(database.name);
  },
  'settings.json'(home: string, folder: string) {
    const settings = new Settings(home);
    const { properties } = z.toJSONSchema(preferencesSchema);
    settings.setPreferences(
      Object.fromEntries(Object.entries(properties).map(([name, form]) => [name, sampleOf(form)])),
    );
    settings.setRecent(['/scripts/in.é']);
    settings.trust(folder);
    return fs.readFileSync(join(home, 'settings.json'));
  },
  'draft.json'(home: string) {
    const drafts = new Drafts(home);
    drafts.keep(DRAFT);
    drafts.close();
    return fs.readFileSync(join(home, 'drafts', fs.readdirSync(join(home, 'drafts'))[0]));
  },
  'melt.restart'(_home: string, directory: string) {
    simulate(RESTART_SCRIPT, { directory });
    return fs.readFileSync(join(directory, 'saved'));
  },
};

it.each(Object.entries(WRITERS))('%s is recorded', async (name, write) => {
  const folder = scratchFolder();
  const bytes = disguised(await write(scratchFolder(), folder), folder);
  expect([ROOT, `${os.tmpdir()}/`, `${os.homedir()}/`, 'lampion-'].filter((path) => bytes.includes(path))).toEqual([]);
  fs.mkdirSync(join(STORED, VERSION), { recursive: true });
  fs.writeFileSync(join(STORED, VERSION, name), name.endsWith('.gz') ? gzipSync(bytes) : bytes);
});

it.each(Object.entries(INTERFACES))('%s is recorded', (name, present) => {
  fs.writeFileSync(join(SNAPSHOTS, name), present());
});
