import { ArrowRight } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Differences } from '../../main/protocol/history.ts';
import type { Run } from '../../main/protocol/runs.ts';
import { titleOf } from '../../main/protocol/wording.ts';
import { call } from '../services/client.ts';
import { attempt } from '../widgets/notices.tsx';

const KINDS: Readonly<Record<string, string>> = { '+': 'added', '-': 'removed', '@': 'gap' };

function Choice(props: { label: string; runs: readonly Run[]; id: number; choose(id: number): void }): ReactNode {
  return (
    <select
      className="field"
      aria-label={props.label}
      value={props.id}
      onChange={({ target }) => props.choose(Number(target.value))}
    >
      {props.runs.map((run) => (
        <option key={run.id} value={run.id}>
          Run {run.id}, {titleOf(run)}
        </option>
      ))}
    </select>
  );
}

export function ScriptDiff({ runs }: { runs: readonly Run[] }): ReactNode {
  const [chosen, setChosen] = useState<{ from?: number; to?: number }>({});
  const [found, setFound] = useState<Differences>();
  const among = (id?: number): number | undefined => runs.find((run) => run.id === id)?.id;
  const [from, to] = [among(chosen.from) ?? runs[0].id, among(chosen.to) ?? runs[runs.length - 1].id];
  useEffect(() => attempt(call('readDifferences', { from, to }).then(setFound)), [from, to]);
  return (
    <div className="scrolls compare" role="group" aria-label="Differences" tabIndex={0}>
      <div className="toolbar">
        <Choice label="Old run" runs={runs} id={from} choose={(id) => setChosen({ from: id, to })} />
        <ArrowRight className="muted" />
        <Choice label="New run" runs={runs} id={to} choose={(id) => setChosen({ from, to: id })} />
      </div>
      <ul className="diff-remarks">
        {found?.remarks.map((remark) => (
          <li key={remark}>{remark}</li>
        ))}
      </ul>
      {found?.files.map(({ name, lines }) => (
        <figure key={name} className="diff">
          <figcaption>{name}</figcaption>
          {lines.map((line, i) => (
            <pre key={i} data-kind={KINDS[line[0]]}>
              {line}
            </pre>
          ))}
        </figure>
      ))}
    </div>
  );
}
