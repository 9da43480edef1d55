/** Still pictures on their way to a file or to the clipboard. */
export function blankCanvas(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d');
  if (!context) throw new Error(`There is no memory for a picture of ${width} by ${height} pixels.`);
  context.imageSmoothingQuality = 'high';
  return context;
}

export const pngOf = (picture: OffscreenCanvas): Promise<Blob> => picture.convertToBlob({ type: 'image/png' });

/** It takes a promise because a browser lets a page copy only while the click is fresh. */
export function copyPicture(picture: Promise<OffscreenCanvas>): Promise<void> {
  return navigator.clipboard.write([new ClipboardItem({ 'image/png': picture.then(pngOf) })]);
}
