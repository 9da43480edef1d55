/** Exports the range of a sequence as a movie, behind a dialog that shows the progress. */
import './playback.css';
import { useEffect, type ReactNode } from 'react';
import { create } from 'zustand';
import { download } from '../files/exporting.ts';
import { Button } from '../widgets/Button.tsx';
import { Dialog } from '../widgets/Dialog.tsx';
import { showDialog } from '../widgets/dialogs.tsx';
import type { Encoder, MovieSettings } from './encoder.ts';
import type { Player } from './player.ts';

export type MovieFormat = 'gif' | 'mp4' | 'webm';

const useExport = create<{ added: number; ended: boolean }>(() => ({ added: 0, ended: true }));

function Progress({ name, count, done }: { name: string; count: number; done(): void }): ReactNode {
  const { added, ended } = useExport();
  useEffect(() => (ended ? done() : undefined), [ended, done]);
  const cancel = (): void => useExport.setState({ ended: true });
  return (
    <Dialog
      title={`Exporting ${name}`}
      onDismiss={cancel}
      buttons={
        <>
          <span className="muted spacer">
            {added} of {count} frames
          </span>
          <Button data-autofocus onClick={cancel}>
            Cancel
          </Button>
        </>
      }
    >
      <progress className="export-progress" aria-label="Frames exported" max={count} value={added} />
    </Dialog>
  );
}

async function encoderFor(format: MovieFormat, settings: MovieSettings): Promise<Encoder> {
  if (format === 'gif') return (await import('./gif.ts')).gifEncoder(settings);
  return (await import('./video.ts')).videoEncoder(format, settings);
}

/** The first frame sets the size. One of another shape is fitted into it, and what is transparent becomes white. */
function draw({ context }: Encoder, picture: OffscreenCanvas, { width, height }: MovieSettings): void {
  const scale = Math.min(width / picture.width, height / picture.height);
  const [w, h] = [scale * picture.width, scale * picture.height];
  context.fillStyle = 'white';
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  // The picture beneath fills the pixel that makes a side even.
  if (scale === 1) context.drawImage(picture, context.canvas.width - width, context.canvas.height - height);
  context.drawImage(picture, (width - w) / 2, (height - h) / 2, w, h);
}

export async function exportMovie(
  stem: string,
  format: MovieFormat,
  player: Player,
  pictureAt: (index: number) => Promise<OffscreenCanvas>,
): Promise<void> {
  if (!useExport.getState().ended) return;
  const [first, last] = player.range;
  const { rate, loop } = player.use.getState();
  const name = `${stem}.${format}`;
  player.use.setState({ playing: false });
  useExport.setState({ added: 0, ended: false });
  const closed = showDialog((done) => <Progress name={name} count={last - first + 1} done={done} />);
  let encoder: Encoder | undefined;
  try {
    let picture = await pictureAt(first);
    const settings = { width: picture.width, height: picture.height, rate, loop };
    encoder = await encoderFor(format, settings);
    for (let index = first; index <= last && !useExport.getState().ended; index++) {
      if (index > first) picture = await pictureAt(index);
      draw(encoder, picture, settings);
      await encoder.add(index - first);
      useExport.setState({ added: index - first + 1 });
    }
    if (useExport.getState().ended) return;
    download(name, await encoder.finish());
    encoder = undefined;
  } finally {
    useExport.setState({ ended: true });
    await encoder?.cancel();
    await closed;
  }
}
