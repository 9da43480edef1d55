import './shell.css';
import { useEffect, type ReactNode } from 'react';
import { activeDocument, useDocuments } from '../editor/documents.ts';
import { Dialogs } from '../widgets/dialogs.tsx';
import { Notices } from '../widgets/notices.tsx';
import { Dock } from './Dock.tsx';
import { Palette } from './Palette.tsx';
import { ShellQuestion } from './ShellQuestion.tsx';
import { useStartup } from './startup.ts';
import { StatusBar } from './StatusBar.tsx';
import { TopBar } from './TopBar.tsx';

export function App(): ReactNode {
  const { startup } = useStartup();
  const name = useDocuments((state) => activeDocument(state)?.name);
  useEffect(() => {
    document.title = name ? `${name} – Lampion` : 'Lampion';
  }, [name]);
  return (
    <div className="app">
      <TopBar />
      <main>{startup && <Dock layout={startup.preferences.layout} />}</main>
      <StatusBar />
      <Palette />
      <Dialogs />
      <ShellQuestion />
      <Notices />
    </div>
  );
}
