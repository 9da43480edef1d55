import './editor.css';
import './assistance.css';
import './tooltips.css';
import { Lock, X } from 'lucide-react';
import { useEffect, useRef, type CSSProperties, type ReactNode } from 'react';
import { SettingsPage } from '../settings/SettingsPage.tsx';
import { usePreferences } from '../settings/store.ts';
import { VariablesBanner } from '../sweeps/VariablesBanner.tsx';
import { WelcomePage } from '../welcome/WelcomePage.tsx';
import { attempt } from '../widgets/notices.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { activate, activeDocument, closeTab, PAGES, useDocuments } from './documents.ts';
import { Editor } from './Editor.tsx';
import { close } from './storage.ts';

const MIDDLE_BUTTON = 1;

interface TabProps {
  readonly id: string;
  readonly name: string;
  readonly title?: string;
  readonly modified?: boolean;
  onClose(): unknown;
}

function Tab({ id, name, title, modified = false, onClose }: TabProps): ReactNode {
  const active = useDocuments((state) => state.activeId === id);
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
      onAuxClick={({ button }) => button === MIDDLE_BUTTON && attempt(onClose())}
    >
      <button
        aria-current={active}
        aria-label={modified ? `${name}, unsaved` : name}
        title={title}
        onClick={() => activate(id)}
      >
        {name}
      </button>
      <Tool label={`Close ${name}`} icon={X} onClick={() => attempt(onClose())} />
    </li>
  );
}

export function EditorPanel(): ReactNode {
  const documents = useDocuments((state) => state.documents);
  const pages = useDocuments((state) => state.pages);
  const activeId = useDocuments((state) => state.activeId);
  const isCut = useDocuments((state) => activeDocument(state)?.cut);
  const fontSize = usePreferences((state) => state.fontSize);
  if (documents.length + pages.length === 0) {
    return (
      <div className="panel">
        <WelcomePage />
      </div>
    );
  }
  const size = { '--code-size': `${fontSize}px`, '--code-line': `${Math.round(1.54 * fontSize)}px` } as CSSProperties;
  return (
    <div className="panel" style={size}>
      <ul className="editor-tabs" aria-label="Open files">
        {pages.map((page) => (
          <Tab key={page} id={page} name={PAGES[page]} onClose={() => closeTab(page)} />
        ))}
        {documents.map((document) => {
          const { id, name, path = 'Not saved to a file', modified } = document;
          return <Tab key={id} id={id} name={name} title={path} modified={modified} onClose={() => close(document)} />;
        })}
      </ul>
      {isCut && (
        <p className="editor-banner" role="note">
          <Lock /> This file is too large to edit. Its beginning is shown, read-only.
        </p>
      )}
      {activeId !== undefined && <VariablesBanner documentId={activeId} />}
      <div className="editors">
        {documents.map((document) => (
          <Editor key={document.id} document={document} active={document.id === activeId} />
        ))}
        {activeId === 'welcome' && <WelcomePage />}
        {activeId === 'settings' && <SettingsPage />}
      </div>
    </div>
  );
}
