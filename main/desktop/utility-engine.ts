import { utilityProcess } from 'electron';
import { ENGINE_ENTRY } from '../installation.ts';
import type { EngineProcess } from '../runs/embedded/port.ts';

/** Starts the engine as a utility process. The app must be ready. */
export function spawnUtilityEngine(): EngineProcess {
  const child = utilityProcess.fork(ENGINE_ENTRY, [], { serviceName: 'Lampion engine' });
  return {
    pid: () => child.pid,
    send: (message) => child.postMessage(message),
    listen: (receive) => child.on('message', receive),
    end: () => child.kill(),
    kill: () => child.kill(),
    onExit: (listener) => child.on('exit', (code) => listener(`exit code ${code}`)),
  };
}
