import type { ReactNode } from 'react';
import type { Figure, FitReport } from '../../main/protocol/charts/figure.ts';
import { MAX_DEGREE, type FitRequest } from '../../main/protocol/charts/request.ts';
import { formatValue } from '../../main/protocol/numbers.ts';
import { counted } from '../../main/protocol/wording.ts';
import { Entry } from '../widgets/Entry.tsx';
import { Select } from '../widgets/Select.tsx';
import { RangeFields } from './RangeFields.tsx';
import { Figures } from './StatisticsTable.tsx';
import { useCharts } from './store.ts';

const MODELS = [
  ['linear', 'Linear'],
  ['polynomial', 'Polynomial'],
  ['birch-murnaghan', 'Birch–Murnaghan'],
  ['formula', 'Formula'],
] as const;

function change(some: Partial<FitRequest>): void {
  useCharts.setState(({ fit }) => ({ fit: { ...fit, ...some } }));
}

function Result({ report, isNamed }: { report: FitReport; isNamed: boolean }): ReactNode {
  const name = isNamed ? `${report.name}: ` : '';
  if ('problem' in report) return <p className="remark">{name + report.problem}</p>;
  const { equation, parameters, count, rSquared, residual } = report;
  return (
    <table className="table fit-result">
      <caption>
        {name + equation}
        <span className="muted">
          {counted(count, 'row')} · R² {Number.isFinite(rSquared) ? formatValue(rSquared, 6) : '–'} · RMS residual{' '}
          {formatValue(residual, 3)}
        </span>
      </caption>
      <thead>
        <tr>
          <th>Parameter</th>
          <th className="figure">Value</th>
          <th className="figure" title="The standard error, if the residuals are independent">
            ± Error
          </th>
        </tr>
      </thead>
      <tbody>
        {parameters.map(({ name: parameter, unit, value, error }) => (
          <tr key={parameter}>
            <th scope="row">{unit ? `${parameter} (${unit})` : parameter}</th>
            <Figures value={value} digits={8} />
            <Figures value={error} digits={2} />
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function FitDrawer({ figure: { columns, fits = [], legend, abscissa, plots } }: { figure: Figure }): ReactNode {
  const { fit, hidden, view = 'values' } = useCharts();
  const shown = columns.filter(({ key, colour }) => colour !== undefined && !hidden?.includes(key));
  return (
    <section className="drawer" aria-label="Fit" tabIndex={0}>
      <div className="toolbar">
        <Select
          label="Column to fit"
          value={fit.key}
          options={shown.map(({ key, name }) => [key, `y: ${name}`])}
          onChange={(key) => change({ key })}
        />
        <Select label="Model" value={fit.model} options={MODELS} onChange={(model) => change({ model })} />
        {fit.model === 'polynomial' && (
          <Select
            label="Degree"
            value={fit.degree}
            options={Array.from({ length: MAX_DEGREE + 1 }, (_, degree) => [degree, `Degree ${degree}`])}
            onChange={(degree) => change({ degree })}
          />
        )}
        {abscissa && plots.length > 0 && (
          <RangeFields
            option={view === 'values' ? 'zoom' : 'detail'}
            name={abscissa.name}
            range={plots[0].xAxis.domain}
          />
        )}
      </div>
      {fit.model === 'formula' && (
        <div className="form">
          <span>y =</span>
          <Entry
            label="Formula"
            placeholder="a*exp(-x/tau)"
            value={fit.formula}
            onCommit={(formula) => change({ formula })}
          />
          <span>Start at</span>
          <Entry
            label="Start values"
            placeholder="a = 1, tau = 100"
            value={fit.start}
            onCommit={(start) => change({ start })}
          />
        </div>
      )}
      {fits.map((report, i) => (
        <Result key={i} report={report} isNamed={legend.length > 0} />
      ))}
    </section>
  );
}
