import { fork } from 'node:child_process';
import { engineFlags } from '../../address-space.ts';
import { ENGINE_ENTRY } from '../../installation.ts';
import { IS_WINDOWS, signal } from '../processes.ts';
import type { EngineProcess, FromEngine, ToEngine } from './port.ts';

/** Starts the engine as a child of this Node process. */
export function forkEngine<Out = ToEngine, In = FromEngine>(entry = ENGINE_ENTRY): EngineProcess<Out, In> {
  const child = fork(entry, [], {
    serialization: 'advanced',
    execArgv: engineFlags(),
    detached: !IS_WINDOWS,
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  return {
    pid: () => child.pid,
    // A send fails only when the child is gone, which `onExit` reports.
    send: (message) => child.send(message as object, () => undefined),
    listen: (receive) => child.on('message', (message) => receive(message as In)),
    end: () => child.kill('SIGKILL'),
    kill() {
      // While the child has not been collected, its ID is its group's and nobody else's.
      if (child.kill('SIGKILL') && child.pid && !IS_WINDOWS) signal(-child.pid, 'SIGKILL');
    },
    onExit(listener) {
      child.on('error', (error) => listener(error.message));
      child.on('close', (code, name) => listener(name ? `signal ${name}` : `exit code ${code}`));
    },
  };
}
