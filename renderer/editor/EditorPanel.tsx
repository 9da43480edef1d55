import './editor.css';
import { FileCode, X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { ActionButton } from '../shell/ActionButton.tsx';
import { Empty } from '../widgets/Empty.tsx';
import { attempt } from '../widgets/notices.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { activate, useDocuments, type Document } from './documents.ts';
import { Editor } from './Editor.tsx';
import { close } from './storage.ts';

const MIDDLE_BUTTON = 1;

function Tab({ document, active }: { document: Document; active: boolean }): ReactNode {
  const { id, name, path, modified } = document;
  const ref = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (active) ref.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [active]);
  return (
    <li
      ref={ref}
      className="editor-tab"
      data-active={active}
      data-modified={modified}
      onAuxClick={({ button }) => button === MIDDLE_BUTTON && attempt(close(document))}
    >
      <button
        aria-current={active}
        aria-label={modified ? `${name}, unsaved` : name}
        title={path ?? 'Not saved to a file'}
        onClick={() => activate(id)}
      >
        {name}
      </button>
      <Tool label={`Close ${name}`} icon={X} onClick={() => attempt(close(document))} />
    </li>
  );
}

export function EditorPanel(): ReactNode {
  const documents = useDocuments((state) => state.documents);
  const activeId = useDocuments((state) => state.activeId);
  if (documents.length === 0) {
    return (
      <div className="panel">
        <Empty icon={FileCode} text="Open a LAMMPS script, or start from the example.">
          <div className="toolbar">
            <ActionButton action="openFile" />
            <ActionButton action="newFile" />
            <ActionButton action="openExample" />
          </div>
        </Empty>
      </div>
    );
  }
  return (
    <div className="panel">
      <ul className="editor-tabs" aria-label="Open files">
        {documents.map((document) => (
          <Tab key={document.id} document={document} active={document.id === activeId} />
        ))}
      </ul>
      <div className="editors">
        {documents.map((document) => (
          <Editor key={document.id} document={document} active={document.id === activeId} />
        ))}
      </div>
    </div>
  );
}
