/** The entry of the desktop program. It only ties Electron to the services, which the web host shares. */
import { app, dialog } from 'electron';
import { join } from 'node:path';
import { homeFolder } from '../installation.ts';
import { messageOf } from '../protocol/failure.ts';
import { Services } from '../services.ts';
import { pickPath } from './dialogs.ts';
import { installMenu } from './menu.ts';
import { spawnUtilityEngine } from './utility-engine.ts';
import { createWindow, loadPage, registerScheme } from './window.ts';

const home = homeFolder();
/** Unpackaged, the first argument that is not a switch is the app itself. */
const [target] = process.argv.filter((argument) => !argument.startsWith('-')).slice(app.isPackaged ? 1 : 2);
/** macOS names files through an event, which may come before the app is ready. */
const waiting = target ? [target] : [];
let open = (path: string): void => void waiting.push(path);

async function start(): Promise<void> {
  const window = createWindow();
  const services = new Services({ home, spawnEngine: spawnUtilityEngine, pick: (asked) => pickPath(window, asked) });
  app.on('will-quit', () => services.close());
  installMenu((action) => services.push({ kind: 'action', action }));
  open = (path) => {
    try {
      services.open(path);
    } catch (error) {
      dialog.showErrorBox('Lampion cannot open this', messageOf(error));
    }
  };
  for (const path of waiting) open(path);
  await loadPage(window, services);
}

app.setPath('sessionData', join(home, 'chromium'));
registerScheme();
app.on('open-file', (event, path) => {
  event.preventDefault();
  open(path);
});
app.on('window-all-closed', () => app.quit());
// Not awaited: Electron becomes ready only after this module has been evaluated.
app
  .whenReady()
  .then(start)
  .catch((error: unknown) => {
    dialog.showErrorBox('Lampion cannot start', messageOf(error));
    app.exit(1);
  });
