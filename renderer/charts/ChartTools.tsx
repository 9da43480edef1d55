import type { ReactNode } from 'react';
import type { Figure } from '../../main/protocol/charts/figure.ts';
import type { View } from '../../main/protocol/charts/request.ts';
import { formatValue } from '../../main/protocol/numbers.ts';
import { formatCount } from '../../main/protocol/wording.ts';
import { Select } from '../widgets/Select.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { toggleOption, useCharts } from './store.ts';
import { Swatch } from './Swatch.tsx';

const REACHES = [2, 5, 10, 25, 50, 100, 250, 1000];
const BINS = [5, 10, 20, 50, 100, 200];
/** Of more, the latest are offered. */
const MAX_STAGES = 200;
const VIEWS: readonly (readonly [View, string])[] = [
  ['values', 'Values'],
  ['histogram', 'Histogram'],
  ['autocorrelation', 'Autocorrelation'],
  ['amplitude', 'Amplitude spectrum'],
  ['power', 'Power spectrum'],
  ['cosine', 'Cosine transform'],
  ['sine', 'Sine transform'],
];

const set = useCharts.setState;

function toggleCurve(key: string): void {
  set(({ hidden = [] }) => ({
    hidden: hidden.includes(key) ? hidden.filter((other) => other !== key) : [...hidden, key],
  }));
}

function SmoothingTools(): ReactNode {
  const { smoothing, reach } = useCharts();
  return (
    <>
      <Select
        label="Smoothing"
        value={smoothing}
        options={[
          [undefined, 'No smoothing'],
          ['average', 'Moving average'],
          ['savitzky-golay', 'Savitzky–Golay'],
        ]}
        onChange={(value) => set({ smoothing: value })}
      />
      {smoothing && (
        <Select
          label="Rows to either side"
          value={reach}
          options={REACHES.map((rows) => [rows, `±${rows}`])}
          onChange={(value) => set({ reach: value })}
        />
      )}
    </>
  );
}

function StageChoice({ count }: { count: number }): ReactNode {
  const stage = useCharts((options) => options.stage);
  const first = Math.max(0, count - MAX_STAGES);
  const stages = Array.from({ length: count - first }, (_, i) => [first + i, `Stage ${first + i + 1}`] as const);
  return (
    <Select
      label="Stage: one run or minimize"
      value={stage === undefined ? stage : Math.min(stage, count - 1)}
      options={[[undefined, 'All stages'], ...stages]}
      onChange={(value) => set({ stage: value, zoom: undefined, detail: undefined })}
    />
  );
}

/** At the slider's end, the latest block is followed. */
function BlockTools({ count, index, step }: NonNullable<Figure['blocks']>): ReactNode {
  const { block, band } = useCharts();
  return (
    <div className="toolbar chart-tools">
      <Select
        label="Blocks"
        value={band}
        options={[
          [undefined, 'One block'],
          ['error', 'Mean ± std. error'],
          ['deviation', 'Mean ± std. dev.'],
        ]}
        onChange={(value) => set({ band: value, block: undefined })}
      />
      <input
        type="range"
        className="spacer"
        aria-label={band ? 'First block of the mean' : 'Block'}
        aria-valuetext={`Step ${step}`}
        max={count - 1}
        value={block ?? index}
        onChange={({ target: { valueAsNumber } }) =>
          set({ block: !band && valueAsNumber === count - 1 ? undefined : valueAsNumber })
        }
      />
      <output className="muted">
        {band ? 'From step' : 'Step'} {formatCount(step)}
      </output>
    </div>
  );
}

export function ChartTools({ figure: { columns, x, blocks, legend, stageCount = 0 } }: { figure: Figure }): ReactNode {
  const { hidden = [], view = 'values', bins, unwindowed, zoom } = useCharts();
  return (
    <>
      <div className="toolbar chart-tools">
        <Select
          label="Column on the x axis"
          value={x.key}
          options={columns.map(({ key, name }) => [key, `x: ${name}`])}
          onChange={(xKey) => set({ xKey, zoom: undefined, detail: undefined })}
        />
        <Select
          label="View"
          value={view}
          options={VIEWS}
          onChange={(value) => set({ view: value, detail: undefined })}
        />
        {stageCount > 1 && <StageChoice count={stageCount} />}
        {view === 'histogram' ? (
          <Select
            label="Bins"
            value={bins}
            options={[[undefined, 'Automatic bins'], ...BINS.map((count) => [count, `${count} bins`] as const)]}
            onChange={(value) => set({ bins: value })}
          />
        ) : (
          <SmoothingTools />
        )}
        {!['values', 'histogram', 'autocorrelation'].includes(view) && (
          <Tool label="Hann window" aria-pressed={!unwindowed} onClick={() => toggleOption('unwindowed')}>
            Hann
          </Tool>
        )}
        {view !== 'values' && zoom && (
          <span className="muted">
            {x.name} {formatValue(x.range[0], 5)} to {formatValue(x.range[1], 5)}
          </span>
        )}
      </div>
      {blocks && <BlockTools {...blocks} />}
      <div className="toolbar curve-choice" role="group" aria-label="Columns to chart">
        {columns.map(
          ({ key, name, colour }) =>
            colour !== undefined && (
              <Tool
                key={key}
                label={name}
                title={`${hidden.includes(key) ? 'Show' : 'Hide'} ${name}`}
                aria-pressed={!hidden.includes(key)}
                onClick={() => toggleCurve(key)}
              >
                <Swatch pen={legend.length > 0 ? {} : { colour }} />
                {name}
              </Tool>
            ),
        )}
      </div>
    </>
  );
}
