/** Keeps the store's frame up to date while the view is on show. It asks for one frame at a time, so the newest wins. */
import { messageOf } from '../../main/protocol/failure.ts';
import type { Sight, ViewSource, Wish } from '../../main/protocol/viewer.ts';
import { useDocuments } from '../editor/documents.ts';
import { shownRun, useRuns } from '../runs/store.ts';
import { call, ConnectionLost, useConnection } from '../services/client.ts';
import { useOverrides } from '../sweeps/store.ts';
import { refocus } from './camera.ts';
import { colorValue, usualDiameter } from './look.ts';
import { currentSubject, isRunWorking, type Subject } from './sources.ts';
import { trajectoryPlayer, useViewer } from './store.ts';

/** A script is previewed once typing has paused for so long. */
const TYPING_MILLISECONDS = 800;
/** A run that has just started is left alone as after a frame, but no longer than this. */
const HEAD_START_MILLISECONDS = 4000;
/** While nothing runs, each look that finds no change doubles the wait for the next, up to this. */
const IDLE_MILLISECONDS = 4000;
/** Between two looks at the files of a run that is going, at least so long, and so many times as long as one takes. */
const LISTING_MILLISECONDS = 1500;
const REST_PER_LISTING = 50;

interface Request {
  readonly subject: Subject;
  readonly wish: Wish;
}

/** That of the subject whose frame is in the store. It outlasts a feed, so that hiding the panel loses nothing. */
let shownKey: string | undefined;
let isMeasured = false;

export function wishNow(): Wish {
  const { look, picks } = useViewer.getState();
  const bondCutoff = look.bonds ? look.bondCutoff : undefined;
  return { value: colorValue(look), atom: picks.at(-1), bondCutoff };
}

const hasJustStarted = ({ follows }: Subject): boolean =>
  Boolean(follows) && isRunWorking() && Date.now() - (shownRun()?.startedAt ?? 0) < HEAD_START_MILLISECONDS;

function begin(subject?: Subject): void {
  shownKey = subject?.key;
  isMeasured = false;
  useViewer.setState(({ look }) => ({
    frame: undefined,
    status: {},
    picks: [],
    stem: subject?.stem ?? '',
    look: { ...look, hiddenTypes: [] },
  }));
  trajectoryPlayer.reset();
}

function show({ frame, ...status }: Sight, source: ViewSource): void {
  const state = useViewer.getState();
  const frameless = source.kind === 'run' && status.onlyInFiles ? source.id : undefined;
  if (source.kind === 'run' && frameless !== state.frameless) useViewer.setState({ frameless });
  if (frame) {
    const usual = isMeasured ? state.usual : usualDiameter(frame);
    isMeasured = frame.ids.length > 1 && source.kind !== 'script';
    useViewer.setState({ frame, status, usual, ...refocus(frame, state) });
  } else if (status.problem && state.frame) {
    useViewer.setState({ frame: undefined, status });
  } else if (JSON.stringify(status) !== JSON.stringify(state.status)) {
    useViewer.setState({ status });
  }
}

export class Feed {
  private asked?: Request;
  private turn = 0;
  private isBusy = false;
  private isChanging = false;
  private timer?: number;
  private listed?: string;
  private listingTimer?: number;
  private readonly cancels: (() => void)[];

  /** `rest` resolves, once the last frame is drawn, to the milliseconds that a run should then be left alone. */
  constructor(private readonly rest: () => Promise<number>) {
    const stores = [useViewer, useRuns, useDocuments, useOverrides, useConnection, trajectoryPlayer.use];
    this.cancels = stores.map((store) => store.subscribe(() => this.consider()));
    this.consider();
  }

  close(): void {
    for (const cancel of this.cancels) cancel();
    this.halt();
    this.listed = undefined;
    clearTimeout(this.listingTimer);
  }

  private halt(): void {
    this.turn++;
    [this.asked, this.isBusy] = [undefined, false];
    clearTimeout(this.timer);
  }

