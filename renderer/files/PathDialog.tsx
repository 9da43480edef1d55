/** The browser's stand-in for the system's file dialog: it shows the files of the machine that runs Lampion. */
import { CornerLeftUp, File, Folder } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { PickKind } from '../../main/protocol/calls.ts';
import { messageOf } from '../../main/protocol/failure.ts';
import type { Listing, Opened } from '../../main/protocol/files.ts';
import { call } from '../services/client.ts';
import { moveBetweenRows } from '../widgets/arrow-keys.ts';
import { Button, Submit } from '../widgets/Button.tsx';
import { Dialog } from '../widgets/Dialog.tsx';

const TITLES = { file: 'Open a file', folder: 'Open a folder', save: 'Save as' };
const MAX_ROWS = 500;

interface Props {
  readonly kind: PickKind;
  readonly near?: string;
  readonly name?: string;
  done(opened?: Opened): void;
}

function inside({ path, separator }: Listing, name = ''): string {
  return (path.endsWith(separator) ? path : path + separator) + name;
}

/** The folder that a typed path names, if it can be read. */
function useListing(folder: string): Listing | undefined {
  const [listing, setListing] = useState<Listing>();
  useEffect(() => {
    let current = true;
    void call('browse', { path: folder || undefined })
      .catch(() => undefined)
      .then((found) => current && setListing(found));
    return () => void (current = false);
  }, [folder]);
  return listing;
}

export function PathDialog({ kind, near, name, done }: Props): ReactNode {
  const [edited, setEdited] = useState<string>();
  const [failure, setFailure] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  const start = useListing(near ?? '');
  const typed = edited ?? (start ? inside(start, name) : '');
  const [, folder = '', leaf = ''] = /^(.*[\\/])?(.*)$/.exec(typed) ?? [];
  const listing = useListing(folder);

  const type = (path: string): void => {
    setEdited(path);
    setFailure(undefined);
    input.current?.focus();
  };
  const enter = (path: string, { separator }: Listing): void =>
    type((path.endsWith(separator) ? path : path + separator) + (kind === 'save' ? leaf : ''));
  const choose = async (path: string): Promise<void> => {
    try {
      const asFolder = kind === 'folder' ? undefined : await call('browse', { path }).catch(() => undefined);
      if (asFolder) type(inside(asFolder, name));
      else done(await call('picked', { kind, path }));
    } catch (error) {
      setFailure(messageOf(error));
    }
  };

  const filter = kind === 'save' ? '' : leaf.toLowerCase();
  const entries =
    listing?.entries.filter(
      (entry) => (entry.isFolder || kind !== 'folder') && entry.name.toLowerCase().includes(filter),
    ) ?? [];
  const parent = listing?.parent;
  return (
    <Dialog
      title={TITLES[kind]}
      onSubmit={() => typed && void choose(typed)}
      onDismiss={done}
      buttons={
        <>
          <Button onClick={() => done()}>Cancel</Button>
          <Submit>{kind === 'save' ? 'Save' : 'Open'}</Submit>
        </>
      }
    >
      <div
        className="path-chooser"
        onKeyDown={(event) => (event.target !== input.current || event.key === 'ArrowDown') && moveBetweenRows(event)}
      >
        <input
          ref={input}
          className="field"
          aria-label="Path"
          spellCheck={false}
          value={typed}
          onChange={({ target }) => type(target.value)}
        />
        <div className="path-list">
          {listing && parent !== undefined && (
            <button type="button" className="row muted" onClick={() => enter(parent, listing)}>
              <CornerLeftUp /> Parent folder
            </button>
          )}
          {listing &&
            entries.slice(0, MAX_ROWS).map(({ name, path, isFolder }) => (
              <button
                key={path}
                type="button"
                className="row"
                onClick={() => (isFolder ? enter(path, listing) : kind === 'save' ? type(path) : void choose(path))}
              >
                {isFolder ? <Folder className="muted" /> : <File className="muted" />}
                <span className="clipped">{name}</span>
              </button>
            ))}
          {entries.length > MAX_ROWS && <p className="muted">Type part of a name to see the others.</p>}
        </div>
      </div>
      {failure && (
        <p className="error" role="alert">
          {failure}
        </p>
      )}
    </Dialog>
  );
}
