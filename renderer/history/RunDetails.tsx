import { Fragment, useState, type ReactNode } from 'react';
import { factsOf } from '../../main/protocol/facts.ts';
import type { InputFile, Remarks } from '../../main/protocol/history.ts';
import type { Run } from '../../main/protocol/runs.ts';
import { formatBytes } from '../../main/protocol/wording.ts';
import { call } from '../services/client.ts';
import { Submit } from '../widgets/Button.tsx';
import { Dialog } from '../widgets/Dialog.tsx';
import { showDialog } from '../widgets/dialogs.tsx';
import { remark } from './actions.ts';

const NOW = { same: 'Unchanged', changed: 'Changed since', missing: 'Missing' };

function Inputs({ inputs }: { inputs: readonly InputFile[] }): ReactNode {
  return (
    <table className="table run-inputs" aria-label="Input files">
      <thead>
        <tr>
          <th scope="col">Input file</th>
          <th scope="col" className="figure">
            Size
          </th>
          <th scope="col">SHA-256</th>
          <th scope="col">On disk</th>
        </tr>
      </thead>
      <tbody>
        {inputs.map(({ name, path, size, sha256, now }) => (
          <tr key={path}>
            <th scope="row" className="clipped" title={path}>
              {name}
            </th>
            <td className="figure">{formatBytes(size)}</td>
            <td className="clipped" title={sha256}>
              <code>{sha256}</code>
            </td>
            <td className={now === 'same' ? 'muted' : 'warning'}>{NOW[now]}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** However it is closed, what was typed is kept. */
function RunDetails({
  run,
  inputs,
  done,
}: {
  run: Run;
  inputs: readonly InputFile[];
  done(remarks: Remarks): void;
}): ReactNode {
  const [remarks, setRemarks] = useState<Remarks>({});
  const close = (): void => done(remarks);
  return (
    <Dialog title={`Run ${run.id}`} onSubmit={close} onDismiss={close} buttons={<Submit>Done</Submit>}>
      <label>
        Name
        <input
          className="field"
          maxLength={200}
          placeholder={run.sweep?.label ?? run.name}
          defaultValue={run.title}
          onChange={({ target }) => setRemarks({ ...remarks, title: target.value })}
        />
      </label>
      <label>
        Notes
        <textarea
          className="field"
          maxLength={100_000}
          defaultValue={run.notes}
          onChange={({ target }) => setRemarks({ ...remarks, notes: target.value })}
        />
      </label>
      <div className="run-facts" role="group" aria-label="Details" tabIndex={0}>
        <dl>
          {factsOf(run).map(([name, value], i) => (
            <Fragment key={i}>
              <dt className="muted">{name}</dt>
              <dd>{value}</dd>
            </Fragment>
          ))}
        </dl>
        {inputs.length > 0 && <Inputs inputs={inputs} />}
      </div>
    </Dialog>
  );
}

export async function describeRun(run: Run): Promise<void> {
  const inputs = await call('readInputs', { id: run.id });
  const remarks = await showDialog<Remarks>((done) => <RunDetails run={run} inputs={inputs} done={done} />);
  if (remarks) await remark(run.id, remarks);
}