  /** The stores are told of a change as a whole before anything is asked on its account. */
  private change(work: () => void): void {
    this.isChanging = true;
    try {
      work();
    } finally {
      this.isChanging = false;
    }
  }

  private consider(): void {
    if (this.isChanging) return;
    if (useViewer.getState().isExporting || useConnection.getState().state !== 'open') return this.halt();
    this.watchOutputs();
    const subject = currentSubject();
    const isNew = subject?.key !== shownKey;
    if (isNew) {
      this.halt();
      this.change(() => begin(subject));
    }
    if (!subject) return;
    const { position } = useViewer.getState().status;
    const index = position || subject.follows ? (trajectoryPlayer.use.getState().index ?? 'newest') : undefined;
    const request: Request = { subject, wish: { ...wishNow(), index } };
    const { asked } = this;
    const isRevised = asked?.subject.revision?.some((member, k) => member !== subject.revision?.[k]);
    if (!isRevised && JSON.stringify(asked?.wish) === JSON.stringify(request.wish)) return;
    // While the slider moves, each frame that was asked for is shown, and those in between are passed over.
    if (this.isBusy && position && !isRevised) return;
    this.halt();
    this.asked = request;
    if (isRevised && subject.key.startsWith('script')) this.askAfter(TYPING_MILLISECONDS, request);
    else if (isNew && hasJustStarted(subject)) void this.askAfterHeadStart(request);
    else void this.ask(request);
  }

  private askAfter(delay: number, request: Request, known?: string): void {
    this.timer = setTimeout(() => void this.ask(request, known, delay), delay);
  }

  /** A short run would otherwise pay for a frame that it has no time to make up for. */
  private async askAfterHeadStart(request: Request): Promise<void> {
    const { turn } = this;
    const rest = await this.rest();
    if (turn === this.turn) this.askAfter(Math.min(HEAD_START_MILLISECONDS, rest), request);
  }

  private async ask(request: Request, known?: string, waited = 0): Promise<void> {
    const turn = ++this.turn;
    const source = request.subject.source();
    this.isBusy = true;
    const sight = await call('look', { source, wish: { ...request.wish, known } }).catch((error: unknown): Sight =>
      error instanceof ConnectionLost ? {} : { problem: messageOf(error) },
    );
    if (turn !== this.turn) return;
    this.isBusy = false;
    this.change(() => {
      if (sight.frame ?? sight.version ?? sight.problem) show(sight, source);
      if (request.wish.index === undefined && sight.position) trajectoryPlayer.reset(sight.position.index);
    });
    this.consider();
    if (turn !== this.turn || sight.again === undefined) return;
    const rest = sight.frame && isRunWorking() ? await this.rest() : 0;
    if (turn !== this.turn) return;
    const isIdle = !sight.frame && sight.progress === undefined && !isRunWorking();
    const wait = Math.max(sight.again, rest, isIdle ? Math.min(IDLE_MILLISECONDS, 2 * waited) : 0);
    this.askAfter(wait, request, sight.version ?? known);
  }

  private watchOutputs(): void {
    const run = shownRun();
    const state = run && `${run.id} ${isRunWorking() || `${run.updatedAt} ${run.entryCount}`}`;
    if (state === this.listed) return;
    this.listed = state;
    clearTimeout(this.listingTimer);
    if (!run) return;
    const list = async (): Promise<void> => {
      const start = performance.now();
      const outputs = await call('listOutputs', { id: run.id }).catch(() => undefined);
      if (state !== this.listed) return;
      if (outputs && JSON.stringify(outputs) !== JSON.stringify(useViewer.getState().outputs))
        useViewer.setState({ outputs });
      const pause = Math.min(10 * LISTING_MILLISECONDS, REST_PER_LISTING * (performance.now() - start));
      if (isRunWorking()) this.listingTimer = setTimeout(() => void list(), Math.max(LISTING_MILLISECONDS, pause));
    };
    void list();
  }
}
