import { Layers, Sigma, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Series } from '../../main/protocol/thermo-table.ts';
import { ActionTool } from '../shell/ActionButton.tsx';
import { Tool } from '../widgets/Tool.tsx';
import type { Figure } from './figure.ts';
import type { Smoothing } from './smoothing.ts';
import { useCharts } from './store.ts';

const REACHES = [2, 5, 10, 25, 50, 100, 250, 1000];

function toggleCurve(key: string): void {
  useCharts.setState(({ hidden }) => ({
    hidden: hidden.includes(key) ? hidden.filter((other) => other !== key) : [...hidden, key],
  }));
}

export function ChartTools({ figure, columns }: { figure: Figure; columns: readonly Series[] }): ReactNode {
  const { smoothing, reach, zoom } = useCharts();
  return (
    <>
      <div className="toolbar">
        <select
          className="field"
          aria-label="Column on the x axis"
          value={figure.x.key}
          onChange={({ target }) => useCharts.setState({ xKey: target.value, zoom: undefined })}
        >
          {columns.map(({ key, name }) => (
            <option key={key} value={key}>
              x: {name}
            </option>
          ))}
        </select>
        <select
          className="field"
          aria-label="Smoothing"
          value={smoothing ?? ''}
          onChange={({ target }) =>
            useCharts.setState({ smoothing: (target.value || undefined) as Smoothing | undefined })
          }
        >
          <option value="">No smoothing</option>
          <option value="average">Moving average</option>
          <option value="savitzky-golay">Savitzky–Golay</option>
        </select>
        {smoothing && (
          <select
            className="field"
            aria-label="Rows to either side"
            title="Rows to either side"
            value={reach}
            onChange={({ target }) => useCharts.setState({ reach: Number(target.value) })}
          >
            {REACHES.map((rows) => (
              <option key={rows} value={rows}>
                ±{rows}
              </option>
            ))}
          </select>
        )}
        <span className="spacer" />
        {zoom && <ActionTool action="resetZoom" icon={ZoomOut} />}
        <ActionTool action="toggleOverlay" icon={Layers} />
        <ActionTool action="toggleLogScale">log</ActionTool>
        <ActionTool action="toggleStatistics" icon={Sigma} />
      </div>
      <div className="toolbar curve-choice" role="group" aria-label="Columns to chart">
        {figure.curves.map(({ key, name, colour, hidden }) => (
          <Tool
            key={key}
            label={name}
            title={`${hidden ? 'Show' : 'Hide'} ${name}`}
            aria-pressed={!hidden}
            onClick={() => toggleCurve(key)}
          >
            <span className="swatch" style={{ color: colour }} />
            {name}
          </Tool>
        ))}
      </div>
    </>
  );
}
