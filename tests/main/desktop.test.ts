// Our side of main/desktop/, against a stand-in for Electron. The end-to-end specs try the real one where it can start.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished, vi } from 'vitest';
import { namedPaths } from '../../main/desktop/arguments.ts';
import { loginEnvironment } from '../../main/desktop/login-environment.ts';
import { History } from '../../main/history/history.ts';
import { ACTION_IDS } from '../../main/protocol/actions.ts';
import { BRIDGE_CHANNEL } from '../../main/protocol/bridge.ts';
import { pack, unpack } from '../../main/protocol/wire.ts';
import { RunManager } from '../../main/runs/manager.ts';
import { until } from '../support/served.ts';
import { scratchFolder } from './scratch.ts';

const emitter = (...methods: string[]) =>
  Object.assign(new EventEmitter(), Object.fromEntries(methods.map((name) => [name, vi.fn()])));

function standIn() {
  const app = emitter('setPath', 'setAppUserModelId', 'quit', 'exit', 'requestSingleInstanceLock', 'whenReady');
  app.requestSingleInstanceLock.mockReturnValue(true);
  app.whenReady.mockResolvedValue();
  Object.assign(app, { commandLine: emitter('appendSwitch') });
  const contents = Object.assign(emitter('send', 'loadURL', 'reload', 'isDestroyed', 'setWindowOpenHandler'), {
    ipc: emitter(),
  });
  const window = Object.assign(emitter('isDestroyed', 'isMinimized', 'focus', 'destroy', 'close'), {
    webContents: contents,
  });
  return {
    app,
    contents,
    window,
    BrowserWindow: Object.assign(
      vi.fn(function () {
        app.emit('web-contents-created', {}, contents);
        return window;
      }),
      { getAllWindows: () => [window] },
    ),
    Menu: emitter('buildFromTemplate', 'setApplicationMenu'),
    dialog: emitter('showErrorBox', 'showMessageBox', 'showMessageBoxSync'),
    protocol: emitter('registerSchemesAsPrivileged', 'handle'),
    session: { defaultSession: emitter('setPermissionCheckHandler', 'setPermissionRequestHandler') },
    shell: { openExternal: vi.fn(async () => undefined) },
    nativeTheme: {},
  };
}

it.each([
  [['lampion', '--no-sandbox', 'in.a'], false],
  [['electron', '--inspect=0', '/the/app', 'in.a'], true],
  [['lampion', pathToFileURL('in.a').href], false],
])('%j names a file', (argv, namesApp) => {
  expect(namedPaths(argv, namesApp)).toEqual([resolve('in.a')]);
});

it.skipIf(process.platform === 'win32')(
  "the login shell's variables are found among what its start-up files print",
  async () => {
    const home = scratchFolder();
    fs.writeFileSync(join(home, '.bash_profile'), `printf 'A=welcome'\nexport PATH=/conda/bin:$PATH NOTE='a=b\né'\n`);
    vi.stubEnv('HOME', home);
    onTestFinished(() => void vi.unstubAllEnvs());
    const found = await loginEnvironment('bash', 60_000);
    expect([found.PATH.split(':')[0], found.NOTE, found.A, found.PWD]).toEqual([
      '/conda/bin',
      'a=b\né',
      undefined,
      undefined,
    ]);
    expect(await loginEnvironment(join(home, 'no shell'))).toEqual({});
    fs.writeFileSync(join(home, '.bash_profile'), 'exec sleep 600\n');
    expect(await loginEnvironment('bash', 50)).toEqual({});
  },
);

it.skipIf(process.platform === 'win32')(
  'a killed utility process takes its shell command along, and is sent nothing more',
  async () => {
    const child = Object.assign(spawn('sh', ['-c', "sh -c 'echo started; exec sleep 600' & wait"]), {
      postMessage: vi.fn(),
    });
    vi.doMock('electron', () => ({ utilityProcess: { fork: () => child } }));
    onTestFinished(() => void vi.resetModules());
    const engine = (await import('../../main/desktop/utility-engine.ts')).spawnUtilityEngine();
    engine.onExit(() => engine.send({ kind: 'stop' }));
    await once(child.stdout, 'data');
    engine.kill();
    // The command holds the pipes for as long as it lives.
    await once(child, 'close');
    expect(child.postMessage).not.toHaveBeenCalled();
  },
);

