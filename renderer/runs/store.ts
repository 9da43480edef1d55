/** The runs that the window knows, and the one that its panels show. */
import { create } from 'zustand';
import type { Run, RunUpdate } from '../../main/protocol/runs.ts';
import { call } from '../services/client.ts';
import { attempt } from '../widgets/notices.tsx';
import { UpdatePacer } from './pacing.ts';
import { RunRecord } from './record.ts';

const PAGE = 100;

interface RunsState {
  /** The newest first. */
  readonly runs: readonly Run[];
  readonly hasOlder: boolean;
  /** A record grows in place. Its wrapper is made anew each time, which is how panels learn of that. */
  readonly shown?: { readonly record: RunRecord };
  /** Counts the requests to show a run, also those for the one that is shown. */
  readonly requests: number;
}

export const useRuns = create<RunsState>(() => ({ runs: [], hasOlder: false, requests: 0 }));

/** The run that this Lampion is executing. Those of a sweep that wait for it are newer. Jobs on a cluster do not count. */
export function liveRun({ runs }: RunsState = useRuns.getState()): Run | undefined {
  return runs.findLast(({ activity }) => activity && !activity.lasting);
}

/** What Stop and the status bar are about: the shown job, or else what is left of its array, or else the live run. */
export function attendedRun(state: RunsState = useRuns.getState()): Run | undefined {
  const shown = shownRun(state);
  if (shown?.activity?.lasting) return shown;
  const isOfArray = ({ sweep, activity }: Run): unknown => activity?.lasting && sweep && sweep.id === shown?.sweep?.id;
  return state.runs.findLast(isOfArray) ?? liveRun(state);
}

export function shownRun({ runs, shown }: RunsState = useRuns.getState()): Run | undefined {
  return runs.find((run) => run.id === shown?.record.id);
}

function absorb(updates: readonly RunUpdate[]): void {
  const { runs, shown } = useRuns.getState();
  const growth = updates.filter(({ run, entries }) => run.id === shown?.record.id && entries.length > 0);
  for (const update of growth) shown?.record.absorb(update);
  const latest = new Map([...runs, ...updates.map(({ run }) => run)].map((run) => [run.id, run]));
  useRuns.setState({
    runs: [...latest.values()].sort((a, b) => b.id - a.id),
    shown: shown && growth.length > 0 ? { ...shown } : shown,
  });
}

/** It is flushed before an answer is taken in, as what it holds is older. */
const pacer = new UpdatePacer((updates) => {
  absorb(updates);
  attempt(catchUp());
});

/** Adds runs that were found in History, however old. */
export function addRuns(found: readonly Run[]): void {
  const { runs } = useRuns.getState();
  const known = new Set(runs.map(({ id }) => id));
  const added = found.filter(({ id }) => !known.has(id));
  if (added.length > 0) useRuns.setState({ runs: [...runs, ...added].sort((a, b) => b.id - a.id) });
}

let reading = false;

/** Reads from History until the shown record lacks nothing. */
async function catchUp(): Promise<void> {
  if (reading) return;
  reading = true;
  try {
    for (;;) {
      const record = useRuns.getState().shown?.record;
      if (!record || record.entryCount >= (shownRun()?.entryCount ?? 0)) return;
      const update = await call('readRun', { id: record.id, from: record.entryCount });
      pacer.flush();
      absorb([update]);
      if (update.entries.length === 0 && update.from < update.run.entryCount) {
        throw new Error(`History has lost part of run ${record.id}.`);
      }
    }
  } finally {
    reading = false;
  }
}

export function receiveUpdate(update: RunUpdate): void {
  const before = useRuns.getState().runs.find(({ id }) => id === update.run.id);
  pacer.add(update, before);
}

export function showRun(id: number): void {
  useRuns.setState(({ shown, requests }) => ({
    shown: shown?.record.id === id ? shown : { record: new RunRecord(id) },
    requests: requests + 1,
  }));
  attempt(catchUp());
}

/** How many of the newest runs are listed. */
let limit = PAGE;

export async function refreshRuns(older = false): Promise<void> {
  if (older) limit += PAGE;
  const newest = await call('listRuns', { limit: limit + 1 });
  const asked = new Set([...newest.slice(0, limit), ...useRuns.getState().runs].map(({ id }) => id));
  const found = await call('findRuns', { ids: [...asked] });
  pacer.flush();
  const started = useRuns.getState().runs.filter(({ id, pinned }) => !asked.has(id) && !pinned);
  useRuns.setState({ runs: [...started, ...found].sort((a, b) => b.id - a.id), hasOlder: newest.length > limit });
  if (!shownRun()) useRuns.setState({ shown: undefined });
  await catchUp();
}
