/** Several runs side by side: the variables that they were given, and the last value of each thermo column. */
import type { FinalRow } from './history.ts';
import type { Run } from './runs.ts';

export interface Comparison {
  readonly variables: readonly string[];
  readonly columns: readonly { readonly name: string; readonly unit: string }[];
  readonly rows: readonly {
    readonly run: Run;
    readonly settings: readonly string[];
    /** Undefined where the run's last row lacks the column. */
    readonly values: readonly (number | undefined)[];
  }[];
}

export function compareRuns(runs: readonly Run[], finals: readonly (FinalRow | undefined)[]): Comparison {
  const variables = [...new Set(runs.flatMap((run) => Object.keys(run.variables)))];
  const all = finals.flatMap((final) => final?.columns ?? []);
  const keyed = new Map(all.map((column) => [`${column.keyword} ${column.unit}`, column]));
  const columns = [...keyed.values()];
  const rows = runs.map((run, i) => ({
    run,
    settings: variables.map((name) => (Object.hasOwn(run.variables, name) ? run.variables[name].join(' ') : '')),
    values: columns.map(({ keyword, unit }) =>
      finals[i]?.values.find((_, k) => finals[i]?.columns[k].keyword === keyword && finals[i].columns[k].unit === unit),
    ),
  }));
  return { variables, columns, rows };
}

export function headingOf({ name, unit }: Comparison['columns'][number]): string {
  return unit ? `${name} (${unit})` : name;
}
