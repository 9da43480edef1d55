/** Keeps the charts in step with their tables: at once after a change by the user, and else as often as is cheap. */
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import type { Drawing } from '../../main/protocol/charts/calls.ts';
import type { Grid, Interval, Plot, Readout } from '../../main/protocol/charts/figure.ts';
import type { ChartRequest } from '../../main/protocol/charts/request.ts';
import { isHeavy, restPerWork } from '../runs/pacing.ts';
import { useRuns } from '../runs/store.ts';
import { call, useConnection } from '../services/client.ts';
import { attempt } from '../widgets/notices.tsx';
import { shownOptions, shownSources, useCharts, useSources } from './store.ts';

const MIN_REST_MILLISECONDS = 200;
const [MAX_REST_MILLISECONDS, HEAVY_MAX_REST_MILLISECONDS] = [5000, 10_000];
/** Rest this many times as long as the last drawing took, which leaves the processor to the simulation. */
const REST_PER_WORK = 10;
/** A heavy run earns its first drawing, which is the costliest, as it does the later ones. */
const HEAVY_FIRST_REST_MILLISECONDS = 1500;
/** A task draws plots until they have so many points. A plot's axes cost as much as some points do. */
const [POINTS_PER_TASK, POINTS_OF_AXES] = [1200, 400];
const LEAST_SQUEEZED_HEIGHT = 70;
/** How often to look whether a file has changed. */
const FILE_MILLISECONDS = 1500;

export interface PlacedPlot {
  readonly plot: Plot;
  readonly grid: Grid;
}

interface DrawingState {
  readonly drawing?: Drawing;
  /** They follow the drawing a few at a time, so that no task holds up the window for long. */
  readonly plots: readonly PlacedPlot[];
  /** Whether a change by the user is still to be drawn. */
  readonly busy: boolean;
}

export const useDrawing = create<DrawingState>(() => ({ plots: [], busy: false }));

/** Shared by all charts, which is what links them. `over` is the key of the plot under the pointer. */
export const usePointer = create<{ readonly readout?: Readout; readonly over?: string; readonly drag?: Interval }>(
  () => ({}),
);

let stage: HTMLElement | undefined;
/** Of the stage. It is read only when it may have changed, as reading it lays the page out. */
let room = { width: 0, height: 0 };

function measure(): void {
  room = { width: stage?.clientWidth ?? 0, height: stage?.clientHeight ?? 0 };
}

export function shownRequest(): ChartRequest {
  return { sources: shownSources(), options: shownOptions(), ...room };
}

/** All on which a drawing depends but the rows. A run's end is among it, so its last row is drawn without a rest. */
function wish(): string {
  const { runs, shown } = useRuns.getState();
  const ids = new Set([shown?.record.id, ...useSources.getState().runs.map(({ id }) => id)]);
  const states = runs.filter(({ id }) => ids.has(id)).map(({ status, activity }) => [status, activity?.paused]);
  return JSON.stringify([shownRequest(), states]);
}

async function listOutputs(): Promise<void> {
  const id = useRuns.getState().shown?.record.id ?? useSources.getState().runs.at(0)?.id;
  const outputs = id === undefined ? [] : await call('listOutputTables', { id });
  if (outputs.join('\n') !== useSources.getState().outputs.join('\n')) useSources.setState({ outputs });
}

const nextTask = (): Promise<void> => new Promise((resume) => setTimeout(resume));

class Painter {
  private drawn = '';
  private timer?: number;
  private isWorking = false;
  private isStale = false;
  private last = { start: 0, end: 0 };

