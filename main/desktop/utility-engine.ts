import { utilityProcess } from 'electron';
import { ENGINE_ENTRY } from '../installation.ts';
import type { EngineProcess, FromEngine, ToEngine } from '../runs/embedded/port.ts';

/** Starts the engine as a utility process. The app must be ready. */
export function spawnUtilityEngine<Out = ToEngine, In = FromEngine>(entry = ENGINE_ENTRY): EngineProcess<Out, In> {
  const child = utilityProcess.fork(entry, [], { serviceName: 'Lampion engine' });
  // An exit follows, which is reported. Without a listener the event would be thrown in this process.
  child.on('error', (type, location) => console.error(`The engine met a ${type} in ${location}.`));
  // `child.kill` sends SIGTERM, which the child may handle.
  const kill = (): void => {
    try {
      if (child.pid !== undefined) process.kill(child.pid, 'SIGKILL');
    } catch {
      // It has just ended.
    }
  };
  return {
    pid: () => child.pid,
    send: (message) => child.postMessage(message),
    listen: (receive) => child.on('message', receive),
    end: () => child.kill(),
    kill,
    onExit: (listener) => child.on('exit', (code) => listener(`exit code ${code}`)),
  };
}
