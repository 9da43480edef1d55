import './sweeps.css';
import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ScriptVariable } from '../../main/protocol/control.ts';
import { messageOf } from '../../main/protocol/failure.ts';
import { sweepPoints, type Overrides } from '../../main/protocol/sweeps.ts';
import { counted } from '../../main/protocol/wording.ts';
import type { Document } from '../editor/documents.ts';
import { runActiveDocument } from '../runs/control.ts';
import { liveRun } from '../runs/store.ts';
import { call } from '../services/client.ts';
import { Button, Submit } from '../widgets/Button.tsx';
import { Dialog } from '../widgets/Dialog.tsx';
import { showDialog } from '../widgets/dialogs.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { useOverrides } from './store.ts';

/** The styles whose definitions are passed over when the variable exists. */
const YIELDING = ['index', 'loop', 'uloop', 'universe', 'world', 'file'];
const LISTED_POINTS = 4;

interface Answer {
  readonly overrides: Overrides;
  readonly run: boolean;
}

interface Plan {
  readonly text: string;
  /** Absent if the values are at fault. */
  readonly count?: number;
}

function planOf(overrides: Overrides, known: readonly ScriptVariable[]): Plan {
  try {
    const points = sweepPoints(overrides);
    const remarks = overrides.flatMap(([name]) => {
      const found = known.find((variable) => variable.name === name);
      if (found?.style && !YIELDING.includes(found.style))
        throw new Error(`The script defines ${name} with style ${found.style}. Make that index, to set it here.`);
      if (!found) return [`The script does not seem to use ${name}.`];
      const isList = points[0].variables[name].length > 1;
      return isList ? [`${name} goes through its values with next. For a run each, put commas between them.`] : [];
    });
    const labels = points.slice(0, LISTED_POINTS).map(({ label }) => label);
    const listed = `${labels.join('; ')}${points.length > LISTED_POINTS ? '; …' : '.'}`;
    const runs =
      points.length === 1 ? 'One run.' : `${counted(points.length, 'run')}, each in a folder of its own: ${listed}`;
    return { count: points.length, text: [runs, ...remarks].join(' ') };
  } catch (error) {
    return { text: messageOf(error) };
  }
}

function VariablesDialog(props: {
  known: readonly ScriptVariable[];
  before: Overrides;
  done(answer?: Answer): void;
}): ReactNode {
  const { known, before, done } = props;
  const offered = known.filter(({ style }) => style === undefined || style === 'index');
  const [rows, setRows] = useState<Overrides>(() => {
    const given = new Map(before);
    const names = new Set([...offered.map(({ name }) => name), ...given.keys()]);
    return [...(names.size > 0 ? names : [''])].map((name) => [name, given.get(name) ?? '']);
  });
  const change = (at: number, row: [string, string]): void => setRows(rows.with(at, row));
  const overrides = rows
    .filter(([, text]) => text.trim())
    .map(([name, text]): [string, string] => [name.trim(), text.trim()]);
  const { text, count } = planOf(overrides, known);
  return (
    <Dialog
      title="Set variables"
      onSubmit={() => done({ overrides, run: !liveRun() })}
      onDismiss={done}
      buttons={
        <>
          <Button onClick={() => done()}>Cancel</Button>
          <Button disabled={!count} onClick={() => done({ overrides, run: false })}>
            Apply
          </Button>
          <Submit disabled={!count || liveRun() !== undefined}>
            {count && count > 1 ? `Start ${count} Runs` : 'Start the Run'}
          </Submit>
        </>
      }
    >
      <p className="muted">
        These replace the script's index variables, as <code className="unbroken">-var</code> does. A list such as{' '}
        <code className="unbroken">1, 1.5, 2</code> or a range such as <code className="unbroken">1..2 step 0.25</code>{' '}
        makes a sweep.
      </p>
      <div className="variables">
        {rows.map(([name, value], i) => (
          <div key={i}>
            {i < offered.length ? (
              <code className="clipped" title={name}>
                {name}
              </code>
            ) : (
              <input
                className="field"
                aria-label={`Name of variable ${i + 1}`}
                placeholder="name"
                spellCheck={false}
                value={name}
                onChange={({ target }) => change(i, [target.value, value])}
              />
            )}
            <input
              className="field"
              aria-label={`Value of ${name || `variable ${i + 1}`}`}
              placeholder={
                i < offered.length ? (offered[i].values?.join(' ') ?? 'The script does not define it') : 'value'
              }
              spellCheck={false}
              value={value}
              onChange={({ target }) => change(i, [name, target.value])}
            />
          </div>
        ))}
      </div>
      <div>
        <Tool label="Add a variable" icon={Plus} onClick={() => setRows([...rows, ['', '']])}>
          Add a variable
        </Tool>
      </div>
      <p className={count ? 'plan' : 'plan error'} role="status">
        {text}
      </p>
    </Dialog>
  );
}

export async function setVariables({ id, name, path, view }: Document): Promise<void> {
  const known = await call('listVariables', { name, path, text: view.state.doc.toString() });
  const before = useOverrides.getState()[id] ?? [];
  const answer = await showDialog<Answer>((done) => <VariablesDialog known={known} before={before} done={done} />);
  if (!answer) return;
  useOverrides.setState({ [id]: answer.overrides });
  if (answer.run) await runActiveDocument();
}
