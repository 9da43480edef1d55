import './images.css';
import { ImageOff, Images, Pause, Play, SkipBack, SkipForward } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import { useRuns } from '../runs/store.ts';
import { ActionTool } from '../shell/ActionButton.tsx';
import { Empty } from '../widgets/Empty.tsx';
import { useSize } from '../widgets/use-size.ts';
import type { Sequence } from './gallery.ts';
import { chooseSequence, goToFrame, moveFrames, shownSequence, useImages } from './store.ts';
import { usePicture } from './use-picture.ts';

const RATES = [1, 2, 5, 10, 24, 60];

function Canvas({ image, name }: { image: ImageBitmap; name: string }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => canvas.current?.getContext('2d')?.drawImage(image, 0, 0), [image]);
  return <canvas ref={canvas} width={image.width} height={image.height} role="img" aria-label={name} />;
}

function Transport({ count, index }: { count: number; index: number }): ReactNode {
  const { playing, rate } = useImages();
  return (
    <div className="toolbar image-transport">
      <ActionTool action="previousImage" icon={SkipBack} />
      <ActionTool action="playImages" icon={playing ? Pause : Play} />
      <ActionTool action="nextImage" icon={SkipForward} />
      <input
        type="range"
        aria-label="Frame"
        min={1}
        max={count}
        value={index + 1}
        disabled={count < 2}
        onChange={({ target }) => goToFrame(Number(target.value) - 1)}
      />
      <span className="muted" style={{ minWidth: `${2 * String(count).length + 2}ch` }}>
        {index + 1} / {count}
      </span>
      <select
        className="field"
        aria-label="Frames a second"
        value={rate}
        onChange={({ target }) => useImages.setState({ rate: Number(target.value) })}
      >
        {RATES.map((choice) => (
          <option key={choice} value={choice}>
            {choice} fps
          </option>
        ))}
      </select>
    </div>
  );
}

interface ViewerProps {
  readonly run: number;
  readonly sequences: readonly Sequence[];
  readonly sequence: Sequence;
  /** While it is hidden, nothing is loaded. */
  readonly visible: boolean;
}

function Viewer({ run, sequences, sequence: { key, frames }, visible }: ViewerProps): ReactNode {
  const { index = frames.length - 1, playing, rate } = useImages();
  const loaded = usePicture(run, visible ? frames[index] : undefined);
  const ready = useRef(false);
  useEffect(() => void (ready.current = loaded?.frame === frames[index]));
  useEffect(() => {
    if (!playing) return undefined;
    // Playing slows down rather than skip a frame that has not arrived.
    const timer = setInterval(() => ready.current && moveFrames(1, true), 1000 / rate);
    return () => clearInterval(timer);
  }, [playing, rate]);
  const { name, step } = loaded?.frame ?? frames[index];
  return (
    <>
      <div className="toolbar image-heading">
        {sequences.length > 1 && (
          <select
            className="field"
            aria-label="Sequence"
            value={key}
            onChange={({ target }) => chooseSequence(target.value)}
          >
            {sequences.map((sequence) => (
              <option key={sequence.key} value={sequence.key}>
                {sequence.title}
              </option>
            ))}
          </select>
        )}
        <span className="clipped spacer" title={name}>
          {name}
        </span>
        {step !== undefined && <span className="muted">Step {step.toLocaleString('en-US')}</span>}
      </div>
      {loaded?.rewritten && <p className="image-note">This file has been written again since run {run}.</p>}
      <div className="image-stage">
        {loaded?.image && <Canvas image={loaded.image} name={name} />}
        {loaded?.problem && <Empty icon={ImageOff} text={loaded.problem} />}
      </div>
      <Transport count={frames.length} index={index} />
    </>
  );
}

export function ImagesPanel(): ReactNode {
  const panel = useRef<HTMLDivElement>(null);
  const visible = useSize(panel).width > 0;
  const record = useRuns((state) => state.shown)?.record;
  useImages((state) => state.key);
  const sequence = shownSequence();
  return (
    <div className="panel" ref={panel}>
      {record && sequence ? (
        <Viewer key={record.id} run={record.id} sequences={record.gallery.sequences} {...{ sequence, visible }} />
      ) : (
        <Empty icon={Images} text="The pictures of dump image appear here as they are written. Add a line such as:">
          <code>dump 1 all image 100 *.png type type</code>
        </Empty>
      )}
    </div>
  );
}
