/** The entry of the desktop program. It only ties Electron to the services, which the web host shares. */
import { app, dialog } from 'electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { z } from 'zod';
import { explain } from '../explain.ts';
import { homeFolder } from '../installation.ts';
import { Services } from '../services.ts';
import { namedPaths } from './arguments.ts';
import { pickPath, showError } from './dialogs.ts';
import { loginEnvironment } from './login-environment.ts';
import { installMenu } from './menu.ts';
import { guardContents, prepareSession, registerScheme } from './session.ts';
import { spawnUtilityEngine } from './utility-engine.ts';
import { askBeforeEndingRuns, createWindow, loadPage } from './window.ts';

const home = homeFolder();
/** Paths can arrive before there is a window to show them. */
const waiting = namedPaths(process.argv, process.defaultApp === true);
let show = (paths: readonly string[]): void => void waiting.push(...paths);

async function start(): Promise<void> {
  const services = new Services({ home, spawnEngine: spawnUtilityEngine, pick: (asked) => pickPath(window, asked) });
  app.on('will-quit', () => services.close());
  prepareSession();
  const window = createWindow();
  askBeforeEndingRuns(window, services);
  installMenu((action) => services.push({ kind: 'action', action }));
  const open = (path: string): void => {
    try {
      services.open(path);
    } catch (error) {
      showError('Lampion cannot open this', explain(error));
    }
  };
  // A page starts with the one path that was opened last, and hears of the others once it listens.
  waiting.splice(0, 1).forEach(open);
  await loadPage(window, services, open);
  waiting.forEach(open);
  show = (paths) => {
    if (window.isDestroyed()) return;
    paths.forEach(open);
    if (window.isMinimized()) window.restore();
    window.focus();
  };
}

/** What was started from a terminal has the environment that the user wants, and on Windows every program has. */
async function completeEnvironment(): Promise<void> {
  if (!app.isPackaged || process.platform === 'win32' || isatty(0)) return;
  Object.assign(process.env, await loginEnvironment(process.env.SHELL || '/bin/sh'));
}

function fail(error: unknown): void {
  dialog.showErrorBox('Lampion cannot start', explain(error));
  app.exit(1);
}

function launch(): void {
  const chromium = join(home, 'chromium');
  mkdirSync(chromium, { recursive: true, mode: 0o700 });
  app.setPath('userData', chromium);
  app.setPath('sessionData', chromium);
  // Two Chromiums cannot share that folder, so a second start hands its paths to the first.
  if (!app.requestSingleInstanceLock({ paths: waiting })) return app.quit();
  app.on('second-instance', (_event, _argv, _folder, data) => {
    show(z.object({ paths: z.array(z.string()) }).safeParse(data).data?.paths ?? []);
  });
  app.on('open-file', (event, path) => {
    event.preventDefault();
    show([path]);
  });
  // Without it there is no WebGL where there is no GPU, as on a remote desktop. It is unsafe only for strangers' pages.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  if (process.platform === 'win32') app.setAppUserModelId('org.lampion.ide');
  registerScheme();
  app.on('web-contents-created', (_event, contents) => guardContents(contents));
  app.on('window-all-closed', () => app.quit());
  // Not awaited: Electron becomes ready only after this module has been evaluated.
  Promise.all([app.whenReady(), completeEnvironment()]).then(start).catch(fail);
}

try {
  launch();
} catch (error) {
  fail(error);
}
