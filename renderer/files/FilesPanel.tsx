import './files.css';
import { ChevronDown, ChevronRight, File, FileCode, FilePlus, FolderOpen } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import type { FolderEntry, Listing } from '../../main/protocol/files.ts';
import { formatCount } from '../../main/protocol/wording.ts';
import { activeDocument, useDocuments } from '../editor/documents.ts';
import { ActionButton, ActionTool } from '../shell/ActionButton.tsx';
import { moveBetweenRows } from '../widgets/arrow-keys.ts';
import { Empty } from '../widgets/Empty.tsx';
import { attempt } from '../widgets/notices.tsx';
import { openAnyFile } from './opening.ts';
import { toggleFolder, useFiles } from './store.tsx';

const SCRIPT_NAME = /^in\.|\.(in|lmp|lammps)$/;
/** A run can fill a folder with a file a step. */
const ENTRIES_AT_A_TIME = 500;

function Item({ entry, depth, first }: { entry: FolderEntry; depth: number; first: boolean }): ReactNode {
  const { name, path, isFolder } = entry;
  const listing = useFiles((state) => state.listings.get(path));
  const selected = useDocuments((state) => activeDocument(state)?.path === path);
  const Icon = isFolder ? (listing ? ChevronDown : ChevronRight) : SCRIPT_NAME.test(name) ? FileCode : File;
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (isFolder && key === (listing ? 'ArrowLeft' : 'ArrowRight')) attempt(toggleFolder(path));
  };
  return (
    <>
      <button
        role="treeitem"
        className="row"
        style={{ paddingLeft: 8 + 14 * depth }}
        title={name}
        tabIndex={first ? 0 : -1}
        aria-level={depth + 1}
        aria-selected={selected}
        aria-expanded={isFolder ? listing !== undefined : undefined}
        onClick={() => attempt(isFolder ? toggleFolder(path) : openAnyFile(path))}
        onKeyDown={onKeyDown}
      >
        <Icon className={Icon === FileCode ? 'script-icon' : 'muted'} />
        <span className="clipped">{name}</span>
      </button>
      {listing && <Items listing={listing} depth={depth + 1} />}
    </>
  );
}

function Items({ listing: { entries }, depth }: { listing: Listing; depth: number }): ReactNode {
  const [count, setCount] = useState(ENTRIES_AT_A_TIME);
  return (
    <>
      {entries.slice(0, count).map((entry, i) => (
        <Item key={entry.path} entry={entry} depth={depth} first={depth === 0 && i === 0} />
      ))}
      {entries.length > count && (
        <button role="treeitem" className="row muted" tabIndex={-1} onClick={() => setCount(count + ENTRIES_AT_A_TIME)}>
          {formatCount(entries.length - count)} more…
        </button>
      )}
    </>
  );
}

export function FilesPanel(): ReactNode {
  const listing = useFiles(({ root, listings }) => listings.get(root ?? ''));
  if (!listing) {
    return (
      <div className="panel side">
        <Empty icon={FolderOpen} text="Open a folder to see its scripts and data.">
          <ActionButton action="openFolder" />
        </Empty>
      </div>
    );
  }
  return (
    <div className="panel side">
      <div className="toolbar">
        <span className="folder-name clipped" title={listing.path}>
          {listing.name}
        </span>
        <ActionTool action="newFile" icon={FilePlus} />
        <ActionTool action="openFolder" icon={FolderOpen} />
      </div>
      {listing.entries.length === 0 ? (
        <Empty icon={FolderOpen} text="This folder is empty. Save a script here to begin." />
      ) : (
        <div className="scrolls file-tree" role="tree" aria-label={listing.name} onKeyDown={moveBetweenRows}>
          <Items key={listing.path} listing={listing} depth={0} />
        </div>
      )}
    </div>
  );
}
