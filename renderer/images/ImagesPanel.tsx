import './images.css';
import { Copy, FlipHorizontal, FolderOpen, ImageOff, Images, RotateCw, Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import { formatCount } from '../../main/protocol/wording.ts';
import { Transport } from '../playback/Transport.tsx';
import { useRuns } from '../runs/store.ts';
import { ActionButton, ActionTool, ExportTool } from '../shell/ActionButton.tsx';
import { Empty } from '../widgets/Empty.tsx';
import { Select } from '../widgets/Select.tsx';
import { useSize, type Size } from '../widgets/use-size.ts';
import type { Sequence } from './gallery.ts';
import { drawOriented, sizeOf } from './orientation.ts';
import { chooseSequence, imagePlayer, sequences, shownSequence, useImages } from './store.ts';
import { usePicture } from './use-picture.ts';

/** Around a picture that is fitted, in pixels. */
const MARGIN = 10;

const TRANSPORT = {
  previous: 'previousImage',
  play: 'playImages',
  next: 'nextImage',
  loop: 'loopImages',
  gif: 'exportImagesGif',
  mp4: 'exportImagesMp4',
  webm: 'exportImagesWebm',
} as const;

function Canvas({ image, name, room }: { image: ImageBitmap; name: string; room: Size }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { zoom, turns, mirrored } = useImages();
  const { width, height } = sizeOf(image, { turns, mirrored });
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (context) drawOriented(context, image, { turns, mirrored });
  }, [image, turns, mirrored]);
  const fitted = Math.max(0.01, Math.min((room.width - 2 * MARGIN) / width, (room.height - 2 * MARGIN) / height));
  useEffect(() => useImages.setState({ fitted }), [fitted]);
  const scale = zoom ?? fitted;
  const style = { width: scale * width, height: scale * height };
  return <canvas ref={canvas} {...{ width, height, style }} role="img" aria-label={name} />;
}

function Tools(): ReactNode {
  const scale = useImages(({ zoom, fitted }) => zoom ?? fitted);
  return (
    <div className="toolbar image-tools">
      <ActionTool action="zoomImageOut" icon={ZoomOut} />
      <span className="muted image-zoom">{Math.round(100 * scale)}%</span>
      <ActionTool action="zoomImageIn" icon={ZoomIn} />
      <ActionTool action="fitImage" icon={Scan} />
      <ActionTool action="rotateImage" icon={RotateCw} />
      <ActionTool action="mirrorImage" icon={FlipHorizontal} />
      <span className="spacer" />
      <span className="tool-group">
        <ActionTool action="copyImage" icon={Copy} />
        <ExportTool action="exportImage">PNG</ExportTool>
      </span>
    </div>
  );
}

interface ViewerProps {
  readonly run?: number;
  readonly sequence: Sequence;
  /** While it is hidden, nothing is loaded. */
  readonly visible: boolean;
}

function Viewer({ run, sequence: { key, frames }, visible }: ViewerProps): ReactNode {
  const stage = useRef<HTMLDivElement>(null);
  const room = useSize(stage);
  const wanted = frames[Math.min(imagePlayer.use().index ?? Infinity, frames.length - 1)];
  const loaded = usePicture(run, visible ? wanted : undefined);
  const { name, step } = loaded?.frame ?? wanted;
  const all = sequences();
  return (
    <>
      <div className="toolbar image-heading">
        {all.length > 1 && (
          <Select
            label="Sequence"
            value={key}
            options={all.map((sequence) => [sequence.key, sequence.title])}
            onChange={chooseSequence}
          />
        )}
        <span className="clipped" title={name}>
          {name}
        </span>
        <ActionTool action="openImages" icon={FolderOpen} />
        <span className="spacer" />
        {step !== undefined && <span className="muted">Step {formatCount(step)}</span>}
      </div>
      <Tools />
      {loaded?.rewritten && <p className="remark">This file has been written again since run {run}.</p>}
      <div className="image-stage" ref={stage}>
        <div tabIndex={0} role="group" aria-label="Picture">
          {loaded?.image && <Canvas image={loaded.image} name={name} room={room} />}
          {loaded?.problem && <Empty icon={ImageOff} text={loaded.problem} />}
        </div>
      </div>
      <Transport player={imagePlayer} count={frames.length} ready={loaded?.frame === wanted} actions={TRANSPORT} />
    </>
  );
}

export function ImagesPanel(): ReactNode {
  const panel = useRef<HTMLDivElement>(null);
  const visible = useSize(panel).width > 0;
  const run = useRuns((state) => state.shown)?.record.id;
  useImages((state) => state.key);
  useImages((state) => state.opened);
  const sequence = shownSequence();
  return (
    <div className="panel" ref={panel}>
      {sequence ? (
        <Viewer key={run} {...{ run, sequence, visible }} />
      ) : (
        <Empty icon={Images} text="The pictures of dump image appear here as they are written. Add a line such as:">
          <code>dump 1 all image 100 *.png type type</code>
          <ActionButton action="openImages" />
        </Empty>
      )}
    </div>
  );
}
