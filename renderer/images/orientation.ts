import { blankCanvas } from '../playback/canvas.ts';

export interface Orientation {
  readonly turns: number;
  readonly mirrored: boolean;
}

export function sizeOf({ width, height }: ImageBitmap, { turns }: Orientation): { width: number; height: number } {
  return turns % 2 === 0 ? { width, height } : { width: height, height: width };
}

/** The canvas must have the size that `sizeOf` gives. */
export function drawOriented(
  context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D,
  image: ImageBitmap,
  { turns, mirrored }: Orientation,
): void {
  const { width, height } = context.canvas;
  const [cos, sin] = [[1, 0, -1, 0][turns], [0, 1, 0, -1][turns]];
  const flip = mirrored ? -1 : 1;
  context.resetTransform();
  context.clearRect(0, 0, width, height);
  context.setTransform(flip * cos, sin, -flip * sin, cos, width / 2, height / 2);
  context.drawImage(image, -image.width / 2, -image.height / 2);
}

export function oriented(image: ImageBitmap, orientation: Orientation): OffscreenCanvas {
  const { width, height } = sizeOf(image, orientation);
  const context = blankCanvas(width, height);
  drawOriented(context, image, orientation);
  return context.canvas;
}
