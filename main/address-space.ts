/**
 * Node guards each WebAssembly memory with 10 GB of address space. Under `ulimit -v`, as on many clusters, there is not
 * that much, and the engine could not start. One flag has the bounds checked in code instead.
 */
import { readFileSync } from 'node:fs';

const FLAG = '--disable-wasm-trap-handler';
/** For a few guarded memories, as `clear` makes a new one before the last is freed. */
const AMPLE_BYTES = 2 ** 36;

/** The flags with which Node must be started for the engine. */
export function engineFlags(): string[] {
  try {
    const cap = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1];
    return Number(cap) < AMPLE_BYTES && process.allowedNodeEnvironmentFlags.has(FLAG) ? [FLAG] : [];
  } catch {
    return [];
  }
}

/** Runs this command again in a child if it lacks those flags, and tells whether it did. */
export async function restartedForEngine(): Promise<boolean> {
  const missing = engineFlags().filter((flag) => !process.execArgv.includes(flag));
  if (missing.length === 0) return false;
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [...missing, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: 'inherit',
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (status, signal) => {
    process.exitCode = status ?? 1;
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
  });
  return true;
}
