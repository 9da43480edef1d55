/** Starts a program so that it can be ended together with everything that it has started. */
import { spawn, spawnSync, type ChildProcessByStdio } from 'node:child_process';
import fs from 'node:fs';
import type { Readable } from 'node:stream';
import { namesIn } from '../name-patterns.ts';

const IS_WINDOWS = process.platform === 'win32';

/** Ends the group `$0` and removes the folder `$1` if its input closes with no line on it, as when Lampion dies. */
const WATCHDOG = 'read -r _ || { kill -TERM "-$0"; rm -rf -- "$1"; }';

function parentsByProcess(): [pid: number, parent: number][] {
  if (process.platform !== 'linux') {
    const table = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'utf8' }).stdout as string | null;
    return [...(table ?? '').matchAll(/(\d+) +(\d+)/g)].map(([, pid, parent]) => [Number(pid), Number(parent)]);
  }
  return namesIn('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((name) => {
      try {
        return [Number(name), Number(/.*\) \S (\d+)/s.exec(fs.readFileSync(`/proc/${name}/stat`, 'latin1'))?.[1])];
      } catch {
        return [Number(name), NaN];
      }
    });
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch {
    // It has ended already.
  }
}

export class ProcessTree {
  readonly child: ChildProcessByStdio<null, Readable, Readable>;
  /** Open MPI gives each rank a process group of its own, so they are found by descent, while their parent lives. */
  private readonly members = new Set<number>();
  private exited = false;

  /** `scratch` is a folder to be removed if Lampion does not live to do that. */
  constructor([program, ...args]: readonly string[], cwd: string, env: NodeJS.ProcessEnv, scratch: string) {
    // In a group of its own, it does not get the terminal's Ctrl+C before Lampion has noted the stop.
    const apart = { detached: !IS_WINDOWS, windowsHide: true };
    const child = (this.child = spawn(program, args, { ...apart, cwd, env, stdio: ['ignore', 'pipe', 'pipe'] }));
    child.on('exit', () => {
      this.kill();
      this.exited = true;
    });
    if (IS_WINDOWS || child.pid === undefined) return;
    const words = ['-c', WATCHDOG, String(child.pid), scratch];
    const watchdog = spawn('/bin/sh', words, { ...apart, stdio: ['pipe', 'ignore', 'ignore'] });
    for (const emitter of [watchdog, watchdog.stdin]) emitter.on('error', () => undefined);
    child.on('exit', () => watchdog.stdin.end('\n'));
  }

  /** `mpirun` passes it on to the ranks, on other hosts too, and clears their shared memory away. */
  terminate(): void {
    this.send('SIGTERM', false);
  }

  kill(): void {
    this.send('SIGKILL', true);
  }

  private send(name: NodeJS.Signals, toAll: boolean): void {
    const { pid, exitCode, signalCode } = this.child;
    if (pid === undefined || this.exited) return;
    const isAlive = exitCode === null && signalCode === null;
    // What a run that ends by itself has started with `shell ... &` is the user's to keep.
    if (!isAlive && this.members.size === 0) return;
    if (IS_WINDOWS) return void spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    const table = isAlive ? parentsByProcess() : [];
    for (const member of this.members.add(pid)) {
      for (const [other, parent] of table) if (parent === member) this.members.add(other);
    }
    signal(-pid, name);
    if (toAll) for (const member of this.members) if (member !== pid) signal(member, name);
  }
}
