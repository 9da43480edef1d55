/** Runs sandboxed, as one CommonJS file. The page gets a pipe for bytes, and nothing of Electron. */
import { contextBridge, ipcRenderer } from 'electron';
import { BRIDGE_CHANNEL, type Bridge } from '../protocol/bridge.ts';

const bridge: Bridge = {
  send: (message) => ipcRenderer.send(BRIDGE_CHANNEL, message),
  listen: (receive) => void ipcRenderer.on(BRIDGE_CHANNEL, (_event, message: Uint8Array) => receive(message)),
};

contextBridge.exposeInMainWorld('lampion', bridge);