it('the desktop program opens what it is given, serves its page alone, and outlives a crash of the page', async () => {
  const electron = standIn();
  const { app, contents, window, dialog } = electron;
  const folder = scratchFolder();
  const files = ['é 1.lmp', '2.lmp', '3.lmp', '4.lmp'].map((name) => join(folder, name));
  for (const file of files) fs.writeFileSync(file, 'run 0\n');
  const { argv } = process;
  process.argv = ['lampion', pathToFileURL(files[0]).href];
  vi.stubEnv('LAMPION_HOME', join(folder, 'home'));
  vi.doMock('electron', () => electron);
  onTestFinished(() => {
    app.emit('will-quit');
    process.argv = argv;
    vi.unstubAllEnvs();
  });
  const isPrevented = (target, event: string, ...args) => {
    const preventDefault = vi.fn();
    target.emit(event, { preventDefault }, ...args);
    return preventDefault.mock.calls.length > 0;
  };
  const received = () => contents.send.mock.calls.map(([, message]) => unpack(message));
  const opened = () => received().flatMap((message) => message.opened?.file ?? []);
  const ask = (id: number, url: string, parent = null) =>
    contents.ipc.emit(BRIDGE_CHANNEL, { senderFrame: { url, parent } }, pack({ id, method: 'start', input: {} }));

  contents.loadURL.mockImplementation(async (url) => {
    ask(1, url);
    expect(isPrevented(app, 'open-file', files[1])).toBe(true);
  });
  await import('../../main/desktop/main.ts');
  await until(() => received().length === 2);
  expect(dialog.showErrorBox).not.toHaveBeenCalled();
  expect(received().find(({ id }) => id === 1).result.opened.file).toBe(files[0]);
  app.emit('second-instance', {}, [], '/', { paths: [files[2], `${files[2]}.gone`] });
  app.emit('open-file', { preventDefault() {} }, files[3]);
  expect(opened()).toEqual(files.slice(1));
  expect(dialog.showMessageBox.mock.calls).toEqual([
    [window, expect.objectContaining({ detail: expect.stringContaining('does not exist') })],
  ]);

  expect(electron.BrowserWindow.mock.lastCall[0].webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  const items = electron.Menu.buildFromTemplate.mock.lastCall[0].flatMap(({ submenu = [] }) => submenu);
  for (const { click } of items) click?.();
  expect(
    received()
      .flatMap(({ action }) => action ?? [])
      .sort(),
  ).toEqual([...ACTION_IDS].sort());

  const [page] = contents.loadURL.mock.lastCall;
  const [, serve] = electron.protocol.handle.mock.lastCall;
  expect((await serve({ url: page })).headers.get('Content-Security-Policy')).toContain("default-src 'none'");
  for (const url of [`${page}..%2Fcli.js`, 'lampion://windows/']) expect((await serve({ url })).status).toBe(404);
  const [permits] = electron.session.defaultSession.setPermissionCheckHandler.mock.lastCall;
  expect([
    permits(null, 'clipboard-read', page),
    permits(null, 'media', page),
    permits(null, 'clipboard-read', 'null'),
  ]).toEqual([true, false, false]);
  expect(isPrevented(contents, 'will-navigate')).toBe(true);
  const [openWindow] = contents.setWindowOpenHandler.mock.lastCall;
  const manual = 'https://docs.lammps.org/run.html';
  for (const url of ['file:///', manual]) expect(openWindow({ url })).toEqual({ action: 'deny' });
  expect(electron.shell.openExternal.mock.calls).toEqual([[manual]]);

  expect([window.listenerCount('close'), isPrevented(window, 'close')]).toEqual([1, false]);
  dialog.showMessageBoxSync.mockReturnValueOnce(0).mockReturnValue(1);
  expect([isPrevented(contents, 'will-prevent-unload'), isPrevented(contents, 'will-prevent-unload')]).toEqual([
    false,
    true,
  ]);

  ask(2, page);
  contents.emit('render-process-gone', {}, { reason: 'oom' });
  await until(() => contents.reload.mock.calls.length === 1);
  ask(3, 'about:blank');
  ask(4, page, {});
  ask(5, page);
  await until(() => received().some(({ id }) => id === 5));
  expect(received().flatMap(({ id }) => id ?? [])).toEqual([1, 5]);
  contents.emit('render-process-gone', {}, { reason: 'oom' });
  await until(() => window.destroy.mock.calls.length === 1);
});

it('closing asks before it ends a run, but not about a job that lives on', async () => {
  const electron = standIn();
  const { window, dialog } = electron;
  vi.resetModules();
  vi.doMock('electron', () => electron);
  onTestFinished(() => void vi.resetModules());
  const history = new History(scratchFolder());
  onTestFinished(() => history.close());
  const runs = new RunManager(history, { trusts: () => false, trust: vi.fn() }, vi.fn());
  const start = () =>
    runs.start(
      { name: 'any', start: () => emitter('stop', 'kill') },
      { script: { name: 'in', text: '' }, directory: '/' },
    ).id;
  (await import('../../main/desktop/window.ts')).askBeforeEndingRuns(window, {
    get localRunCount() {
      return runs.localCount;
    },
  });
  const closes = () => {
    const preventDefault = vi.fn();
    window.emit('close', { preventDefault });
    return preventDefault.mock.calls.length === 0;
  };
  window.close.mockImplementation(closes);
  const answers: ((reply: { response: number }) => void)[] = [];
  dialog.showMessageBox.mockImplementation(() => new Promise((resolve) => answers.push(resolve)));
  const answer = async (button: string) => {
    answers.at(-1)({ response: dialog.showMessageBox.mock.lastCall[1].buttons.indexOf(button) });
    await new Promise(setImmediate);
  };

  runs.receive(start(), [{ kind: 'checkpoint', state: '{}' }]);
  expect([closes(), answers.length]).toEqual([true, 0]);

  const id = start();
  expect([closes(), closes(), answers.length]).toEqual([false, false, 1]);
  expect(dialog.showMessageBox.mock.lastCall[1].message).toBe('A run has not finished');
  await answer('Cancel');
  expect(window.close).not.toHaveBeenCalled();

  expect(closes()).toBe(false);
  await answer('End and Close');
  expect(window.close.mock.results.map(({ value }) => value)).toEqual([true]);
  // As when the page has refused to close.
  expect([closes(), answers.length]).toEqual([false, 3]);
  await answer('Cancel');

  runs.receive(id, [{ kind: 'finished', outcome: 'finished' }]);
  expect(closes()).toBe(true);
});
