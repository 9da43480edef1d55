import type { Port } from './port.ts';

interface UtilityPort<In> {
  postMessage(message: unknown): void;
  on(event: 'message', listener: (event: { data: In }) => void): void;
}

/** How one of our processes talks to the services: as an Electron utility process, or as a forked child. */
export function parentPort<Out, In>(): Port<Out, In> {
  const { parentPort: utility } = process as { parentPort?: UtilityPort<In> };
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
    listen: (receive) => process.on('message', (message) => receive(message as In)),
  };
}
