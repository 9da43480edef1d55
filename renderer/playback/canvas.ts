export function blankCanvas(
  width: number,
  height: number,
  settings?: CanvasRenderingContext2DSettings,
): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', settings);
  if (!context) throw new Error(`There is no memory for a picture of ${width} by ${height} pixels.`);
  context.imageSmoothingQuality = 'high';
  return context;
}
