import {
  DockviewReact,
  type DockviewTheme,
  type IDockviewHeaderActionsProps,
  type IDockviewPanelHeaderProps,
} from 'dockview-react';
import { Maximize2, Minimize2 } from 'lucide-react';
import { useEffect, useState, type FunctionComponent, type ReactNode } from 'react';
import { ChartsPanel } from '../charts/ChartsPanel.tsx';
import { ComparePanel } from '../compare/ComparePanel.tsx';
import { ConsolePanel } from '../console/ConsolePanel.tsx';
import { EditorPanel } from '../editor/EditorPanel.tsx';
import { OutlinePanel } from '../editor/OutlinePanel.tsx';
import { ProblemsPanel } from '../editor/ProblemsPanel.tsx';
import { FilesPanel } from '../files/FilesPanel.tsx';
import { HistoryPanel } from '../history/HistoryPanel.tsx';
import { ImagesPanel } from '../images/ImagesPanel.tsx';
import { InspectorPanel } from '../inspector/InspectorPanel.tsx';
import { OutputPanel } from '../output/OutputPanel.tsx';
import { ViewerPanel } from '../viewer/ViewerPanel.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { guarded } from './guarded.tsx';
import { adoptDock, type PanelId } from './layout.ts';

const COMPONENTS: Record<PanelId, FunctionComponent> = {
  editor: EditorPanel,
  files: FilesPanel,
  history: HistoryPanel,
  charts: ChartsPanel,
  output: OutputPanel,
  problems: ProblemsPanel,
  outline: OutlinePanel,
  inspector: InspectorPanel,
  console: ConsolePanel,
  compare: ComparePanel,
  viewer: ViewerPanel,
  images: ImagesPanel,
};

const GUARDED = Object.fromEntries(Object.entries(COMPONENTS).map(([id, panel]) => [id, guarded(panel)]));

const THEME: DockviewTheme = { name: 'lampion', className: 'dock-theme', dndTabIndicator: 'line' };

/** These gain most from the whole window, so their button for that is always in view. */
const ROOMY: readonly string[] = ['charts', 'viewer', 'images'] satisfies PanelId[];

function Tab({ api }: IDockviewPanelHeaderProps): ReactNode {
  return <span className="dock-tab">{api.title}</span>;
}

function Maximizer({ api, containerApi, panels }: IDockviewHeaderActionsProps): ReactNode {
  const [maximized, setMaximized] = useState(false);
  useEffect(() => {
    const listener = containerApi.onDidMaximizedGroupChange(() => setMaximized(api.isMaximized()));
    return () => listener.dispose();
  }, [api, containerApi]);
  const className = panels.some(({ id }) => ROOMY.includes(id)) ? 'tool' : 'tool on-hover';
  return maximized ? (
    <Tool label="Restore the panel" icon={Minimize2} onClick={() => api.exitMaximized()} />
  ) : (
    <Tool label="Maximize the panel" className={className} icon={Maximize2} onClick={() => api.maximize()} />
  );
}

export function Dock({ layout }: { layout?: string }): ReactNode {
  return (
    <DockviewReact
      theme={THEME}
      components={GUARDED}
      defaultTabComponent={Tab}
      rightHeaderActionsComponent={Maximizer}
      disableFloatingGroups
      onReady={({ api }) => adoptDock(api, layout)}
    />
  );
}
