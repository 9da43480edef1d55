import type { ReactNode } from 'react';
import type { Interval } from '../../main/protocol/charts/figure.ts';
import { formatValue } from '../../main/protocol/numbers.ts';
import { NumberField } from '../widgets/NumberField.tsx';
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
  const set = (low: number | null, high: number | null): void =>
    useCharts.setState({ [option]: low === null && high === null ? undefined : [low, high] });
  return (
    <div className="range-fields" title="Type a value, or drag in a chart. Empty takes all rows on that side.">
      <span className="clipped">{name}</span>
      <NumberField
        label="Start of the range"
        placeholder={formatValue(range[0])}
        value={from ?? undefined}
        below={to ?? undefined}
        onCommit={(low) => set(low ?? null, to)}
      />
      to
      <NumberField
        label="End of the range"
        placeholder={formatValue(range[1])}
        value={to ?? undefined}
        above={from ?? undefined}
        onCommit={(high) => set(from, high ?? null)}
      />
    </div>
  );
}
