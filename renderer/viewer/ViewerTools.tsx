import { Box, Copy, FolderOpen, Scan, SlidersHorizontal, SquareTerminal } from 'lucide-react';
import type { ReactNode } from 'react';
import { activeDocument, useDocuments } from '../editor/documents.ts';
import { nameOf } from '../files/names.ts';
import { shownRun, useRuns } from '../runs/store.ts';
import { ActionTool, ExportTool } from '../shell/ActionButton.tsx';
import { Select } from '../widgets/Select.tsx';
import { currentChoice } from './sources.ts';
import { setLook, useViewer, type Choice } from './store.ts';

function SourceSelect(): ReactNode {
  const run = useRuns((state) => shownRun(state)?.id);
  const edited = useDocuments((state) => activeDocument(state)?.name);
  const outputs = useViewer((state) => state.outputs);
  const file = useViewer((state) => state.file);
  const hasFrames = useViewer((state) => state.frameless) !== run;
  useViewer((state) => state.choice);
  useViewer((state) => state.hasLeftRun);
  const choices: [Choice, string][] = outputs.map(({ entry, name }) => [entry, `Run ${run}: ${name}`]);
  if (run !== undefined && (hasFrames || outputs.length === 0)) choices.unshift(['run', `Run ${run}`]);
  choices.push(['editor', edited === undefined ? 'Editor' : `Editor: ${edited}`]);
  if (file !== undefined) choices.push(['file', nameOf(file)]);
  const choose = (choice: Choice): void => useViewer.setState({ choice });
  return <Select label="Source" value={currentChoice()} options={choices} onChange={choose} />;
}

function ColorSelect(): ReactNode {
  const color = useViewer((state) => state.look.color);
  const names = useViewer((state) => state.frame?.names.join('\n') ?? '');
  const hasElements = useViewer((state) => state.frame?.species.some(({ element }) => element));
  const chosen = color === 'element' && !hasElements ? 'type' : color;
  const all = new Set([...(hasElements ? ['element'] : []), 'type', ...names.split('\n').filter(Boolean), chosen]);
  return (
    <Select
      label="Colour by"
      value={chosen}
      options={[...all].map((name) => [name, `Colour: ${name}`])}
      onChange={(name) => setLook({ color: name, lo: undefined, hi: undefined })}
    />
  );
}

export function ViewerTools(): ReactNode {
  return (
    <div className="viewer-tools">
      <div className="toolbar">
        <SourceSelect />
        <ActionTool action="openInViewer" icon={FolderOpen} />
        <span className="spacer" />
        <ColorSelect />
      </div>
      <div className="toolbar">
        <ActionTool action="fitView" icon={Scan} />
        <ActionTool action="lookAlongX">x</ActionTool>
        <ActionTool action="lookAlongY">y</ActionTool>
        <ActionTool action="lookAlongZ">z</ActionTool>
        <ActionTool action="togglePerspective" icon={Box} />
        <ActionTool action="toggleViewOptions" icon={SlidersHorizontal} />
        <span className="spacer" />
        <span className="tool-group">
          <ActionTool action="copyDumpImage" icon={SquareTerminal} />
          <ActionTool action="copyView" icon={Copy} />
          <ExportTool action="exportView">PNG</ExportTool>
        </span>
      </div>
    </div>
  );
}
