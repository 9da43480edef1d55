/** The open folder, and the folders in it that are unfolded. */
import { create } from 'zustand';
import type { PickKind } from '../../main/protocol/calls.ts';
import type { Listing, Opened } from '../../main/protocol/files.ts';
import { call, ConnectionLost } from '../services/client.ts';
import { showDialog } from '../widgets/dialogs.tsx';
import { attempt } from '../widgets/notices.tsx';
import { PathDialog } from './PathDialog.tsx';
import { noteRecent } from './recent.ts';

interface FilesState {
  readonly root?: string;
  /** Of the root and of every unfolded folder, by path. */
  readonly listings: ReadonlyMap<string, Listing>;
}

export const useFiles = create<FilesState>(() => ({ listings: new Map() }));

function setListing(path: string, listing?: Listing): void {
  const listings = new Map(useFiles.getState().listings);
  if (listing) listings.set(path, listing);
  else listings.delete(path);
  useFiles.setState({ listings });
}

export async function toggleFolder(path: string): Promise<void> {
  setListing(path, useFiles.getState().listings.has(path) ? undefined : await call('listFolder', { path }));
}

export async function showFolder(root: string): Promise<void> {
  if (root === useFiles.getState().root) return refreshFolders();
  useFiles.setState({ root, listings: new Map([[root, await call('listFolder', { path: root })]]) });
}

/** A folder that has gone is folded. */
export async function refreshFolders(): Promise<void> {
  for (const path of useFiles.getState().listings.keys()) {
    const listing = await call('listFolder', { path }).catch((error: unknown) => {
      if (error instanceof ConnectionLost) throw error;
      return undefined;
    });
    if (useFiles.getState().listings.has(path)) setListing(path, listing);
  }
}

/** Hands over the file that the user chooses, if any. */
export async function withPickedFile(take: (path: string) => unknown): Promise<void> {
  const path = (await pick('file'))?.file;
  if (path !== undefined) await take(path);
}

/** Asks the user for a file or folder, and shows the folder in the tree. */
export async function pick(kind: PickKind, name?: string): Promise<Opened | undefined> {
  const near = useFiles.getState().root;
  const opened = window.lampion
    ? await call('pick', { kind, near, name })
    : await showDialog<Opened>((done) => <PathDialog kind={kind} near={near} name={name} done={done} />);
  if (opened) await showFolder(opened.folder);
  if (opened && kind === 'folder') attempt(noteRecent(opened.folder));
  return opened ?? undefined;
}
