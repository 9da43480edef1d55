/** Reads exported pictures and movies with decoders that are not ours: pngjs, and the browser's own. */
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';

export const pngOf = (bytes: Uint8Array) => PNG.sync.read(Buffer.from(bytes));

export const pixelOf = ({ width, data }, x: number, y: number) => [
  ...data.subarray(4 * (y * width + x)).subarray(0, 3),
];

/**
 * The share of the drawn pixels of `ours` or `theirs` at which ours is more than 24 of 255 from any blend of theirs there
 * and next to it. So smoothed edges pass, and a shift by two pixels does not.
 */
export function mismatch(ours, theirs) {
  const { width, height } = ours;
  const around = [-width, 0, width].flatMap((row) => [row - 1, row, row + 1].map((offset) => 4 * offset));
  const isDrawn = ({ data }, at) => [0, 1, 2].some((k) => data[at + k] !== data[k]);
  const isApart = (at) => {
    if (Math.abs(ours.data[at] - theirs.data[at]) <= 24) return false;
    const near = around.map((offset) => theirs.data[at + offset]);
    return ours.data[at] < Math.min(...near) - 24 || ours.data[at] > Math.max(...near) + 24;
  };
  let [drawn, different] = [0, 0];
  for (let at = 4 * (width + 1); at < 4 * (width * (height - 1) - 1); at += 4) {
    if (isDrawn(ours, at) || isDrawn(theirs, at)) drawn++;
    if (isApart(at) || isApart(at + 1) || isApart(at + 2)) different++;
  }
  return { share: different / drawn, drawn };
}

/** The size and length of a movie, and the colour at a point of each frame, given as fractions of the sides. */
export async function watch(page: Page, { name, bytes }, rate: number, point = [0.5, 0.5]) {
  // The window's own page may not load media. This one is on loopback, so it is a secure context.
  const blank = await page.context().newPage();
  const address = new URL('/player', page.url()).href;
  await blank.route(address, (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await blank.goto(address);
  const seen = await blank.evaluate(
    async ({ isGif, base64, rate, point }) => {
      const data = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      const colors = [];
      const sample = (source, width, height) => {
        const context = new OffscreenCanvas(width, height).getContext('2d');
        context.drawImage(source, 0, 0);
        colors.push([...context.getImageData(point[0] * width, point[1] * height, 1, 1).data.slice(0, 3)]);
        return [width, height];
      };
      let [size, seconds] = [undefined, 0];
      if (isGif) {
        const decoder = new ImageDecoder({ data, type: 'image/gif' });
        await Promise.all([decoder.tracks.ready, decoder.completed]);
        for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
          const { image } = await decoder.decode({ frameIndex });
          size = sample(image, image.displayWidth, image.displayHeight);
          seconds += image.duration / 1e6;
        }
        return { size, seconds, colors };
      }
      const video = document.createElement('video');
      const after = (event) =>
        new Promise((resolve, reject) => {
          video.addEventListener(event, resolve, { once: true });
          video.onerror = () => reject(new Error(video.error.message));
        });
      video.src = URL.createObjectURL(new Blob([data]));
      await after('loadeddata');
      for (let frame = 0; frame < Math.round(video.duration * rate); frame++) {
        video.currentTime = (frame + 0.5) / rate;
        await after('seeked');
        // On a busy machine, the frame before may still be on show.
        let shown = new VideoFrame(video);
        while (Math.round((shown.timestamp / 1e6) * rate) !== frame) {
          shown.close();
          await new Promise((resume) => setTimeout(resume, 10));
          shown = new VideoFrame(video);
        }
        size = sample(shown, video.videoWidth, video.videoHeight);
        shown.close();
      }
      return { size, seconds: video.duration, colors };
    },
    { isGif: name.endsWith('.gif'), base64: bytes.toString('base64'), rate, point },
  );
  await blank.close();
  return seen;
}

/** Which of red, green and blue is strongest. */
export const hueOf = (color: number[]) => 'rgb'[color.indexOf(Math.max(...color))];
