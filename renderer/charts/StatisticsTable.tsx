import { memo, type ReactNode } from 'react';
import { counted } from '../../main/protocol/wording.ts';
import { formatValue } from '../widgets/numbers.ts';
import type { Figure } from './figure.ts';
import { statisticsOf } from './statistics.ts';

const HEADINGS = [
  ['Mean', 'The mean of the rows in the shown range'],
  ['± Error', 'The standard error of the mean, by block averaging. A dash: too few independent rows'],
  ['Std. dev.', 'The standard deviation of the rows'],
  ['Slope', 'The slope of the least-squares line'],
];

function cell(value: number | undefined, digits: number): ReactNode {
  return <td className="figure">{value === undefined || Number.isNaN(value) ? '–' : formatValue(value, digits)}</td>;
}

/** Of the raw rows in the shown range, whatever the smoothing. */
export const StatisticsTable = memo(function StatisticsTable({
  figure: { x, curves, range },
}: {
  figure: Figure;
}): ReactNode {
  const rows = curves
    .filter(({ hidden }) => !hidden)
    .map((curve) => ({ curve, ...statisticsOf(x.values, curve.values, range) }));
  const most = Math.max(0, ...rows.map(({ count = 0 }) => count));
  return (
    <section className="statistics" aria-label="Statistics" tabIndex={0}>
      <table className="table">
        <caption>
          {x.name} {formatValue(range[0], 5)} to {formatValue(range[1], 5)} · {counted(most, 'row')}
          <span className="muted"> · Drag in a chart to choose a range</span>
        </caption>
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
          {rows.map(({ curve, mean, error, deviation, slope }) => (
            <tr key={curve.key}>
              <th scope="row">{curve.name}</th>
              {cell(mean, 8)}
              {cell(error, 2)}
              {cell(deviation, 3)}
              {cell(slope, 3)}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
});
