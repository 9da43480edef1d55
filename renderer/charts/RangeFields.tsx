import type { ReactNode } from 'react';
import type { Interval } from '../../main/protocol/charts/figure.ts';
import { notify } from '../widgets/notices.tsx';
import { formatValue } from '../widgets/numbers.ts';
import { Entry, numberIn } from './Entry.tsx';
import { useCharts } from './store.ts';

interface Props {
  readonly option: 'zoom' | 'detail';
  readonly name: string;
  /** As it is drawn. */
  readonly range: Interval;
}

/** The range as a drag sets it, to be typed. An empty end follows the rows. */
export function RangeFields({ option, name, range }: Props): ReactNode {
  const [from, to] = useCharts((options) => options[option]) ?? [null, null];
  const commit = (end: number, text: string): void => {
    const value = text.trim() === '' ? null : numberIn(text, 'A range');
    if (value === undefined) return;
    const [low, high] = end === 0 ? [value, to] : [from, value];
    if (low !== null && high !== null && low >= high) notify('A range must end above its start.', true);
    else useCharts.setState({ [option]: low === null && high === null ? undefined : [low, high] });
  };
  const field = (end: number, value: number | null): ReactNode => (
    <Entry
      label={end === 0 ? 'Start of the range' : 'End of the range'}
      title="Type a value, or drag in a chart. Empty takes all rows on that side."
      placeholder={formatValue(range[end])}
      value={value === null ? '' : formatValue(value)}
      onCommit={(text) => commit(end, text)}
    />
  );
  return (
    <div className="range-fields">
      <span className="clipped">{name}</span>
      {field(0, from)}
      to
      {field(1, to)}
    </div>
  );
}
