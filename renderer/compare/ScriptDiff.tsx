import { ArrowRight } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Differences } from '../../main/protocol/history.ts';
import type { Run } from '../../main/protocol/runs.ts';
import { titleOf } from '../../main/protocol/wording.ts';
import { call } from '../services/client.ts';
import { attempt } from '../widgets/notices.tsx';
import { Select } from '../widgets/Select.tsx';

const KINDS: Readonly<Record<string, string>> = { '+': 'added', '-': 'removed', '@': 'gap' };

export function ScriptDiff({ runs }: { runs: readonly Run[] }): ReactNode {
  const [chosen, setChosen] = useState<{ from?: number; to?: number }>({});
  const [found, setFound] = useState<Differences>();
  const among = (id?: number): number | undefined => runs.find((run) => run.id === id)?.id;
  const [from, to] = [among(chosen.from) ?? runs[0].id, among(chosen.to) ?? runs[runs.length - 1].id];
  const options = runs.map((run) => [run.id, `Run ${run.id}, ${titleOf(run)}`] as const);
  useEffect(() => attempt(call('readDifferences', { from, to }).then(setFound)), [from, to]);
  return (
    <div className="scrolls compare" role="group" aria-label="Differences" tabIndex={0}>
      <div className="toolbar">
        <Select label="Old run" options={options} value={from} onChange={(id) => setChosen({ from: id, to })} />
        <ArrowRight className="muted" />
        <Select label="New run" options={options} value={to} onChange={(id) => setChosen({ from, to: id })} />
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
