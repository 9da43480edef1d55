import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../main/protocol/failure.ts';
import { call, ConnectionLost } from '../services/client.ts';
import type { Frame } from './gallery.ts';

export interface Loaded {
  readonly frame: Frame;
  readonly image?: ImageBitmap;
  readonly rewritten?: boolean;
  /** Why there is no image. */
  readonly problem?: string;
}

export async function loadPicture(id: number | undefined, frame: Frame): Promise<Loaded> {
  const { entry } = frame;
  try {
    const { bytes, size, rewritten } = await (typeof entry === 'string'
      ? call('readPictureFile', { path: entry })
      : call('readPicture', { id: id ?? 0, entry }));
    const copy = new Uint8ClampedArray(bytes);
    const source = size ? new ImageData(copy, size.width, size.height) : new Blob([copy]);
    const image = await createImageBitmap(source).catch(() => undefined);
    return image ? { frame, image, rewritten } : { frame, problem: `${frame.name} is damaged, or is not a picture.` };
  } catch (error) {
    return {
      frame,
      problem: error instanceof ConnectionLost ? 'The connection to Lampion is lost.' : messageOf(error),
    };
  }
}

/** The frame that was loaded last. One loads at a time, and those that were wanted meanwhile are passed over. */
export function usePicture(run: number | undefined, wanted: Frame | undefined): Loaded | undefined {
  const [loaded, setLoaded] = useState<Loaded>();
  const busy = useRef(false);
  useEffect(() => {
    if (!wanted || busy.current || wanted === loaded?.frame) return;
    busy.current = true;
    void loadPicture(run, wanted).then((result) => {
      busy.current = false;
      setLoaded(result);
    });
  }, [run, wanted, loaded]);
  return loaded;
}
