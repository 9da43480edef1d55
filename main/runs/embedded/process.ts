/** The entry of the engine's process: an Electron utility process on the desktop, a forked child elsewhere. */
import { HostedRun } from './hosted-run.ts';
import type { FromEngine, Port, ToEngine } from './port.ts';

interface UtilityPort {
  postMessage(message: unknown): void;
  on(event: 'message', listener: (event: { data: ToEngine }) => void): void;
}

function parentPort(): Port<FromEngine, ToEngine> {
  const { parentPort: utility } = process as { parentPort?: UtilityPort };
  if (utility) {
    // Chromium ends a utility process with its parent.
    return {
      send: (message) => utility.postMessage(message),
      listen: (receive) => utility.on('message', (event) => receive(event.data)),
    };
  }
  process.on('disconnect', () => process.exit());
  // On Windows, Ctrl+C reaches every process of the console. It is for the parent to decide how the run ends.
  process.on('SIGINT', () => undefined);
  return {
    send: (message) => process.send?.(message, undefined, undefined, (error) => error && process.exit()),
    listen: (receive) => process.on('message', (message) => receive(message as ToEngine)),
  };
}

const port = parentPort();
const run = new HostedRun(port.send);
port.listen((message) => run.receive(message));
port.send([]);
