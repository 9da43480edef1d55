/** Runs sandboxed, as one CommonJS file. The page gets a pipe for bytes, and nothing of Electron. */
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { BRIDGE_CHANNEL, type Bridge, DROP_CHANNEL } from '../protocol/bridge.ts';

const bridge: Bridge = {
  send: (message) => ipcRenderer.send(BRIDGE_CHANNEL, message),
  listen: (receive) => void ipcRenderer.on(BRIDGE_CHANNEL, (_event, message: Uint8Array) => receive(message)),
};

contextBridge.exposeInMainWorld('lampion', bridge);

interface Drop {
  readonly isTrusted: boolean;
  readonly dataTransfer: { readonly files: Iterable<File> } | null;
}

declare function addEventListener(type: 'drop', listener: (event: Drop) => void, capture: boolean): void;

// Only a real drop opens a file: the page can make up an event, but not a trusted one.
addEventListener(
  'drop',
  ({ isTrusted, dataTransfer }) => {
    for (const file of isTrusted ? (dataTransfer?.files ?? []) : []) {
      ipcRenderer.send(DROP_CHANNEL, webUtils.getPathForFile(file));
    }
  },
  true,
);
