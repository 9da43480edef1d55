import fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { pack, unpack } from '../../main/protocol/wire.ts';
import { forkEngine } from '../../main/runs/embedded/fork.ts';
import { Services, type Host } from '../../main/services.ts';
import { scratchFolder } from './scratch.ts';

/** The services as the window sees them, with a folder open. */
function connect(host: Partial<Host> = {}, open = true) {
  const { home = scratchFolder() } = host;
  const services = new Services({ home, spawnEngine: forkEngine, ...host });
  onTestFinished(() => services.close());
  const folder = scratchFolder();
  if (open) services.open(folder);
  let reply;
  const connection = services.connect((message) => (reply = unpack(message)));
  const call = async (method: string, input: unknown) => {
    await connection.receive(pack({ id: 1, method, input }));
    if (reply.kind === 'refusal') throw new Error(reply.message);
    return reply.result;
  };
  return { call, folder, home, close: () => services.close() };
}

describe('files', () => {
  const FORMS = {
    'UTF-8 · LF': (text) => Buffer.from(text),
    'UTF-8 with BOM · CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    'UTF-8 · CR': (text) => Buffer.from(text.replaceAll('\n', '\r')),
    'UTF-16LE with BOM · LF': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE · LF': (text) => Buffer.from(text, 'utf16le').swap16(),
    'Windows-1252 · LF': (text) => Buffer.from(text, 'latin1'),
    'UTF-8 · LF · gzip': (text) => gzipSync(text),
  };

  it.each(Object.entries(FORMS))('are read, and saved again, as %s', async (format, store) => {
    const { call, folder } = connect();
    const path = join(folder, 'in.a');
    fs.writeFileSync(path, store('# Å\nrun 1\n'));
    const file = await call('readFile', { path });
    expect(file).toMatchObject({ text: '# Å\nrun 1\n', format });
    await call('saveFile', { path, text: '# é\nrun 2', replaces: file.version });
    expect(fs.readFileSync(path)).toEqual(store('# é\nrun 2'));
  });

  it('turn into UTF-8, with a remark, rather than lose a character', async () => {
    const { call, folder } = connect();
    const path = join(folder, 'in.a');
    fs.writeFileSync(path, '# Å', 'latin1');
    const { version } = await call('readFile', { path });
    expect((await call('saveFile', { path, text: '# σ', replaces: version })).remark).toContain('now UTF-8');
    expect(fs.readFileSync(path, 'utf8')).toBe('# σ');
  });

  it('that hold no text are refused by name', async () => {
    const { call, folder } = connect();
    fs.writeFileSync(join(folder, 'restart'), Buffer.from([76, 0, 0, 0, 1, 2, 0, 0]));
    await expect(call('readFile', { path: join(folder, 'restart') })).rejects.toThrow('restart is not a text file');
    await expect(call('readFile', { path: join(folder, 'gone') })).rejects.toThrow('gone does not exist');
  });

  it('outside what was opened are out of reach, also through .. or a link', async () => {
    const { call, folder } = connect();
    const outside = scratchFolder();
    fs.writeFileSync(join(outside, 'notes'), 'private');
    fs.symlinkSync(outside, join(folder, 'link'), 'junction');
    for (const path of [
      join(outside, 'notes'),
      `${folder}/../notes`,
      `${folder}-2`,
      join(folder, 'link', 'notes'),
      join(folder, 'link', 'new'),
    ]) {
      await expect(call('readFile', { path })).rejects.toThrow('outside');
      await expect(call('saveFile', { path, text: '' })).rejects.toThrow('outside');
      await expect(call('keepDraft', { id: 'a', name: 'a', text: '', path })).rejects.toThrow('outside');
      await expect(call('startRun', { name: 'a', text: '', path })).rejects.toThrow('outside');
    }
    expect(fs.readdirSync(outside)).toEqual(['notes']);
  });

  it("are chosen on the desktop through the system's dialog alone", async () => {
    const chosen = scratchFolder();
    const { call } = connect({ pick: async () => chosen });
    await expect(call('browse', { path: chosen })).rejects.toThrow("system's dialog");
    await expect(call('picked', { kind: 'folder', path: chosen })).rejects.toThrow("system's dialog");
    await call('pick', { kind: 'folder' });
    expect((await call('listFolder', { path: chosen })).entries).toEqual([]);
  });
});