  readonly schedule = (): void => {
    this.isStale = true;
    if (room.width === 0 || useConnection.getState().state !== 'open') return;
    const isUrgent = wish() !== this.drawn;
    if (isUrgent && !useDrawing.getState().busy) useDrawing.setState({ busy: true });
    if (this.isWorking) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => attempt(this.work()), isUrgent ? 0 : this.restLeft());
  };

  private restLeft(): number {
    const { start, end } = this.last;
    const { runs } = useRuns.getState();
    const heavy = runs.some(isHeavy);
    const first = heavy && useDrawing.getState().plots.length === 0;
    const least = first ? HEAVY_FIRST_REST_MILLISECONDS : MIN_REST_MILLISECONDS;
    const earned = restPerWork(runs, REST_PER_WORK) * (end - start);
    const most = heavy ? HEAVY_MAX_REST_MILLISECONDS : MAX_REST_MILLISECONDS;
    return end + Math.min(most, Math.max(least, first ? 0 : earned)) - performance.now();
  }

  private async work(): Promise<void> {
    const start = performance.now();
    [this.isWorking, this.isStale] = [true, false];
    try {
      await this.draw();
    } catch (error) {
      // Trying again at once would fail again.
      this.drawn = wish();
      throw error;
    } finally {
      this.last = { start, end: performance.now() };
      this.isWorking = false;
      if (wish() === this.drawn) useDrawing.setState({ busy: false });
      if (this.isStale || wish() !== this.drawn) this.schedule();
    }
  }

  private async draw(): Promise<void> {
    // The list decides what is drawn only if one of a run's files has been chosen.
    const listing = useSources.getState().output === undefined ? listOutputs : undefined;
    if (!listing) await listOutputs();
    const [request, wanted] = [shownRequest(), wish()];
    const unless = wanted === this.drawn ? useDrawing.getState().drawing?.version : undefined;
    const [drawing] = await Promise.all([
      request.sources.length > 0 ? call('drawCharts', { request, unless }) : undefined,
      listing?.(),
    ]);
    if (drawing === null) return;
    const figure = drawing?.figure;
    const count = figure?.plots.length ?? 0;
    if (unless === undefined) usePointer.setState({ readout: undefined });
    flushSync(() => useDrawing.setState(({ plots }) => ({ drawing, plots: plots.slice(0, count) })));
    // The toolbars may have taken room from the charts. Those are then squeezed, until they have been laid out again.
    measure();
    const lost = request.height - room.height;
    this.drawn = lost === 0 ? wanted : '';
    if (!figure || count === 0) return;
    const height = figure.grid.height - Math.ceil(lost / Math.ceil(count / figure.grid.columns));
    if (lost !== 0 && height < LEAST_SQUEEZED_HEIGHT) return;
    const grid = { ...figure.grid, height };
    for (let done = 0; done < count;) {
      await nextTask();
      const first = done;
      const placed: PlacedPlot[] = [];
      for (let effort = 0; done < count && effort < POINTS_PER_TASK; done++) {
        const plot = figure.plots[done];
        effort += plot.lines.reduce((sum, { points }) => sum + points.length, POINTS_OF_AXES);
        placed.push({ plot, grid });
      }
      flushSync(() =>
        useDrawing.setState(({ plots }) => ({ plots: plots.toSpliced(first, placed.length, ...placed) })),
      );
    }
  }
}

/** Draws for the room that an element has, until the returned function is called. */
export function drawIn(element: HTMLElement): () => void {
  stage = element;
  const { schedule } = new Painter();
  const observer = new ResizeObserver(() => {
    measure();
    schedule();
  });
  observer.observe(element);
  const watch = setInterval(() => shownSources().some(({ kind }) => kind === 'file') && schedule(), FILE_MILLISECONDS);
  const cancels = [useRuns, useCharts, useSources, useConnection].map((store) => store.subscribe(schedule));
  return () => {
    if (stage === element) stage = undefined;
    measure();
    observer.disconnect();
    clearInterval(watch);
    for (const cancel of cancels) cancel();
  };
}

let asked: { x: number; keys?: string[] } | undefined;

/** Reads the rows nearest to `x`, with one call under way at a time. */
export async function pointAt(x: number, keys?: string[]): Promise<void> {
  const isUnderWay = asked !== undefined;
  asked = { x, keys };
  if (isUnderWay) return;
  try {
    for (let answered; answered !== asked;) {
      answered = asked;
      const readout = await call('readCharts', { drawing: useDrawing.getState().drawing?.id ?? 0, ...asked });
      if (usePointer.getState().over !== undefined) usePointer.setState({ readout: readout ?? undefined });
    }
  } finally {
    asked = undefined;
  }
}
