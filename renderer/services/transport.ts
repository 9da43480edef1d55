/** The pipe for bytes between the window and the services: Electron's bridge, or a WebSocket. */
export interface Listener {
  opened(): void;
  received(message: Uint8Array): void;
  closed(): void;
}

export type Send = (message: Uint8Array<ArrayBuffer>) => void;

const RETRY_MILLISECONDS = 1000;

function openSocket(listener: Listener): Send {
  let socket: WebSocket;
  const connect = (): void => {
    // Relative, so that it carries the token of the page's own address.
    socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'));
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => listener.opened();
    socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => listener.received(new Uint8Array(data));
    socket.onclose = () => {
      listener.closed();
      setTimeout(connect, RETRY_MILLISECONDS);
    };
  };
  connect();
  return (message) => socket.send(message);
}

export function openTransport(listener: Listener): Send {
  const bridge = window.lampion;
  if (!bridge) return openSocket(listener);
  bridge.listen((message) => listener.received(message));
  queueMicrotask(() => listener.opened());
  return (message) => bridge.send(message);
}