it('a draft comes back with access to its file, once the instance that it was typed in has ended', async () => {
  const first = connect();
  const draft = { id: '../a', name: 'in.a', path: join(first.folder, 'in.a'), text: 'run 5' };
  await first.call('keepDraft', draft);
  const { call } = connect({ home: first.home }, false);
  expect((await call('start', {})).drafts).toEqual([]);
  expect((await first.call('start', {})).drafts).toEqual([draft]);
  first.close();
  expect((await call('start', {})).drafts).toEqual([draft]);
  expect((await connect({ home: first.home }).call('start', {})).drafts).toEqual([]);
  expect((await call('saveFile', { path: draft.path, text: draft.text })).saved).toBe(true);
  await call('dropDraft', { id: draft.id });
  expect((await call('start', {})).drafts).toEqual([]);
});

it('a damaged draft is set aside and one of a newer version is left, each with a notice', async () => {
  const { call, home } = connect();
  const drafts = join(home, 'drafts');
  fs.mkdirSync(drafts);
  fs.writeFileSync(join(drafts, 'a.json'), '{ "version": 1, "draft": { "text": "run');
  fs.writeFileSync(join(drafts, 'b.json'), '{ "version": 99 }');
  expect((await call('start', {})).notices).toEqual([
    expect.stringContaining('a.json.damaged'),
    expect.stringContaining('newer'),
  ]);
  expect(fs.readdirSync(drafts)).toEqual([expect.stringContaining('a.json.damaged'), 'b.json']);
});

it('saving keeps the mode of a file and a link to it, and clears away what a killed save left', async () => {
  const { call, folder } = connect();
  const [file, path, left] = ['in.a', 'link', '.lampion-0123456789ab.part'].map((name) => join(folder, name));
  fs.writeFileSync(file, 'run 1', { mode: 0o750 });
  const { mode } = fs.statSync(file);
  fs.symlinkSync(file, path);
  fs.writeFileSync(left, 'ru');
  fs.utimesSync(left, 0, 0);
  await call('saveFile', { path, text: 'run 2', replaces: (await call('readFile', { path })).version });
  expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mode]).toEqual(['run 2', mode]);
  expect(fs.readdirSync(folder)).toEqual(['in.a', 'link']);
});

it('damaged settings are set aside, and settings of a newer version survive a change', async () => {
  const home = scratchFolder();
  const path = join(home, 'settings.json');
  fs.writeFileSync(path, '{ "preferences": ');
  const { call } = connect({ home });
  expect((await call('start', {})).notices).toEqual([expect.stringContaining('settings.json.damaged')]);
  fs.writeFileSync(path, '{ "recent": [],, }');
  await expect(call('setPreferences', { theme: 'dark' })).rejects.toThrow('has a mistake');
  fs.writeFileSync(path, '{ "profiles": [1] }');
  await call('setPreferences', { theme: 'dark' });
  expect(JSON.parse(fs.readFileSync(path, 'utf8'))).toMatchObject({ profiles: [1], preferences: { theme: 'dark' } });
});

it.each([
  ['constructor', {}],
  ['readFile', { path: 7 }],
  ['readFile', { path: 'a\0b' }],
  ['readRun', { id: '1 OR 1', from: 0 }],
  ['startRun', { name: 'a', text: '', directory: '/' }],
])('a message that does not fit the protocol is refused: %s %j', async (method, input) => {
  await expect(connect().call(method, input)).rejects.toThrow('Invalid request');
});
