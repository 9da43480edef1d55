import type { IMAGE_ACTIONS } from '../../main/protocol/picture-actions.ts';
import { copyPng, download, pngOf } from '../files/exporting.ts';
import { withPickedFile } from '../files/store.tsx';
import { exportMovie, type MovieFormat } from '../playback/movie.tsx';
import { useRuns } from '../runs/store.ts';
import { on, type Command } from '../shell/command.ts';
import { showPanel } from '../shell/layout.ts';
import { notify } from '../widgets/notices.tsx';
import type { Frame } from './gallery.ts';
import { oriented } from './orientation.ts';
import { imagePlayer, openPictures, rotateImage, shownSequence, useImages, zoomImage } from './store.ts';
import { loadPicture } from './use-picture.ts';

const shownFrame = (): Frame | undefined => shownSequence()?.frames[imagePlayer.index];
const withoutSuffix = (name: string): string => name.replace(/\.\w+(\.gz)?$/i, '');

/** At its own size, turned and mirrored as it is shown. */
async function pictureOf(frame: Frame, run = useRuns.getState().shown?.record.id): Promise<OffscreenCanvas> {
  const { image, problem } = await loadPicture(run, frame);
  if (!image) throw new Error(problem);
  const picture = oriented(image, useImages.getState());
  image.close();
  return picture;
}

const onPicture = (act: () => void): Command => on(shownSequence, () => showPanel('images').then(act));
const onSeveral = (act: () => void): Command => ({ ...onPicture(act), enabled: () => imagePlayer.count() > 1 });

function movie(format: MovieFormat): Command {
  return on(shownSequence, ({ frames }) => {
    const stem = withoutSuffix(frames[0].name).replace(/[-_.]?\d+(?=\D*$)/, '') || 'movie';
    const run = useRuns.getState().shown?.record.id;
    return exportMovie(stem, format, imagePlayer, (index) => pictureOf(frames[index], run));
  });
}

export const IMAGE_COMMANDS: Record<keyof typeof IMAGE_ACTIONS, Command> = {
  openImages: { perform: () => withPickedFile(openPictures) },
  playImages: { ...onSeveral(() => imagePlayer.toggle()), checked: () => imagePlayer.use.getState().playing },
  previousImage: onSeveral(() => imagePlayer.move(-1)),
  nextImage: onSeveral(() => imagePlayer.move(1)),
  loopImages: { ...onSeveral(() => imagePlayer.toggleLoop()), checked: () => imagePlayer.use.getState().loop },
  zoomImageIn: onPicture(() => zoomImage(1)),
  zoomImageOut: onPicture(() => zoomImage(-1)),
  fitImage: {
    ...onPicture(() => useImages.setState(({ zoom }) => ({ zoom: zoom === undefined ? 1 : undefined }))),
    checked: () => useImages.getState().zoom === undefined,
  },
  rotateImage: onPicture(rotateImage),
  mirrorImage: {
    ...onPicture(() => useImages.setState(({ mirrored }) => ({ mirrored: !mirrored }))),
    checked: () => useImages.getState().mirrored,
  },
  copyImage: on(shownFrame, (frame) =>
    copyPng(pictureOf(frame).then(pngOf)).then(() => notify(`${frame.name} is copied.`)),
  ),
  exportImage: on(shownFrame, async (frame) =>
    download(`${withoutSuffix(frame.name)}.png`, await pngOf(await pictureOf(frame))),
  ),
  exportImagesGif: movie('gif'),
  exportImagesMp4: movie('mp4'),
  exportImagesWebm: movie('webm'),
};

export const IMAGE_STORES = [useImages, imagePlayer.use];
