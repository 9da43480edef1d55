import { FileText, Folder } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FolderEntry } from '../../main/protocol/files.ts';
import { moveBetweenRows } from '../widgets/arrow-keys.ts';
import { Dialog } from '../widgets/Dialog.tsx';
import { showDialog } from '../widgets/dialogs.tsx';
import { openRecent } from './opening.ts';
import { useRecent } from './recent.ts';

export function RecentList(props: { entries: readonly FolderEntry[]; choose(path: string): void }): ReactNode {
  return (
    <ul aria-label="Recent files and folders" onKeyDown={moveBetweenRows}>
      {props.entries.map(({ name, path, isFolder }, i) => (
        <li key={path}>
          <button
            type="button"
            className="row"
            title={path}
            data-autofocus={i === 0}
            onClick={() => props.choose(path)}
          >
            {isFolder ? <Folder className="muted" /> : <FileText className="muted" />}
            <span className="unbroken">{name}</span>
            <small className="muted clipped">{path.slice(0, -name.length - 1)}</small>
          </button>
        </li>
      ))}
    </ul>
  );
}

export async function chooseRecent(): Promise<void> {
  const path = await showDialog<string>((done) => (
    <Dialog title="Open a recent file or folder" onDismiss={done}>
      <RecentList entries={useRecent.getState().recent} choose={done} />
    </Dialog>
  ));
  if (path !== undefined) await openRecent(path);
}
