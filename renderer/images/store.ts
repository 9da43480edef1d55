/** Which picture is on view, and how. */
import { create } from 'zustand';
import { Player } from '../playback/player.ts';
import { useRuns } from '../runs/store.ts';
import { call } from '../services/client.ts';
import { showPanel } from '../shell/layout.ts';
import { sequenceOfFiles, type Sequence } from './gallery.ts';

const ZOOM = { least: 0.05, most: 16, step: 1.25 };

interface ImagesState {
  /** Without it, or when there is no such sequence, the first. */
  readonly key?: string;
  /** Files that the user has opened. They are listed after the shown run's sequences. */
  readonly opened?: Sequence;
  /** Screen pixels for one of the picture's. Without it, the picture fits the panel. */
  readonly zoom?: number;
  /** What fitting amounts to. */
  readonly fitted: number;
  /** Quarter turns clockwise, after which the picture may be mirrored from left to right. */
  readonly turns: number;
  readonly mirrored: boolean;
}

export const useImages = create<ImagesState>(() => ({ fitted: 1, turns: 0, mirrored: false }));

export function sequences(): Sequence[] {
  const { opened } = useImages.getState();
  return [...(useRuns.getState().shown?.record.gallery.sequences ?? []), ...(opened ? [opened] : [])];
}

export function shownSequence(): Sequence | undefined {
  const all = sequences();
  return all.find(({ key }) => key === useImages.getState().key) ?? all.at(0);
}

export const imagePlayer = new Player(() => shownSequence()?.frames.length ?? 0);

export function chooseSequence(key?: string): void {
  useImages.setState({ key });
  imagePlayer.reset();
}

/** Shows a picture among those whose names differ from its own only in the last number. */
export async function openPictures(path: string): Promise<void> {
  const paths = await call('listPictures', { path });
  const opened = sequenceOfFiles(paths);
  useImages.setState({ opened, key: opened.key });
  imagePlayer.reset(paths.indexOf(path));
  await showPanel('images');
}

export function zoomImage(steps: number): void {
  useImages.setState(({ zoom, fitted }) => ({
    zoom: Math.min(ZOOM.most, Math.max(ZOOM.least, (zoom ?? fitted) * ZOOM.step ** steps)),
  }));
}

/** Clockwise as the user sees it, mirrored or not. */
export function rotateImage(): void {
  useImages.setState(({ turns, mirrored }) => ({ turns: (turns + (mirrored ? 3 : 1)) % 4 }));
}

useRuns.subscribe(({ shown }, before) => {
  const { key, opened } = useImages.getState();
  if (shown?.record !== before.shown?.record) chooseSequence(key === opened?.key ? undefined : key);
});
