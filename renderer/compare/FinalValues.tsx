import { useEffect, useRef, useState, type ReactNode } from 'react';
import { compareRuns } from '../../main/protocol/comparison.ts';
import type { FinalRow } from '../../main/protocol/history.ts';
import { formatValue } from '../../main/protocol/numbers.ts';
import type { Run } from '../../main/protocol/runs.ts';
import { statusOf } from '../../main/protocol/wording.ts';
import { StatusIcon } from '../history/StatusIcon.tsx';
import { showRun, useRuns } from '../runs/store.ts';
import { call } from '../services/client.ts';
import { attempt } from '../widgets/notices.tsx';

/** By run. Each is read again when its run has more rows. */
function useFinalRows(runs: readonly Run[]): ReadonlyMap<number, FinalRow> {
  const [finals, setFinals] = useState<ReadonlyMap<number, FinalRow>>(new Map());
  const askedAt = useRef(new Map<number, number>());
  useEffect(() => {
    const stale = runs.filter(({ id, rowCount }) => rowCount > (askedAt.current.get(id) ?? 0));
    if (stale.length === 0) return;
    for (const { id, rowCount } of stale) askedAt.current.set(id, rowCount);
    const ids = stale.map(({ id }) => id);
    const take = (rows: readonly FinalRow[]): void =>
      setFinals((known) => new Map([...known, ...rows.map((row, i) => [ids[i], row] as const)]));
    attempt(call('readFinalRows', { ids }).then(take));
  }, [runs]);
  return finals;
}

export function FinalValues({ runs }: { runs: readonly Run[] }): ReactNode {
  const finals = useFinalRows(runs);
  const shownId = useRuns(({ shown }) => shown?.record.id);
  const { variables, columns, rows } = compareRuns(
    runs,
    runs.map(({ id }) => finals.get(id)),
  );
  return (
    <div className="scrolls compare" role="group" aria-label="Compared runs" tabIndex={0}>
      <table className="table" aria-label="Final values">
        <thead>
          <tr>
            <th scope="col">Run</th>
            {variables.map((name) => (
              <th key={name} scope="col" className="figure">
                <code>{name}</code>
              </th>
            ))}
            {columns.map(({ name, unit }, k) => (
              <th key={k} scope="col" className="figure">
                {name}
                <small>{unit}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ run, settings, values }) => (
            <tr key={run.id} aria-current={run.id === shownId}>
              <th scope="row">
                <button title={[statusOf(run), run.error?.message].join('\n').trim()} onClick={() => showRun(run.id)}>
                  <StatusIcon run={run} />
                  <span className="clipped">{[run.id, run.title].join(' ')}</span>
                </button>
              </th>
              {settings.map((setting, k) => (
                <td key={k} className="figure given">
                  {setting}
                </td>
              ))}
              {values.map((value, k) => (
                <td key={k} className="figure" title={String(value ?? '')}>
                  {value === undefined ? '' : formatValue(value)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
