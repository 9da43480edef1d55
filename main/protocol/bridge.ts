/** What Electron's preload script gives the window as `window.lampion`. */
export interface Bridge {
  send(message: Uint8Array): void;
  listen(receive: (message: Uint8Array) => void): void;
}

export const BRIDGE_CHANNEL = 'lampion';
/** The path of a file that was dropped on the window. Only the preload script can send on it. */
export const DROP_CHANNEL = 'lampion-drop';
