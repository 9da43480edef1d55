import type { RunEvent } from '../../protocol/runs.ts';
import { AwaitedSight } from '../../viewer/awaited-sight.ts';
import type { Backend, RunControl } from '../backend.ts';
import { failure, stopped } from '../endings.ts';
import type { KeptSystem, SleepingEngine } from './kept-system.ts';
import type { EngineProcess, ToEngine } from './port.ts';

const KILLED = stopped('The run was killed. Its output files may be incomplete.');

function crashed(cause: string): RunEvent[] {
  return failure({
    message: `The engine's process ended unexpectedly (${cause}).`,
    hint: 'The output so far is kept. If you did not end it, the system may have run out of memory.',
  });
}

/** For a console command that was on its way when the run ended. */
function missed(text: string): RunEvent[] {
  const error = { message: 'The run ended before this command was executed.' };
  return [
    { kind: 'command', text },
    { kind: 'reply', output: '', error },
  ];
}

/** Our own engine, in a fresh process for each run. With `kept`, that of a run outside a sweep outlasts its script. */
export function embeddedBackend(spawn: () => EngineProcess, kept?: KeptSystem): Backend {
  return {
    name: 'embedded',
    isOurEngine: true,
    start(request, firstReport) {
      const engine = spawn();
      let report = firstReport;
      let state: 'starting' | 'running' | 'asleep' | 'ended' = 'starting';
      let killed = false;
      const unanswered: string[] = [];
      const awaited = new AwaitedSight();
      const waiting: ToEngine[] = [{ kind: 'start', request: { ...request, keep: kept && !request.sweep } }];
      const send = (message: ToEngine): void => {
        if (state === 'starting') waiting.push(message);
        else engine.send(message);
      };
      const started = (): void => report([{ kind: 'started', job: String(engine.pid()) }]);
      const finish = (events: readonly RunEvent[]): void => {
        report([...events.slice(0, -1), ...unanswered.splice(0).flatMap(missed), ...events.slice(-1)]);
        awaited.settle({ again: 0 });
      };
      const control: RunControl = {
        stop: () => send({ kind: 'stop' }),
        kill() {
          killed = true;
          engine.kill();
        },
        answerShell: (allowed) => send({ kind: 'shell', allowed }),
        look: (wish) => awaited.ask((number) => send({ kind: 'look', number, wish })),
        steer(steering) {
          if (steering.kind === 'command') unanswered.push(steering.text);
          send({ kind: 'steer', steering });
        },
      };
      const sleeping: SleepingEngine = {
        wake(steering, nextReport) {
          [state, report] = ['running', nextReport];
          for (const order of steering) if (order.kind === 'command') unanswered.push(order.text);
          send({ kind: 'continue', steering });
          queueMicrotask(started);
          return control;
        },
        end() {
          state = 'ended';
          engine.end();
        },
      };
      engine.listen((events) => {
        if (state === 'ended') return;
        const last = events.at(-1);
        if (last?.kind === 'sight') return awaited.settle(last.sight, last.number);
        for (const { kind } of events) if (kind === 'command') unanswered.shift();
        if (state === 'starting') {
          state = 'running';
          waiting.forEach(send);
          // A utility process cannot be killed before it has spawned.
          if (killed) engine.kill();
          started();
        } else if (last?.kind === 'finished') {
          state = 'asleep';
          if (last.kept && !killed && request.id !== undefined) kept?.keep(request.id, sleeping);
          else sleeping.end();
          finish(events);
        } else {
          report(events);
          engine.send({ kind: 'received' });
        }
      });
      engine.onExit((cause) => {
        const wasAtWork = state === 'starting' || state === 'running';
        state = 'ended';
        kept?.forget(sleeping);
        if (wasAtWork) finish(killed ? KILLED : crashed(cause));
      });
      return control;
    },
  };
}
