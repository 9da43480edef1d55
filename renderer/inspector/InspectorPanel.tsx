import './inspector.css';
import { ScanSearch, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatValue } from '../../main/protocol/numbers.ts';
import type { Reading } from '../../main/protocol/runs.ts';
import { MAX_WATCHES } from '../../main/protocol/steering.ts';
import { showsLammps } from '../profiles/obstacles.ts';
import { shownRun, useRuns } from '../runs/store.ts';
import { Empty } from '../widgets/Empty.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { Sparkline } from './Sparkline.tsx';
import { useInspector } from './store.ts';

function without(watches: readonly string[], formula: string): string[] {
  return watches.filter((other) => other !== formula);
}

function Controls(): ReactNode {
  const [formula, setFormula] = useState('');
  const { watches, steps } = useInspector();
  const add = (): void => {
    if (formula.trim()) useInspector.setState({ watches: [...without(watches, formula.trim()), formula.trim()] });
    setFormula('');
  };
  return (
    <div className="toolbar">
      <input
        className="field spacer"
        aria-label="Formula to watch"
        placeholder="Watch a formula, such as pe/atoms"
        spellCheck={false}
        disabled={watches.length === MAX_WATCHES}
        value={formula}
        onChange={({ target }) => setFormula(target.value)}
        onKeyDown={({ key }) => key === 'Enter' && add()}
      />
      <label className="muted step-size">
        Steps at a time
        <input
          className="field"
          type="number"
          min={1}
          defaultValue={steps}
          onChange={({ target }) =>
            useInspector.setState({ steps: Math.min(2 ** 31, Math.max(1, Math.floor(target.valueAsNumber) || 1)) })
          }
        />
      </label>
    </div>
  );
}

function Row({ reading, course }: { reading: Reading; course: readonly number[] }): ReactNode {
  const { section, name, detail, value, note } = reading;
  const watched = useInspector(({ watches }) => section === 'Watches' && watches.includes(name));
  const shown = typeof value === 'number' ? formatValue(value) : (value ?? note);
  return (
    <tr>
      <th scope="row" className="clipped" title={name}>
        <code>{name}</code>
      </th>
      <td className="clipped muted" title={detail}>
        {detail}
      </td>
      <td
        className={value === undefined ? 'clipped figure muted' : 'clipped figure'}
        title={String(value ?? note ?? '')}
      >
        {shown}
      </td>
      <td>
        <div className="course">
          <Sparkline values={course} />
          {watched && (
            <Tool
              label={`Stop watching ${name}`}
              icon={X}
              onClick={() => useInspector.setState(({ watches }) => ({ watches: without(watches, name) }))}
            />
          )}
        </div>
      </td>
    </tr>
  );
}

export function InspectorPanel(): ReactNode {
  const record = useRuns((state) => state.shown)?.record;
  const found = useRuns((state) => shownRun(state)?.activity?.readings) ?? record?.readings ?? [];
  const watches = useInspector((state) => state.watches);
  const unread = watches.filter(
    (formula) => !found.some(({ section, name }) => section === 'Watches' && name === formula),
  );
  const readings = [
    ...unread.map((name): Reading => ({ section: 'Watches', name, detail: '', note: 'Needs a system in memory' })),
    ...found,
  ];
  const isInLammps = useRuns(showsLammps);
  const sections = [...new Set(readings.map(({ section }) => section))];
  return (
    <div className="panel">
      <Controls />
      {readings.length === 0 ? (
        <Empty
          icon={ScanSearch}
          text={
            isInLammps
              ? 'Only the embedded engine can be paused and inspected, and this run is in LAMMPS itself.'
              : "A run's variables, computes, fixes and groups appear here. Click left of a line number to pause there."
          }
        />
      ) : (
        <div className="scrolls inspector" role="group" aria-label="Values" tabIndex={0}>
          {sections.map((section) => (
            <table key={section} className="table">
              <caption>{section}</caption>
              <tbody>
                {readings
                  .filter((reading) => reading.section === section)
                  .map((reading) => (
                    <Row key={reading.name} reading={reading} course={record?.courseOf(reading) ?? []} />
                  ))}
              </tbody>
            </table>
          ))}
        </div>
      )}
    </div>
  );
}
