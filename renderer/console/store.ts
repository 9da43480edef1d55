/** Which run the console speaks to, and what has been typed into it. */
import { create } from 'zustand';
import { MAX_RECALLED } from '../../main/protocol/control.ts';
import type { Run } from '../../main/protocol/runs.ts';
import { useInspector } from '../inspector/store.ts';
import { standingOrders } from '../runs/steering.ts';
import { liveRun, shownRun, showRun, useRuns } from '../runs/store.ts';
import { call } from '../services/client.ts';
import { attempt } from '../widgets/notices.tsx';

interface ConsoleState {
  /** The run whose finished system is still in memory. */
  readonly keptId?: number;
  /** The earlier commands, the latest last. */
  readonly recalled: readonly string[];
}

export const useConsole = create<ConsoleState>(() => ({ recalled: [] }));

export function keptRun(state = useRuns.getState(), { keptId } = useConsole.getState()): Run | undefined {
  return liveRun(state) ? undefined : state.runs.find(({ id }) => id === keptId);
}

/** The run that can take a command now. */
export function commandedRun(state = useRuns.getState(), console = useConsole.getState()): Run | undefined {
  const run = liveRun(state);
  const { steerable, queued, stopping } = run?.activity ?? {};
  return steerable && !queued && !stopping ? run : keptRun(state, console);
}

export async function sendCommand({ id, activity }: Run, text: string): Promise<void> {
  showRun(id);
  await call('commandRun', { id, steering: [...(activity ? [] : standingOrders()), { kind: 'command', text }] });
}

/** A new watch gets its value from the kept system too. */
export function watchKeptSystem(): void {
  useInspector.subscribe(({ watches }, before) => {
    const id = keptRun()?.id;
    const isAsked = id !== undefined && id === shownRun()?.id && watches !== before.watches;
    if (isAsked) attempt(call('commandRun', { id, steering: standingOrders() }));
  });
}

export function remember(text: string): void {
  const recalled = [...useConsole.getState().recalled.filter((other) => other !== text), text].slice(-MAX_RECALLED);
  useConsole.setState({ recalled });
  attempt(call('setPreferences', { recalled }));
}

export async function refreshKept(): Promise<void> {
  useConsole.setState({ keptId: (await call('keptSystem', {})) ?? undefined });
}
