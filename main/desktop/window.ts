import { BrowserWindow, dialog, nativeTheme, protocol, session, shell } from 'electron';
import { join } from 'node:path';
import { isManualUrl } from '../../language/service/manual.ts';
import { ROOT } from '../installation.ts';
import { BRIDGE_CHANNEL, DROP_CHANNEL } from '../protocol/bridge.ts';
import { messageOf } from '../protocol/failure.ts';
import type { Services } from '../services.ts';
import { windowFile } from '../window-files.ts';

const SCHEME = 'lampion';
const PAGE = `${SCHEME}://window/`;

/** Must be called before the app is ready. A scheme of our own gives the page an origin, which `file:` does not. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function createWindow(): BrowserWindow {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE) ? await windowFile(url.slice(PAGE.length)) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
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
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(({ url }) => {
    if (isManualUrl(url)) void shell.openExternal(url);
    return { action: 'deny' };
  });
  return window;
}

/** Loads the page and connects it to the services. */
export async function loadPage({ webContents }: BrowserWindow, services: Services): Promise<void> {
  const connection = services.connect((message) => {
    if (!webContents.isDestroyed()) webContents.send(BRIDGE_CHANNEL, message);
  });
  webContents.ipc.on(BRIDGE_CHANNEL, ({ senderFrame }, message: unknown) => {
    if (senderFrame?.url === PAGE && message instanceof Uint8Array) connection.receive(message).catch(console.error);
  });
  webContents.ipc.on(DROP_CHANNEL, ({ senderFrame }, path: unknown) => {
    try {
      if (senderFrame?.url === PAGE && typeof path === 'string' && path !== '') services.open(path);
    } catch (error) {
      dialog.showErrorBox('That cannot be opened', messageOf(error));
    }
  });
  webContents.on('destroyed', () => connection.close());
  // Drafts and runs live in the services, so a new page carries on where a crashed one was.
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom' || reason === 'killed') webContents.reload();
  });
  await webContents.loadURL(PAGE);
}
