import { fork } from 'node:child_process';
import { ENGINE_ENTRY } from '../../installation.ts';
import type { EngineProcess, FromEngine } from './port.ts';

/** Starts the engine as a child of this Node process. */
export function forkEngine(): EngineProcess {
  const child = fork(ENGINE_ENTRY, [], {
    serialization: 'advanced',
    execArgv: [],
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  return {
    pid: () => child.pid,
    // A send fails only when the child is gone, which `onExit` reports.
    send: (message) => child.send(message, () => undefined),
    listen: (receive) => child.on('message', (message) => receive(message as FromEngine)),
    kill: () => child.kill('SIGKILL'),
    onExit(listener) {
      child.on('error', (error) => listener(error.message));
      child.on('close', (code, signal) => listener(signal ? `signal ${signal}` : `exit code ${code}`));
    },
  };
}
