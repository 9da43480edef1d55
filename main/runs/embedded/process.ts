/** The entry of the engine's process: an Electron utility process on the desktop, a forked child elsewhere. */
import { HostedRun } from './hosted-run.ts';
import { parentPort } from './parent-port.ts';
import type { FromEngine, ToEngine } from './port.ts';

const port = parentPort<FromEngine, ToEngine>();
const run = new HostedRun(port.send);
port.listen((message) => run.receive(message));
port.send([]);
