/** The window over HTTP and the services over a WebSocket, on loopback only. */
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Services } from '../services.ts';
import { windowFile } from '../window-files.ts';
import { Gate } from './gate.ts';

const ADDRESS = '127.0.0.1';
const POLICY_VIOLATION = 1008;
/** A window this far behind is dropped. It connects again, and reads what it missed from the history. */
const MAX_UNSENT_BYTES = 2 ** 28;

export interface WebHost {
  /** With the token. */
  readonly url: string;
  /** An address that leads to `url` once. */
  launchUrl(): string;
  close(): void;
}

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

async function respond(gate: Gate, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (gate.redeem(request)) return void response.writeHead(303, { Location: `/${gate.token}/` }).end();
  const name = gate.admit(request);
  if (name === undefined) return refuse(response, 403, 'Open the whole address that Lampion printed when it started.');
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(response, 405, 'Method not allowed.');
  const file = await windowFile(name);
  if (!file) return refuse(response, 404, 'Not found.');
  response.writeHead(200, file.headers).end(file.body);
}

function attach(services: Services, socket: WebSocket): void {
  const connection = services.connect((message) => {
    if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
    else socket.send(message);
  });
  socket.on('message', (message: Buffer) => {
    connection.receive(message).catch(() => socket.close(POLICY_VIOLATION, 'Not a request.'));
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', () => connection.close());
}

/** Port 0 picks a free one. */
export async function startWebHost(services: Services, port: number): Promise<WebHost> {
  const gate = new Gate();
  const sockets = new WebSocketServer({ noServer: true });
  const server = createServer((request, response) => {
    respond(gate, request, response).catch(() => refuse(response, 500, "Lampion's own files cannot be read."));
  });
  server.on('upgrade', (request, stream, head) => {
    if (gate.admit(request) === 'socket' && request.headers.origin !== undefined) {
      sockets.handleUpgrade(request, stream, head, (socket) => attach(services, socket));
    } else {
      stream.on('error', () => stream.destroy());
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy());
    }
  });
  await once(server.listen(port, ADDRESS), 'listening');
  const origin = `http://${ADDRESS}:${(server.address() as AddressInfo).port}`;
  return {
    url: `${origin}/${gate.token}/`,
    launchUrl: () => `${origin}/${gate.issueTicket()}`,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
