/** The 3D view. It is loaded, with three.js, when its panel is first shown. */
import { Atom, CircleAlert } from 'lucide-react';
import { useEffect, useRef, useSyncExternalStore, type ReactNode } from 'react';
import { counted, formatCount } from '../../main/protocol/wording.ts';
import { activeDocument, useDocuments } from '../editor/documents.ts';
import { Transport } from '../playback/Transport.tsx';
import { useRuns } from '../runs/store.ts';
import { ActionButton } from '../shell/ActionButton.tsx';
import { Empty } from '../widgets/Empty.tsx';
import { useSize } from '../widgets/use-size.ts';
import { CanvasEasel, currentScene } from './easel.ts';
import { Feed } from './feed.ts';
import { Options } from './Options.tsx';
import { Axes, Legend, Marks, Picks } from './Overlays.tsx';
import type { Scene } from './scene.ts';
import { currentSubject, isRunWorking } from './sources.ts';
import { steerWith } from './steering.ts';
import { trajectoryPlayer, useViewer } from './store.ts';
import { ViewerTools } from './ViewerTools.tsx';

const NO_WEBGL = 'The 3D view needs WebGL 2, which this browser does not offer. The Images panel works without it.';

const TRANSPORT = {
  previous: 'previousFrame',
  play: 'playTrajectory',
  next: 'nextFrame',
  loop: 'loopTrajectory',
  gif: 'exportTrajectoryGif',
  mp4: 'exportTrajectoryMp4',
  webm: 'exportTrajectoryWebm',
} as const;

function watchPage(onChange: () => void): () => void {
  document.addEventListener('visibilitychange', onChange);
  return () => document.removeEventListener('visibilitychange', onChange);
}

function mount(holder: HTMLElement): (() => void) | undefined {
  const canvas = Object.assign(document.createElement('canvas'), { tabIndex: 0, role: 'img' });
  canvas.ariaLabel = '3D view. Arrow keys turn it, and plus and minus zoom.';
  try {
    const easel = new CanvasEasel(canvas);
    const listening = new AbortController();
    steerWith(canvas, listening.signal);
    holder.prepend(canvas);
    useViewer.setState({ easel });
    return () => {
      useViewer.setState({ easel: undefined });
      listening.abort();
      easel.dispose();
      canvas.remove();
    };
  } catch {
    useViewer.setState({ status: { problem: NO_WEBGL } });
    return undefined;
  }
}

function describe({ frame, spheres }: Scene, progress?: number): string {
  const total = frame.ids.length;
  return [
    frame.step !== undefined && `Step ${formatCount(frame.step)}`,
    `${spheres.count < total ? `${formatCount(spheres.count)} of ` : ''}${counted(total, 'atom')}`,
    progress !== undefined && `Finding frames: ${Math.floor(100 * progress)}%`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function Nothing({ problem }: { problem?: string }): ReactNode {
  useDocuments((state) => activeDocument(state)?.id);
  useRuns((state) => state.shown?.record.id);
  useViewer((state) => state.choice);
  useViewer((state) => state.hasLeftRun);
  if (problem) return <Empty icon={CircleAlert} text={problem} />;
  const subject = currentSubject();
  if (subject)
    return <Empty icon={Atom} text={subject.follows && isRunWorking() ? 'Waiting for the run…' : 'Reading…'} />;
  return (
    <Empty icon={Atom} text="Open or run a script to see its atoms here, or open a data, restart or dump file.">
      <ActionButton action="openInViewer" />
    </Empty>
  );
}

function Playback(): ReactNode {
  const position = useViewer((state) => state.status.position);
  const wanted = trajectoryPlayer.use((state) => state.index);
  if (!position || position.count < 2) return undefined;
  const { index, count } = position;
  const ready = index === Math.min(wanted ?? Infinity, count - 1);
  return <Transport player={trajectoryPlayer} count={count} ready={ready} actions={TRANSPORT} />;
}

export default function View(): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const size = useSize(holder);
  const isShown = useSyncExternalStore(watchPage, () => !document.hidden) && size.width > 0;
  const easel = useViewer((state) => state.easel) as CanvasEasel | undefined;
  useEffect(() => (holder.current ? mount(holder.current) : undefined), []);
  useEffect(() => easel?.resize(size), [easel, size]);
  useEffect(() => {
    const feed = easel && isShown ? new Feed(() => easel.rest()) : undefined;
    return () => feed?.close();
  }, [easel, isShown]);

  const scene = useViewer(({ frame, look, usual }) => frame && currentScene(frame, look, usual));
  const background = useViewer((state) => state.look.background);
  const showsOptions = useViewer((state) => state.showsOptions);
  const { problem, notes = [], progress } = useViewer((state) => state.status);
  return (
    <>
      <ViewerTools />
      {[...notes, scene?.frame.value?.problem, scene?.frame.bondProblem].filter(Boolean).map((note) => (
        <p key={note} className="remark">
          {note}
        </p>
      ))}
      <div className="viewer-body">
        <div className="viewer-stage" ref={holder} data-background={background} data-empty={!scene}>
          {scene ? (
            <>
              <Marks scene={scene} size={size} />
              <Axes />
              {scene.look.legend && <Legend scene={scene} />}
              <p className="viewer-caption">{describe(scene, progress)}</p>
              <Picks scene={scene} />
            </>
          ) : (
            <Nothing problem={problem} />
          )}
        </div>
        {scene && showsOptions && <Options scene={scene} />}
      </div>
      <Playback />
    </>
  );
}
