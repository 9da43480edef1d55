import { expect, it } from 'vitest';
import { datasetOf } from '../../../main/charts/datasets.ts';
import { figureOf } from '../../../main/charts/figure.ts';
import { tracesOf } from '../../../main/charts/traces.ts';
import { CAPTION_HEIGHT, X_TITLE_HEIGHT } from '../../../main/protocol/charts/figure.ts';
import { ThermoTable } from '../../../main/protocol/thermo-table.ts';

it('four plots and the title of their axis fit a narrow panel of any height that has room for two rows', () => {
  const table = new ThermoTable();
  const columns = ['step', 'a', 'b', 'c', 'd'].map((name) => ({ name, keyword: name, integer: false, unit: '' }));
  table.absorb({ kind: 'header', columns });
  table.absorb({ kind: 'rows', values: Float64Array.from({ length: 15 }, (_, i) => i) });
  const traces = tracesOf([datasetOf({ label: '', table }, {})], {});
  for (let height = 240; height < 600; height += 3) {
    const { grid } = figureOf(traces, { options: {}, width: 470, height });
    expect((4 / grid.columns) * (grid.height + CAPTION_HEIGHT) + X_TITLE_HEIGHT).toBeLessThanOrEqual(height);
  }
});
