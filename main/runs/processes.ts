/** Finds and signals the processes that one of ours has started. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { namesIn } from './disk-files.ts';

export const IS_WINDOWS = process.platform === 'win32';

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

/** A negative `pid` names a process group. */
export function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch {
    // It has ended already.
  }
}

export function withDescendants(pids: readonly number[]): Set<number> {
  const [members, table] = [new Set(pids), parentsByProcess()];
  for (const member of members) for (const [pid, parent] of table) if (parent === member) members.add(pid);
  return members;
}

/** Kills a living process and all that descend from it. */
export function killTree(pid: number): void {
  if (IS_WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
  else for (const member of withDescendants([pid])) signal(member, 'SIGKILL');
}
