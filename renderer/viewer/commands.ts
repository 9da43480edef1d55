import type { VIEWER_ACTIONS } from '../../main/protocol/picture-actions.ts';
import { activeDocument } from '../editor/documents.ts';
import { copyPng, download, pngOf } from '../files/exporting.ts';
import { withPickedFile } from '../files/store.tsx';
import { exportMovie, type MovieFormat } from '../playback/movie.tsx';
import { on, type Command } from '../shell/command.ts';
import { showPanel } from '../shell/layout.ts';
import { notify } from '../widgets/notices.tsx';
import { setLook, showInViewer, trajectoryPlayer, useViewer, type Easel } from './store.ts';

function readyEasel(): Easel | undefined {
  const { easel, frame } = useViewer.getState();
  return frame && easel;
}

const onView = (act: (easel: Easel) => unknown): Command =>
  on(readyEasel, (easel) => showPanel('viewer').then(() => act(easel)));
const hasFrames = (): boolean => trajectoryPlayer.count() > 1;
const onFrames = (act: () => void): Command => ({ enabled: hasFrames, perform: () => showPanel('viewer').then(act) });

async function copyCommand(easel: Easel): Promise<void> {
  await navigator.clipboard.writeText(easel.command());
  const { perspective } = useViewer.getState().look;
  const remark = perspective ? ' It draws without perspective, which dump image does not have.' : '';
  notify(`The command is copied. Paste it before a run.${remark}`);
}

async function exportPicture(easel: Easel): Promise<void> {
  const { stem, frame } = useViewer.getState();
  download(`${stem}${frame?.step === undefined ? '' : `-step-${frame.step}`}.png`, await pngOf(easel.picture()));
}

function movie(format: MovieFormat): Command {
  const command = onView(async (easel) => {
    useViewer.setState({ isExporting: true });
    try {
      await exportMovie(useViewer.getState().stem, format, trajectoryPlayer, (index) => easel.pictureAt(index));
    } finally {
      useViewer.setState({ isExporting: false });
    }
  });
  return { ...command, enabled: () => hasFrames() && readyEasel() };
}

export const VIEWER_COMMANDS: Record<keyof typeof VIEWER_ACTIONS, Command> = {
  openInViewer: { perform: () => withPickedFile((path) => showInViewer('file', path)) },
  previewScript: { enabled: () => activeDocument(), perform: () => showInViewer('editor') },
  fitView: onView((easel) => easel.fit()),
  lookAlongX: onView((easel) => easel.lookAlong('x')),
  lookAlongY: onView((easel) => easel.lookAlong('y')),
  lookAlongZ: onView((easel) => easel.lookAlong('z')),
  toggleViewOptions: {
    ...onView(() => useViewer.setState(({ showsOptions }) => ({ showsOptions: !showsOptions }))),
    checked: () => useViewer.getState().showsOptions,
  },
  togglePerspective: {
    ...onView(() => setLook({ perspective: !useViewer.getState().look.perspective })),
    checked: () => useViewer.getState().look.perspective,
  },
  playTrajectory: {
    ...onFrames(() => trajectoryPlayer.toggle()),
    checked: () => trajectoryPlayer.use.getState().playing,
  },
  previousFrame: onFrames(() => trajectoryPlayer.move(-1)),
  nextFrame: onFrames(() => trajectoryPlayer.move(1)),
  loopTrajectory: {
    ...onFrames(() => trajectoryPlayer.toggleLoop()),
    checked: () => trajectoryPlayer.use.getState().loop,
  },
  copyDumpImage: onView(copyCommand),
  copyView: onView((easel) => copyPng(pngOf(easel.picture())).then(() => notify('The view is copied.'))),
  exportView: onView(exportPicture),
  exportTrajectoryGif: movie('gif'),
  exportTrajectoryMp4: movie('mp4'),
  exportTrajectoryWebm: movie('webm'),
};

export const VIEWER_STORES = [useViewer, trajectoryPlayer.use];
