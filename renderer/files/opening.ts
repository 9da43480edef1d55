/** The ways of opening something that need no dialog: the command line, the recent files, and a drop. */
import type { Opened } from '../../main/protocol/files.ts';
import { isPicture } from '../../main/protocol/pictures.ts';
import { openText } from '../editor/documents.ts';
import { openFile } from '../editor/storage.ts';
import { openPictures } from '../images/store.ts';
import { call } from '../services/client.ts';
import { showInViewer, useViewer } from '../viewer/store.ts';
import { attempt } from '../widgets/notices.tsx';
import { noteRecent } from './recent.ts';
import { showFolder } from './store.tsx';

const MAX_DROPPED_MEGABYTES = 32;

/** In the panel that suits it. A data file is more often opened to be edited, so the 3D view is not brought forward. */
export async function openAnyFile(path: string): Promise<void> {
  if (isPicture({ kind: 'file', path })) return openPictures(path);
  const kindOf = (): Promise<string> => call('tellAtomsFile', { path });
  try {
    await openFile(path);
  } catch (error) {
    if ((await kindOf()) === 'other') throw error;
    return showInViewer('file', path);
  }
  const kind = await kindOf();
  if (kind === 'trajectory') await showInViewer('editor');
  else if (kind === 'data') useViewer.setState({ choice: 'editor' });
}

export async function showOpened({ folder, file }: Opened): Promise<void> {
  attempt(showFolder(folder));
  await (file === undefined ? noteRecent(folder) : openAnyFile(file));
}

export async function openRecent(path: string): Promise<void> {
  await showOpened(await call('openRecent', { path }));
}

/** A browser gives the content of a dropped file but not its place, so it opens as a copy. */
async function openCopy(file: File): Promise<void> {
  const { name } = file;
  const bytes = file.size > MAX_DROPPED_MEGABYTES << 20 ? undefined : await file.arrayBuffer().catch(() => undefined);
  if (!bytes) throw new Error(`${name} is a folder or a large file, which a browser cannot hand over. Use Open.`);
  openText(name, await call('decodeFile', { name, bytes: new Uint8Array(bytes) }));
}

/** On the desktop the preload script has taken the paths already. */
export function watchDrops(): void {
  const takes = (event: DragEvent): boolean => {
    const hasFiles = event.dataTransfer?.types.includes('Files') === true;
    if (hasFiles) event.preventDefault();
    if (hasFiles) event.stopPropagation();
    return hasFiles;
  };
  const onDrop = (event: DragEvent): void => {
    if (takes(event) && !window.lampion) for (const file of event.dataTransfer?.files ?? []) attempt(openCopy(file));
  };
  addEventListener('dragover', takes, { capture: true });
  addEventListener('drop', onDrop, { capture: true });
}
