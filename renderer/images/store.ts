/** Which picture of the shown run is on view. */
import { create } from 'zustand';
import { useRuns } from '../runs/store.ts';
import type { Sequence } from './gallery.ts';

interface ImagesState {
  /** Without it, or when the run lacks it, the first sequence. */
  readonly key?: string;
  /** Without it, the newest frame, whichever that is. */
  readonly index?: number;
  readonly playing: boolean;
  /** Frames a second. */
  readonly rate: number;
}

export const useImages = create<ImagesState>(() => ({ playing: false, rate: 10 }));

export function shownSequence(): Sequence | undefined {
  const sequences = useRuns.getState().shown?.record.gallery.sequences;
  return sequences?.find(({ key }) => key === useImages.getState().key) ?? sequences?.at(0);
}

const frameCount = (): number => shownSequence()?.frames.length ?? 0;

export const hasSeveralFrames = (): boolean => frameCount() > 1;

/** It wraps around. Going to the last frame follows those that are written after it. */
export function goToFrame(index: number, playing = false): void {
  const count = frameCount();
  const wrapped = (index + count) % count;
  useImages.setState({ index: wrapped < count - 1 ? wrapped : undefined, playing });
}

export function moveFrames(by: number, playing = false): void {
  goToFrame((useImages.getState().index ?? frameCount() - 1) + by, playing);
}

export function togglePlaying(): void {
  useImages.setState(({ playing }) => ({ playing: !playing }));
}

export function chooseSequence(key?: string): void {
  useImages.setState({ key, index: undefined, playing: false });
}

useRuns.subscribe(({ shown }, before) => {
  if (shown?.record !== before.shown?.record) chooseSequence(useImages.getState().key);
});
