import { Plus, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { Figure } from '../../main/protocol/charts/figure.ts';
import type { Reference } from '../../main/protocol/charts/request.ts';
import { formatValue } from '../../main/protocol/numbers.ts';
import { Entry } from '../widgets/Entry.tsx';
import { NumberField } from '../widgets/NumberField.tsx';
import { Select } from '../widgets/Select.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { useCharts } from './store.ts';

/** Without a reference, removes the one at that place. */
function replace(index: number, ...reference: Reference[]): void {
  useCharts.setState(({ references = [] }) => ({ references: references.toSpliced(index, 1, ...reference) }));
}

export function LabelsDrawer({ figure: { plots, abscissa } }: { figure: Figure }): ReactNode {
  const { title = '', titles = {}, references = [] } = useCharts();
  const axes = [...plots.flatMap(({ captions }) => captions), ...(abscissa ? [abscissa] : [])];
  const add = (): void => {
    const [low, high] = plots[0].yAxis.domain;
    replace(references.length, { key: axes[0].key, value: Number(formatValue((low + high) / 2, 3)), label: '' });
  };
  return (
    <section className="drawer" aria-label="Titles and reference lines">
      <div className="form">
        <span>Title</span>
        <Entry
          label="Title"
          placeholder="None"
          value={title}
          onCommit={(value) => useCharts.setState({ title: value })}
        />
        {axes.map(({ key, name, plainTitle }) => (
          <Fragment key={key}>
            <span className="clipped">{name}</span>
            <Entry
              label={`Title of ${name}`}
              placeholder={plainTitle}
              value={titles[key] ?? ''}
              onCommit={(value) => useCharts.setState((now) => ({ titles: { ...now.titles, [key]: value } }))}
            />
          </Fragment>
        ))}
      </div>
      {references.map(
        (reference, i) =>
          axes.some(({ key }) => key === reference.key) && (
            <div key={i} className="toolbar reference" role="group" aria-label={`Reference line ${i + 1}`}>
              <Select
                label="Axis"
                value={reference.key}
                options={axes.map(({ key, name }) => [key, `${name} =`])}
                onChange={(key) => replace(i, { ...reference, key })}
              />
              <NumberField
                label="Value"
                value={reference.value}
                onCommit={(value = reference.value) => replace(i, { ...reference, value })}
              />
              <Entry
                label="Label"
                placeholder="Label"
                value={reference.label}
                onCommit={(label) => replace(i, { ...reference, label })}
              />
              <Tool label="Remove the line" icon={X} onClick={() => replace(i)} />
            </div>
          ),
      )}
      <div className="toolbar">
        <Tool label="Add a reference line" icon={Plus} disabled={plots.length === 0} onClick={add}>
          Add a reference line
        </Tool>
      </div>
    </section>
  );
}
