/** What a page may load and do. */
import { protocol, session, shell, type WebContents } from 'electron';
import { isManualUrl } from '../../language/service/manual.ts';
import { messageOf } from '../protocol/failure.ts';
import { windowFile } from '../window-files.ts';
import { showError } from './dialogs.ts';

const SCHEME = 'lampion';
export const PAGE = `${SCHEME}://window/`;

/** For Copy and Paste in the window's own menus. */
const GRANTED = ['clipboard-sanitized-write', 'clipboard-read'];

/** An origin comes with or without its slash. */
export function isOurs(url = ''): boolean {
  return `${url}/`.startsWith(PAGE);
}

/** Must be called before the app is ready. A scheme of our own gives the page an origin, which `file:` does not. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function prepareSession(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = isOurs(url) ? await windowFile(new URL(url).pathname.slice(1)) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  const grants = (permission: string, url: string): boolean => GRANTED.includes(permission) && isOurs(url);
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler((_contents, permission, origin) => grants(permission, origin));
  defaultSession.setPermissionRequestHandler((_contents, permission, decide, { requestingUrl }) => {
    decide(grants(permission, requestingUrl));
  });
  // Electron asks where an export is to go, but has no list of downloads in which a failure would show.
  defaultSession.on('will-download', (_event, item) => {
    item.on('updated', (_updated, state) => state === 'interrupted' && item.cancel());
    item.once('done', (_done, state) => {
      const path = item.getSavePath();
      if (state !== 'completed' && path)
        showError(`${path} could not be written`, 'The disk may be full or protected.');
    });
  });
}

/** No page goes anywhere or opens anything, but for the manual of LAMMPS in the user's browser. */
export function guardContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(({ url }) => {
    if (isManualUrl(url)) {
      shell.openExternal(url).catch((error: unknown) => showError(`No browser could open ${url}`, messageOf(error)));
    }
    return { action: 'deny' };
  });
}
