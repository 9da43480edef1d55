/**
 * One shell on the cluster, or on this host, that runs a script at a time. A single login serves a whole job, and the
 * user's own login shell, which may be csh or fish, is given no word that would need quoting.
 */
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import type { Profile } from '../../protocol/profiles.ts';
import { wordsIn } from '../lammps/command-line.ts';

const SSH_OPTIONS = [
  // No password is asked for, and a silent line counts as dead after a minute.
  ...['BatchMode=yes', 'ConnectTimeout=20', 'ServerAliveInterval=15', 'ServerAliveCountMax=4'],
  // What the user has configured for a terminal would clash with our command, or with the ports that a terminal holds.
  ...['RemoteCommand=none', 'ClearAllForwardings=yes', 'ForwardX11=no'],
];
const MAX_COMPLAINT_CHARACTERS = 2000;

/** Trying again may help. */
export class ConnectionLost extends Error {}

export interface Answer {
  readonly status: number;
  readonly output: Buffer;
  readonly errors: string;
}

/**
 * A request is a line with two lengths, the script and its input. An answer is the script's output, the mark, its
 * status and errors, and the mark again. The loop is one line, so that the shell never reads a request as commands, and
 * input that the script leaves is drained. The first answer has what the login printed.
 */
function server(mark: string): string {
  const answer = `printf '${mark}%s %s${mark}'`;
  const perform = `{ errors=$( (eval "$script") 2>&1 1>&3 3>&- ); status=$?; } 3>&1; cat >/dev/null`;
  return `${answer} 0 ''; while read -r length size; do script=$(head -c "$length"); head -c "$size" | { ${perform}; ${answer} "$status" "$errors"; }; done; exit\n`;
}

function commandOf({ host, ssh = 'ssh' }: Profile): string[] {
  if (host === undefined) return ['bash', '-s'];
  return [...wordsIn(ssh), '-T', ...SSH_OPTIONS.flatMap((option) => ['-o', option]), '--', host, 'bash -l -s'];
}

export class Connection {
  private child?: ChildProcessWithoutNullStreams;
  private readonly mark = randomUUID();
  private chunks: Buffer[] = [];
  private waiting?: { resolve(answer: Answer): void; reject(error: Error): void };
  private isClosed = false;

  constructor(private readonly profile: Profile) {}

  /** Connects first, if need be. One at a time. */
  async run(script: string, input: Uint8Array = new Uint8Array()): Promise<Answer> {
    if (this.isClosed) throw new ConnectionLost('The connection was closed.');
    if (!this.child) await this.exchange(this.connect(), [server(this.mark)]);
    if (!this.child) throw new ConnectionLost('The connection was closed.');
    // A script that a dropped connection has cut short lacks its closing brace, so none of it runs.
    const text = Buffer.from(`{ ${script}\n}`);
    return this.exchange(this.child, [`${text.length} ${input.length}\n`, text, input]);
  }

  /** The output of a script that must succeed. */
  async output(script: string, input?: Uint8Array): Promise<Buffer> {
    const { status, output, errors } = await this.run(script, input);
    if (status !== 0) throw new Error(errors.trim() || `A command on the cluster ended with code ${status}.`);
    return output;
  }

  close(): void {
    this.isClosed = true;
    this.child?.kill();
    this.drop('The connection was closed.');
  }

  private exchange(child: ChildProcessWithoutNullStreams, parts: (string | Uint8Array)[]): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      for (const part of parts) child.stdin.write(part);
    });
  }

  private connect(): ChildProcessWithoutNullStreams {
    const [program, ...args] = commandOf(this.profile);
    // In a group of its own, it survives the Ctrl+C after which it must still cancel the job.
    const child = spawn(program, args, { detached: process.platform !== 'win32', windowsHide: true });
    this.child = child;
    let complaint = '';
    const lose = (cause: string): unknown => this.child === child && this.drop(cause);
    child.stdin.on('error', () => undefined);
    child.stdout.on('data', (chunk: Buffer) => this.child === child && this.receive(chunk));
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      complaint = (complaint + text).slice(-MAX_COMPLAINT_CHARACTERS);
    });
    child.on('error', () => lose(`There is no program ${program}.`));
    // A ControlPersist master that ssh has left behind holds the pipes open, so `close` may never come.
    child.on('exit', () => setTimeout(() => lose(complaint.trim().split('\n').at(-1) || 'The connection ended.'), 100));
    return child;
  }

  private drop(cause: string): void {
    const { child, waiting } = this;
    this.child = this.waiting = undefined;
    this.chunks = [];
    for (const pipe of child?.stdio ?? []) pipe?.destroy();
    waiting?.reject(new ConnectionLost(cause));
  }

  private receive(chunk: Buffer): void {
    const { mark, chunks, waiting } = this;
    chunks.push(chunk);
    // Only an answer's end makes it worth joining what may be megabytes.
    if (chunk.length >= mark.length && chunk.toString('latin1', chunk.length - mark.length) !== mark) return;
    const all = Buffer.concat(chunks);
    this.chunks = [all];
    const first = all.indexOf(mark);
    const last = first < 0 ? -1 : all.indexOf(mark, first + mark.length);
    if (last < 0) return;
    const trailer = all.toString('utf8', first + mark.length, last);
    const errors = trailer.slice(trailer.indexOf(' ') + 1);
    this.chunks = [];
    this.waiting = undefined;
    waiting?.resolve({ status: Number.parseInt(trailer), output: all.subarray(0, first), errors });
  }
}
