/** The console's commands that have a button. */
import { useState, type ReactNode } from 'react';
import type { Run } from '../../main/protocol/runs.ts';
import { fileStemOf } from '../../main/protocol/wording.ts';
import { call } from '../services/client.ts';
import { showPanel } from '../shell/layout.ts';
import { Button, Submit } from '../widgets/Button.tsx';
import { Dialog } from '../widgets/Dialog.tsx';
import { showDialog } from '../widgets/dialogs.tsx';
import { sendCommand } from './store.ts';

let lastSteps = 1000;

function StepsDialog({ run, done }: { run: Run; done(steps?: number): void }): ReactNode {
  const [steps, setSteps] = useState(lastSteps);
  return (
    <Dialog
      title={`Extend run ${run.id}`}
      onSubmit={() => done(steps)}
      onDismiss={done}
      buttons={
        <>
          <Button onClick={() => done()}>Cancel</Button>
          <Submit>Extend</Submit>
        </>
      }
    >
      <p className="muted">The system goes on from where it is, and the new rows join this run.</p>
      <label>
        Further steps
        <input
          className="field"
          type="number"
          required
          min={1}
          max={1e15}
          defaultValue={steps}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setSteps(target.valueAsNumber)}
        />
      </label>
    </Dialog>
  );
}

export async function extendRun(run: Run): Promise<void> {
  const steps = await showDialog<number>((done) => <StepsDialog run={run} done={done} />);
  if (steps === undefined) return;
  await sendCommand(run, `run ${(lastSteps = steps)}`);
  await showPanel('console');
}

/** The name has the run's number and the step, so it replaces no other. */
export async function writeRestart(run: Run): Promise<void> {
  await sendCommand(run, `write_restart ${fileStemOf(run).replace(/[^\p{L}\p{N}.-]/gu, '_')}.*.restart`);
  await showPanel('console');
}

export function releaseSystem(): Promise<unknown> {
  return call('keptSystem', { release: true });
}
