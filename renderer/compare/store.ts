/** The runs that are being compared: those ticked in History, or a sweep. */
import { create } from 'zustand';
import type { Run } from '../../main/protocol/runs.ts';
import { fileStemOf } from '../../main/protocol/wording.ts';
import { overlayRuns } from '../charts/store.ts';
import { download } from '../files/exporting.ts';
import { addRuns, liveRun, shownRun, showRun, useRuns } from '../runs/store.ts';
import { call } from '../services/client.ts';
import { showPanel } from '../shell/layout.ts';
import { attempt } from '../widgets/notices.tsx';

interface CompareState {
  /** The oldest first. */
  readonly ids: readonly number[];
  /** In place of the final values. */
  readonly showsDiff: boolean;
}

export const useCompare = create<CompareState>(() => ({ ids: [], showsDiff: false }));

export function comparedRuns(runs = useRuns.getState().runs, ids = useCompare.getState().ids): Run[] {
  const wanted = new Set(ids);
  return runs.filter(({ id }) => wanted.has(id)).reverse();
}

export function overlayCompared(): void {
  const runs = comparedRuns();
  if (runs.length < 2) return overlayRuns([]);
  if (!runs.some(({ id }) => id === shownRun()?.id)) showRun(runs[0].id);
  const isOneSweep = runs.every(({ sweep }) => sweep?.id === runs[0].sweep?.id);
  const labelOf = ({ id, title, sweep }: Run): string | undefined =>
    title ?? (sweep && (isOneSweep ? sweep.label : `Run ${id}, ${sweep.label}`));
  overlayRuns(runs.map((run) => ({ id: run.id, label: labelOf(run) })));
}

export function compare(ids: readonly number[]): void {
  useCompare.setState({ ids: ids.toSorted((a, b) => a - b) });
  overlayCompared();
}

export function toggleCompared(id: number): void {
  const { ids } = useCompare.getState();
  compare(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);
  if (!ids.includes(id)) attempt(showPanel('compare'));
}

export async function compareSweep({ id }: Run): Promise<void> {
  const runs = await call('listSweep', { id });
  addRuns(runs);
  compare(runs.map((run) => run.id));
  await showPanel('compare');
}

export async function exportComparison(): Promise<void> {
  const runs = comparedRuns();
  const text = await call('finalValuesCsv', { ids: runs.map(({ id }) => id) });
  download(`${fileStemOf(runs[0])}-final-values.csv`, text);
}

/** While the panels show the run of a sweep that is executing, they go on to the next with it. */
export function followSweeps(): void {
  useRuns.subscribe((now, before) => {
    const [next, last] = [liveRun(now), liveRun(before)];
    const movesOn = next?.sweep && next.id !== last?.id && next.sweep.id === last?.sweep?.id;
    if (movesOn && shownRun(now)?.id === last?.id) showRun(next.id);
  });
}
