import type { ReactNode } from 'react';
import type { Figure } from '../../main/protocol/charts/figure.ts';
import { formatValue } from '../../main/protocol/numbers.ts';
import { counted } from '../../main/protocol/wording.ts';
import { RangeFields } from './RangeFields.tsx';

const HEADINGS = [
  ['Mean', 'The mean of the rows in the shown range'],
  ['± Error', 'The standard error of the mean, by block averaging. A dash: too few independent rows'],
  ['Std. dev.', 'The standard deviation of the rows'],
  ['Slope', 'The slope of the least-squares line'],
];

export function Figures({ value, digits }: { value?: number; digits: number }): ReactNode {
  return <td className="figure">{value === undefined || Number.isNaN(value) ? '–' : formatValue(value, digits)}</td>;
}

/** Of the raw rows in the shown range, whatever the view and the smoothing. */
export function StatisticsTable({ figure: { x, statistics = [] } }: { figure: Figure }): ReactNode {
  const most = Math.max(0, ...statistics.map(({ count }) => count));
  return (
    <section className="drawer" aria-label="Statistics" tabIndex={0}>
      <div className="toolbar">
        <RangeFields option="zoom" name={x.name} range={x.range} />
        <span className="muted">{counted(most, 'row')}</span>
      </div>
      <table className="table">
        <thead>
          <tr>
            <th>Column</th>
            {HEADINGS.map(([heading, meaning]) => (
              <th key={heading} className="figure" title={meaning}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {statistics.map(({ name, unit, mean, error, deviation, slope }, i) => (
            <tr key={i}>
              <th scope="row">
                {name}
                {unit && <span className="muted"> ({unit})</span>}
              </th>
              <Figures value={mean} digits={8} />
              <Figures value={error} digits={2} />
              <Figures value={deviation} digits={3} />
              <Figures value={slope} digits={3} />
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
