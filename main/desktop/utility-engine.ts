import { utilityProcess } from 'electron';
import { ENGINE_ENTRY } from '../installation.ts';
import type { EngineProcess, FromEngine, ToEngine } from '../runs/embedded/port.ts';
import { killTree } from '../runs/processes.ts';

/** Starts the engine as a utility process. The app must be ready. */
export function spawnUtilityEngine<Out = ToEngine, In = FromEngine>(entry = ENGINE_ENTRY): EngineProcess<Out, In> {
  const child = utilityProcess.fork(entry, [], { serviceName: 'Lampion engine' });
  // An exit follows, which is reported. Without a listener the event would be thrown in this process.
  child.on('error', (type, location) => console.error(`The engine met a ${type} in ${location}.`));
  // A message to a process that has exited crashes some versions of Electron.
  let hasExited = false;
  child.on('exit', () => (hasExited = true));
  return {
    pid: () => child.pid,
    send(message) {
      if (!hasExited) child.postMessage(message);
    },
    listen: (receive) => child.on('message', receive),
    end: () => child.kill(),
    // It shares our process group, so a shell command that it waits for is found by descent.
    kill() {
      if (!hasExited && child.pid !== undefined) killTree(child.pid);
    },
    onExit: (listener) => child.on('exit', (code) => listener(`exit code ${code}`)),
  };
}
