/** Which frame of a sequence is on view, and how it plays. */
import { create } from 'zustand';

export interface Playback {
  /** Without it, the newest frame, whichever that is. */
  readonly index?: number;
  readonly playing: boolean;
  /** Frames a second. */
  readonly rate: number;
  readonly loop: boolean;
  /** The ends of the range that is played and exported. Without them, those of the sequence. */
  readonly first?: number;
  readonly last?: number;
}

export class Player {
  readonly use = create<Playback>(() => ({ playing: false, rate: 10, loop: true }));

  constructor(readonly count: () => number) {}

  get index(): number {
    return Math.min(this.use.getState().index ?? Infinity, this.count() - 1);
  }

  get range(): [first: number, last: number] {
    const { first = 0, last = Infinity } = this.use.getState();
    const end = Math.min(last, this.count() - 1);
    return [Math.min(first, end), end];
  }

  /** Going to the last frame follows those that are written after it. */
  goTo(index: number, playing = false): void {
    this.use.setState({ index: index < this.count() - 1 ? index : undefined, playing });
  }

  /** It wraps around within the range. */
  move(by: 1 | -1, playing = false): void {
    const [first, last] = this.range;
    const next = this.index + by;
    this.goTo(next >= first && next <= last ? next : by > 0 ? first : last, playing);
  }

  /** The next frame while playing. */
  advance(): void {
    if (this.use.getState().loop || this.index < this.range[1]) this.move(1, true);
    else this.use.setState({ playing: false });
  }

  toggleLoop(): void {
    this.use.setState(({ loop }) => ({ loop: !loop }));
  }

  toggle(): void {
    const { playing, loop } = this.use.getState();
    const [first, last] = this.range;
    if (!playing && !loop && this.index >= last) this.goTo(first, true);
    else this.use.setState({ playing: !playing });
  }

  /** For another sequence. The rate and the looping stay. */
  reset(index?: number): void {
    this.use.setState({ index, playing: false, first: undefined, last: undefined });
  }
}
