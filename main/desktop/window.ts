import { BrowserWindow, nativeTheme, type IpcMainEvent } from 'electron';
import { join } from 'node:path';
import { ROOT } from '../installation.ts';
import { BRIDGE_CHANNEL, DROP_CHANNEL } from '../protocol/bridge.ts';
import type { Connection, Services } from '../services.ts';
import { confirm, confirmLater } from './dialogs.ts';
import { isOurs, PAGE } from './session.ts';

/** A page that crashes again this soon would probably do so for ever. */
const RELAPSE_MILLISECONDS = 10_000;

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1280,
    height: 800,
    minWidth: 720,
    minHeight: 480,
    icon: join(ROOT, 'resources', 'icons', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff',
    webPreferences: {
      preload: join(ROOT, 'dist', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  // The page objects only if it has text that could not be stored. Electron would then refuse to close, in silence.
  window.webContents.on('will-prevent-unload', (event) => {
    const detail = 'It could not be stored as a draft. Save it to another disk, or it will be lost.';
    if (confirm(window, 'Some text exists only in this window', detail, 'Close Anyway')) event.preventDefault();
  });
  return window;
}

/** Quitting closes the window too, so it asks the same. */
export function askBeforeEndingRuns(window: BrowserWindow, services: Services): void {
  let state: 'open' | 'asking' | 'agreed' = 'open';
  const ask = async (count: number): Promise<void> => {
    const [subject, them] = count === 1 ? ['A run has', 'it'] : [`${count} runs have`, 'them'];
    const detail = `Closing Lampion ends ${them} at once. History keeps the output so far.`;
    state = 'asking';
    try {
      const agrees = await confirmLater(window, `${subject} not finished`, detail, 'End and Close');
      if (!agrees || window.isDestroyed()) return;
      state = 'agreed';
      window.close();
    } finally {
      if (state === 'asking') state = 'open';
    }
  };
  window.on('close', (event) => {
    if (state === 'agreed') {
      // The page may still refuse, and then the next attempt asks again.
      state = 'open';
      return;
    }
    const count = services.localRunCount;
    if (count === 0) return;
    event.preventDefault();
    if (state === 'open') ask(count).catch(console.error);
  });
}

/** Loads the page and connects it to the services. `open` is given the files that are dropped on it. */
export async function loadPage(window: BrowserWindow, services: Services, open: (path: string) => void): Promise<void> {
  const { webContents } = window;
  const connect = (): Connection =>
    services.connect((message) => {
      if (!webContents.isDestroyed()) webContents.send(BRIDGE_CHANNEL, message);
    });
  let connection = connect();
  const isFromPage = ({ senderFrame }: IpcMainEvent): boolean =>
    senderFrame?.parent === null && isOurs(senderFrame.url);
  webContents.ipc.on(BRIDGE_CHANNEL, (event, message: unknown) => {
    if (isFromPage(event) && message instanceof Uint8Array) connection.receive(message).catch(console.error);
  });
  webContents.ipc.on(DROP_CHANNEL, (event, path: unknown) => {
    if (isFromPage(event) && typeof path === 'string' && path !== '') open(path);
  });
  webContents.on('destroyed', () => connection.close());

  let lastCrash = -Infinity;
  // Drafts and runs live in the services, so a new page carries on where a crashed one was.
  const revive = (reason: string): void => {
    if (window.isDestroyed()) return;
    const isRelapse = performance.now() - lastCrash < RELAPSE_MILLISECONDS;
    const detail = `The cause: ${reason}. Your unsaved text and your runs are kept.`;
    if (isRelapse && confirm(window, 'The window has crashed again', detail, 'Quit', 'Try Again'))
      return window.destroy();
    lastCrash = performance.now();
    connection = connect();
    webContents.reload();
  };
  webContents.on('render-process-gone', (_event, { reason }) => {
    // The new page would take replies to the old one for its own.
    connection.close();
    // Chromium is still taking the old page down.
    setImmediate(revive, reason);
  });
  await webContents.loadURL(PAGE).catch((error: unknown) => {
    // To close the window while it loads is no failure.
    if (!window.isDestroyed()) throw error;
  });
}
