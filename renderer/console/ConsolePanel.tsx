import './console.css';
import { ChevronRight, FastForward, MemoryStick, Save, SquareTerminal } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import type { Run } from '../../main/protocol/runs.ts';
import type { Exchange } from '../../main/protocol/transcript.ts';
import { formatCount } from '../../main/protocol/wording.ts';
import { showsLammps } from '../profiles/obstacles.ts';
import { useRuns } from '../runs/store.ts';
import { ActionTool } from '../shell/ActionButton.tsx';
import { Empty } from '../widgets/Empty.tsx';
import { createPrompt } from './prompt.ts';
import { commandedRun, useConsole } from './store.ts';

function stateOf(run?: Run): string {
  if (!run) return 'No system is in memory';
  if (!run.activity) return `Run ${run.id} has ended, and its system is kept`;
  return `Run ${run.id} is ${run.activity.paused ? 'paused' : 'going'}`;
}

function Turn({ command, reply }: Exchange): ReactNode {
  return (
    <li>
      {command && (
        <div className="console-command">
          <ChevronRight />
          <pre>{command.text}</pre>
          {command.step !== undefined && <small className="muted">step {formatCount(command.step)}</small>}
        </div>
      )}
      {reply?.output && <pre className="muted">{reply.output}</pre>}
      {reply?.error && <pre className="error">{[reply.error.message, reply.error.hint].join(' ').trim()}</pre>}
    </li>
  );
}

function Prompt(): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const view = holder.current && createPrompt(holder.current);
    return () => view?.destroy();
  }, []);
  return (
    <div className="console-prompt">
      <ChevronRight />
      <div ref={holder} className="spacer" />
    </div>
  );
}

export function ConsolePanel(): ReactNode {
  const transcript = useRuns((state) => state.shown)?.record.transcript ?? [];
  const kept = useConsole();
  const isInLammps = useRuns(showsLammps);
  const state = useRuns((runs) => stateOf(commandedRun(runs, kept)));
  const list = useRef<HTMLDivElement>(null);
  const [last, reply] = [transcript.at(-1), transcript.at(-1)?.reply];
  useEffect(() => void list.current?.scrollTo(0, list.current.scrollHeight), [last, reply]);
  return (
    <div className="panel console">
      <Prompt />
      {transcript.length === 0 ? (
        <Empty
          icon={SquareTerminal}
          text={
            isInLammps
              ? 'Only the embedded engine takes commands, and this run is in LAMMPS itself.'
              : 'Type a command for the running, paused or finished system. Tab completes, and Up recalls.'
          }
        />
      ) : (
        <div ref={list} className="scrolls console-transcript" role="log" aria-label="Console" tabIndex={0}>
          <ul>
            {transcript.map((exchange, i) => (
              <Turn key={i} {...exchange} />
            ))}
          </ul>
        </div>
      )}
      <div className="toolbar">
        <span className="muted clipped spacer">{state}</span>
        <ActionTool action="extendRun" icon={FastForward}>
          Extend
        </ActionTool>
        <ActionTool action="writeRestart" icon={Save}>
          Restart file
        </ActionTool>
        <ActionTool action="releaseSystem" icon={MemoryStick}>
          Release
        </ActionTool>
      </div>
    </div>
  );
}
