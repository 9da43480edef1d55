/** What the 3D view shows, and how. */
import { create } from 'zustand';
import type { Frame, Output, Sight, Triple } from '../../main/protocol/viewer.ts';
import { activeDocument, holds, useDocuments } from '../editor/documents.ts';
import { isScript } from '../editor/recognition.ts';
import { Player } from '../playback/player.ts';
import { shownRun, useRuns } from '../runs/store.ts';
import { showPanel } from '../shell/layout.ts';
import { DEFAULT_LOOK, type Look } from './look.ts';

/** Distances, an angle and a dihedral angle can be measured with so many. */
const MOST_PICKS = 4;

/** The shown run, one of its files by its entry, the editor's script or file, or the file that was opened. */
export type Choice = 'run' | number | 'editor' | 'file';

/** What the camera was fitted to. It stays while the box only breathes, so that the picture does too. */
export interface Focus {
  readonly center: Triple;
  /** The diagonal of the block around the box. */
  readonly size: number;
  /** Of the box, as it was seen then. */
  readonly width: number;
  readonly height: number;
  readonly dimension: number;
}

export interface Pose {
  /** Degrees from +z, and about z from +x, as in `dump image`. */
  readonly theta: number;
  readonly phi: number;
  readonly zoom: number;
  /** From the centre of the focus to the point in the middle of the picture. */
  readonly pan: Triple;
}

/** What only the part of the panel that is loaded late can do. */
export interface Easel {
  fit(): void;
  lookAlong(axis: 'x' | 'y' | 'z'): void;
  command(): string;
  picture(): OffscreenCanvas;
  /** For a movie. */
  pictureAt(index: number): Promise<OffscreenCanvas>;
}

interface ViewerState {
  /** Without it, the shown run or, if there is none or the user has left it, the editor. */
  readonly choice?: Choice;
  /** Whether another script has come to the front since the shown run ended. */
  readonly hasLeftRun?: boolean;
  readonly file?: string;
  readonly outputs: readonly Output[];
  /** The run of which there are no frames but those in its files. */
  readonly frameless?: number;
  /** Of what is on view, as the start of an export's name. */
  readonly stem: string;
  readonly frame?: Frame;
  readonly status: Omit<Sight, 'frame'>;
  /** The diameter of atoms that are of no known size. */
  readonly usual: number;
  readonly look: Look;
  readonly focus?: Focus;
  readonly pose: Pose;
  /** Atom IDs, in the order in which they were picked. */
  readonly picks: readonly number[];
  readonly showsOptions: boolean;
  /** While it is, the view asks for no frames of its own. */
  readonly isExporting: boolean;
  readonly easel?: Easel;
}

export const useViewer = create<ViewerState>(() => ({
  outputs: [],
  stem: '',
  status: {},
  usual: 1,
  look: DEFAULT_LOOK,
  pose: { theta: 60, phi: 30, zoom: 1, pan: [0, 0, 0] },
  picks: [],
  showsOptions: false,
  isExporting: false,
}));

export const trajectoryPlayer = new Player(() => useViewer.getState().status.position?.count ?? 0);

export function setLook(change: Partial<Look>): void {
  useViewer.setState(({ look }) => ({ look: { ...look, ...change } }));
}

/** An atom that is picked again is let go. One too many starts afresh. */
export function pickAtom(id: number): void {
  useViewer.setState(({ picks }) => ({
    picks: picks.includes(id)
      ? picks.filter((other) => other !== id)
      : picks.length < MOST_PICKS
        ? [...picks, id]
        : [id],
  }));
}

export async function showInViewer(choice: Choice, file = useViewer.getState().file): Promise<void> {
  useViewer.setState({ choice, file });
  await showPanel('viewer');
}

useRuns.subscribe(({ shown, requests }, before) => {
  if (shown?.record !== before.shown?.record) useViewer.setState({ choice: undefined, hasLeftRun: false, outputs: [] });
  else if (requests !== before.requests) useViewer.setState({ hasLeftRun: false });
});

useDocuments.subscribe((now, before) => {
  if (now.activeId === before.activeId) return;
  const [document, run] = [activeDocument(now), shownRun()];
  if (!document || !run || !isScript(document)) return;
  const isOwn = holds(document, { file: run.name, path: run.path });
  useViewer.setState({ hasLeftRun: !isOwn && run.status !== 'running' });
});
