// `lampion serve` in a process of its own, and the calls that a window makes to it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { openSqlite } from '../../main/history/sqlite.ts';
import { ROOT } from '../../main/installation.ts';
import { bytesToDoubles, pack, unpack } from '../../main/protocol/wire.ts';

export const LAMPION = [process.execPath, join(ROOT, 'dist', 'cli.js')];

export class ConnectionLost extends Error {}

/** Waits for a state, however slow the machine. */
export const until = <T>(state: () => T | Promise<T>) => vi.waitUntil(state, { timeout: 90_000, interval: 10 });

export class Served {
  /** The latest state of each run, as pushed. */
  readonly runs = new Map();
  url = '';
  private readonly child;
  private readonly exit;
  private readonly pending = new Map();
  private socket?: WebSocket;
  private lastId = 0;

  constructor(
    private readonly home: string,
    folder: string,
    [program, ...args] = LAMPION,
    env = process.env,
  ) {
    this.child = spawn(program, [...args, 'serve', folder], {
      env: { ...env, LAMPION_HOME: home },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.exit = once(this.child, 'exit');
    onTestFinished(() => this.end('SIGKILL'));
  }

  async connect() {
    for await (const line of createInterface(this.child.stdout))
      if ((this.url = /http:\S+/.exec(line)?.[0] ?? '')) break;
    if (!this.url) throw new Error('lampion serve ended without printing its address.');
    this.socket = new WebSocket(`${this.url}socket`, { origin: new URL(this.url).origin });
    this.socket.on('error', () => undefined);
    this.socket.on('close', () => this.pending.forEach(({ reject }) => reject(new ConnectionLost())));
    this.socket.on('message', (bytes) => {
      const message = unpack(bytes);
      if (message.kind === 'run') this.runs.set(message.update.run.id, message.update.run);
      if (message.kind === 'result') this.pending.get(message.id).resolve(message.result);
      if (message.kind === 'refusal') this.pending.get(message.id).reject(new Error(message.message));
    });
    await once(this.socket, 'open');
    return this;
  }

  call(method: string, input = {}) {
    return new Promise((resolve, reject) => {
      if (this.socket?.readyState !== WebSocket.OPEN) throw new ConnectionLost();
      this.pending.set(++this.lastId, { resolve, reject });
      this.socket.send(pack({ id: this.lastId, method, input }));
    });
  }

  async startRun(text: string): Promise<number> {
    return (await this.call('startRun', { name: 'in.test', text })).id;
  }

  /** The run, once it has ended. */
  ended(id: number) {
    return until(() => this.runs.get(id)?.status !== 'running' && this.runs.get(id));
  }

  /** A run as History has it, with one array for each thermo row. */
  async stored(id: number) {
    const { run } = await this.call('readRun', { id, from: 0 });
    // No call gives raw rows. This connection only reads, so it mends nothing that the services should have.
    const database = openSqlite(join(this.home, 'history.sqlite'), { readonly: true });
    const entries = database.prepare('SELECT kind, data FROM entries WHERE run_id = ? ORDER BY number').all(id);
    database.close();
    const rows: number[][] = [];
    let width = 0;
    for (const { kind, data } of entries) {
      if (kind === 'header') width = JSON.parse(String(data)).columns.length;
      if (kind !== 'rows') continue;
      const values = bytesToDoubles(data);
      for (let i = 0; i < values.length; i += width) rows.push([...values.subarray(i, i + width)]);
    }
    return { run, rows };
  }

  async end(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    await this.exit;
    await until(() => !this.socket || this.socket.readyState === WebSocket.CLOSED);
  }
}
