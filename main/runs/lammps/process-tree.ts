/** Starts a program so that it can be ended together with everything that it has started. */
import { spawn, type ChildProcessByStdio } from 'node:child_process';

import type { Readable } from 'node:stream';
import { IS_WINDOWS, killTree, signal, withDescendants } from '../processes.ts';

/** Ends the group `$0` and removes the folder `$1` if its input closes with no line on it, as when Lampion dies. */
const WATCHDOG = 'read -r _ || { kill -TERM "-$0"; rm -rf -- "$1"; }';

export class ProcessTree {
  readonly child: ChildProcessByStdio<null, Readable, Readable>;
  /** Open MPI gives each rank a process group of its own, so they are found by descent, while their parent lives. */
  private members = new Set<number>();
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
    if (IS_WINDOWS) return killTree(pid);
    if (isAlive) this.members = withDescendants([pid, ...this.members]);
    signal(-pid, name);
    if (toAll) for (const member of this.members) if (member !== pid) signal(member, name);
  }
}
