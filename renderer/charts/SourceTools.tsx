import { FolderOpen, Layers, Sigma, Spline, Type, X, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Figure } from '../../main/protocol/charts/figure.ts';
import { nameOf } from '../files/names.ts';
import { useRuns } from '../runs/store.ts';
import { ActionTool } from '../shell/ActionButton.tsx';
import { Select } from '../widgets/Select.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { chooseSources, useCharts, useSources } from './store.ts';
import { Swatch } from './Swatch.tsx';

/** Which table is shown, and the switches. */
export function SourceTools(): ReactNode {
  const { runs, outputs, output, opened, file } = useSources();
  const id = useRuns(({ shown }) => shown?.record.id);
  const isZoomed = useCharts(({ zoom, detail }) => Boolean(zoom ?? detail));
  const owner = runs.length > 1 ? `${runs.length} runs` : `Run ${runs.at(0)?.id ?? id}`;
  const ofRun = runs.length > 0 || id !== undefined ? [undefined, ...outputs] : [];
  const choices = [
    ...ofRun.map((name) => ({ label: `${owner}: ${name ?? 'thermo'}`, change: { output: name, file: undefined } })),
    ...opened.map((path) => ({ label: nameOf(path), change: { file: path } })),
  ];
  const chosen = file === undefined ? Math.max(0, ofRun.indexOf(output)) : ofRun.length + opened.indexOf(file);
  return (
    <div className="toolbar chart-source">
      <Select
        label="Table to chart"
        title={file}
        value={chosen}
        options={choices.map(({ label }, i) => [i, label])}
        onChange={(i) => chooseSources(choices[i].change)}
      />
      <ActionTool action="openChart" icon={FolderOpen} />
      <span className="spacer" />
      {isZoomed && <ActionTool action="resetZoom" icon={ZoomOut} />}
      <ActionTool action="toggleOverlay" icon={Layers} />
      <ActionTool action="toggleLogScale">log</ActionTool>
      <ActionTool action="toggleStatistics" icon={Sigma} />
      <ActionTool action="toggleFit" icon={Spline} />
      <ActionTool action="toggleLabels" icon={Type} />
    </div>
  );
}

export function Legend({ legend }: Pick<Figure, 'legend'>): ReactNode {
  const isShared = useSources(({ runs, added }) => runs.length + added.length > 0);
  if (!isShared) return null;
  return (
    <div className="legend">
      <ul aria-label="Legend" tabIndex={0}>
        {legend.map((entry, i) => (
          <li key={i}>
            <Swatch pen={entry} asLine />
            <span className="clipped">{entry.label}</span>
          </li>
        ))}
      </ul>
      <Tool label="Show one table alone" icon={X} onClick={() => chooseSources({ runs: [], added: [] })} />
    </div>
  );
}
