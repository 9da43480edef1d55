/** Which tables the charts show, and how. All but the zoom, the stage and the block stays as it is from run to run. */
import { create } from 'zustand';
import { DEFAULT_REACH, type ChartOptions, type FitRequest, type Source } from '../../main/protocol/charts/request.ts';
import { useRuns } from '../runs/store.ts';

export type Drawer = 'statistics' | 'fit' | 'labels';

interface ChartState extends Omit<ChartOptions, 'statistics' | 'fit'> {
  /** What is open below the charts. */
  readonly drawer?: Drawer;
  readonly fit: FitRequest;
}

export const useCharts = create<ChartState>(() => ({
  reach: DEFAULT_REACH,
  fit: { model: 'linear', degree: 2, formula: '', start: '' },
}));

export interface OverlaidRun {
  readonly id: number;
  /** For the legend. Without it, the run's number and name. */
  readonly label?: string;
}

interface SourceState {
  /** In place of the shown run. */
  readonly runs: readonly OverlaidRun[];
  /** The tables that the shown run has written. */
  readonly outputs: readonly string[];
  /** One of those, in place of the thermo rows. It counts while the shown run has it. */
  readonly output?: string;
  /** The files that have been opened as charts. */
  readonly opened: readonly string[];
  /** One of those, in place of any run. */
  readonly file?: string;
  /** Files that are drawn along with whatever else is. */
  readonly added: readonly string[];
}

export const useSources = create<SourceState>(() => ({ runs: [], outputs: [], opened: [], added: [] }));

export function shownSources(): Source[] {
  const { runs, outputs, output, file, added } = useSources.getState();
  const shown = useRuns.getState().shown?.record;
  const filesOf = (paths: readonly string[]): Source[] => paths.map((path) => ({ kind: 'file', path }));
  if (file !== undefined) return filesOf([file, ...added.filter((path) => path !== file)]);
  const members = runs.length > 0 ? runs : shown ? [{ id: shown.id, label: undefined }] : [];
  const name = output !== undefined && outputs.includes(output) ? output : undefined;
  return [
    ...members.map(({ id, label }): Source =>
      name === undefined ? { kind: 'run', id, label } : { kind: 'output', id, name, label },
    ),
    ...filesOf(added),
  ];
}

export function shownOptions(): ChartOptions {
  const { drawer, fit, ...options } = useCharts.getState();
  return { ...options, statistics: drawer === 'statistics', fit: drawer === 'fit' ? fit : undefined };
}

/** Changes which tables are shown, and shows all of them. */
export function chooseSources(change: Partial<SourceState>): void {
  useCharts.setState({ zoom: undefined, detail: undefined, stage: undefined, block: undefined });
  useSources.setState(change);
}

/** Draws several runs in the same charts. An empty list goes back to the shown run alone. */
export function overlayRuns(runs: readonly OverlaidRun[]): void {
  chooseSources({ runs, file: undefined });
}

export function chartFile(path: string): void {
  chooseSources({ file: path, opened: [...new Set([...useSources.getState().opened, path])], added: [] });
}

export function toggleOption(option: 'overlay' | 'logScale' | 'unwindowed'): void {
  useCharts.setState((options) => ({ [option]: !options[option] }));
}

export function toggleDrawer(drawer: Drawer): void {
  useCharts.setState((now) => ({ drawer: now.drawer === drawer ? undefined : drawer }));
}

/** Of lags or frequencies first, and then of the rows. */
export function resetZoom(): void {
  useCharts.setState(({ detail }) => (detail ? { detail: undefined } : { zoom: undefined }));
}

useRuns.subscribe(({ shown }, before) => {
  if (shown?.record === before.shown?.record) return;
  const { runs } = useSources.getState();
  if (!runs.some(({ id }) => id === shown?.record.id)) chooseSources({ runs: [], file: undefined });
});
