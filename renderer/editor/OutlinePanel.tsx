import type { IDockviewPanelProps } from 'dockview-react';
import {
  Box,
  Boxes,
  Camera,
  FileText,
  Flag,
  Gauge,
  Hexagon,
  ListTree,
  type LucideIcon,
  Play,
  Variable,
  Wrench,
} from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { DocumentSymbol } from 'vscode-languageserver';
import { SYMBOL_KINDS } from '../../main/protocol/language.ts';
import { moveBetweenRows } from '../widgets/arrow-keys.ts';
import { Empty } from '../widgets/Empty.tsx';
import { attempt } from '../widgets/notices.tsx';
import { activeDocument, useDocuments } from './documents.ts';
import { useProblems } from './language/diagnostics.ts';
import { ask, goTo } from './language/navigation.ts';
import { uriOf } from './language/uris.ts';

const ICONS: Record<keyof typeof SYMBOL_KINDS, LucideIcon> = {
  variable: Variable,
  group: Boxes,
  region: Box,
  fix: Wrench,
  compute: Gauge,
  dump: Camera,
  molecule: Hexagon,
  label: Flag,
  run: Play,
  file: FileText,
};

const ICONS_BY_NUMBER = new Map(
  Object.entries(ICONS).map(([kind, icon]) => [SYMBOL_KINDS[kind as keyof typeof ICONS], icon]),
);

const MAX_ROWS = 1000;

function useIsVisible({ api }: Partial<IDockviewPanelProps>): boolean {
  const [visible, setVisible] = useState(api?.isVisible ?? true);
  useEffect(() => {
    const listener = api?.onDidVisibilityChange(({ isVisible }) => setVisible(isVisible));
    return () => listener?.dispose();
  }, [api]);
  return visible;
}

export function OutlinePanel(props: Partial<IDockviewPanelProps>): ReactNode {
  const view = useDocuments((state) => activeDocument(state)?.view);
  const uri = useDocuments((state) => uriOf(activeDocument(state) ?? { name: '' }));
  // It changes each time the server has followed the script again.
  const checked = useProblems(({ files }) => files.get(uri));
  const visible = useIsVisible(props);
  const [outline, setOutline] = useState<{ uri: string; symbols: DocumentSymbol[] }>();
  useEffect(() => {
    if (!view || !visible) return;
    attempt(
      ask<DocumentSymbol[]>(view, 'documentSymbol').then((symbols) => setOutline({ uri, symbols: symbols ?? [] })),
    );
  }, [view, uri, checked, visible]);
  if (outline?.uri !== uri || outline.symbols.length === 0) {
    return (
      <div className="panel side">
        <Empty icon={ListTree} text="The variables, groups, fixes and runs of a script are listed here." />
      </div>
    );
  }
  return (
    <div className="panel side">
      <ul className="scrolls outline" aria-label="Outline" onKeyDown={moveBetweenRows}>
        {outline.symbols.slice(0, MAX_ROWS).map(({ name, detail, kind, selectionRange }, i) => {
          const Icon = ICONS_BY_NUMBER.get(kind) ?? Variable;
          return (
            <li key={i}>
              <button className="row" title={detail} onClick={() => attempt(goTo(uri, selectionRange))}>
                <Icon className="muted" />
                <span className={detail ? 'unbroken' : 'clipped'}>{name}</span>
                <small className="muted clipped">{detail}</small>
              </button>
            </li>
          );
        })}
      </ul>
    </div>
  );
}
