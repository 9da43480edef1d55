import { renderDiagnostic } from '../../../language/errors.ts';
import type { RunEvent } from '../../protocol/runs.ts';
import type { Backend } from '../backend.ts';
import type { EngineProcess, ToEngine } from './port.ts';

const KILLED: readonly RunEvent[] = [
  { kind: 'log', text: 'The run was killed. Its output files may be incomplete.\n' },
  { kind: 'finished', outcome: 'stopped' },
];

function crashed(cause: string): RunEvent[] {
  const error = {
    message: `The engine's process ended unexpectedly (${cause}).`,
    hint: 'The output so far is kept. If you did not end it, the system may have run out of memory.',
  };
  return [
    { kind: 'log', text: renderDiagnostic('ERROR', error) },
    { kind: 'finished', outcome: 'failed', error },
  ];
}

/** Our own engine, in a fresh process for each run. */
export function embeddedBackend(spawn: () => EngineProcess): Backend {
  return {
    name: 'embedded',
    start(request, report) {
      const engine = spawn();
      let state: 'starting' | 'running' | 'ended' = 'starting';
      let killed = false;
      const waiting: ToEngine[] = [{ kind: 'start', request }];
      const send = (message: ToEngine): void => {
        if (state === 'starting') waiting.push(message);
        else engine.send(message);
      };
      engine.listen((events) => {
        if (state === 'ended') return;
        if (state === 'starting') {
          state = 'running';
          waiting.forEach(send);
          // A utility process cannot be killed before it has spawned.
          if (killed) engine.kill();
          report([{ kind: 'started', job: String(engine.pid()) }]);
        } else if (events.at(-1)?.kind === 'finished') {
          state = 'ended';
          engine.end();
          report(events);
        } else {
          report(events);
          engine.send({ kind: 'received' });
        }
      });
      engine.onExit((cause) => {
        if (state === 'ended') return;
        state = 'ended';
        report(killed ? KILLED : crashed(cause));
      });
      return {
        stop: () => send({ kind: 'stop' }),
        kill() {
          killed = true;
          engine.kill();
        },
        answerShell: (allowed) => send({ kind: 'shell', allowed }),
        steer: (steering) => send({ kind: 'steer', steering }),
      };
    },
  };
}
