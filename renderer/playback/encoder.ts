export interface MovieSettings {
  readonly width: number;
  readonly height: number;
  /** Frames a second. */
  readonly rate: number;
  readonly loop: boolean;
}

export interface Encoder {
  /** Each frame is drawn here before `add`. It may be a pixel larger than was asked for. */
  readonly context: OffscreenCanvasRenderingContext2D;
  add(index: number): Promise<void>;
  finish(): Promise<BlobPart>;
  cancel(): Promise<void>;
}
