/** What lies over the canvas: the legend, the axes, and the picked atoms with what is measured between them. */
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatValue } from '../../main/protocol/numbers.ts';
import { Tool } from '../widgets/Tool.tsx';
import type { Size } from '../widgets/use-size.ts';
import { axesOf, cameraOf, project } from './camera.ts';
import { measure, positionOf } from './geometry.ts';
import { colorBarOf, MOST_SWATCHES, speciesName, swatchesOf, unitFor } from './legend.ts';
import type { Scene } from './scene.ts';
import { setLook, useViewer } from './store.ts';

const AXIS_PIXELS = 20;

export function Legend({ scene }: { scene: Scene }): ReactNode {
  const bar = colorBarOf(scene);
  if (bar) {
    return (
      <div className="viewer-legend color-bar" role="group" aria-label="Legend">
        <span className="clipped">{bar.title}</span>
        <i style={{ background: `linear-gradient(to right, ${bar.stops.join()})` }} />
        <span>{bar.ends[0]}</span>
        <span>{bar.ends[1]}</span>
      </div>
    );
  }
  const { hiddenTypes } = scene.look;
  const swatches = swatchesOf(scene);
  return (
    <div className="viewer-legend" role="group" aria-label="Legend">
      {swatches.slice(0, MOST_SWATCHES).map(({ name, color, types }) => {
        const isShown = types.some((type) => !hiddenTypes.includes(type));
        const others = hiddenTypes.filter((type) => !types.includes(type));
        const toggle = (): void => setLook({ hiddenTypes: isShown ? [...others, ...types] : others });
        return (
          <button key={name} title="Show or hide" aria-pressed={isShown} onClick={toggle}>
            <i style={{ color: `rgb(${color.join()})` }} />
            <span className="clipped">{name}</span>
          </button>
        );
      })}
      {swatches.length > MOST_SWATCHES && <span>{swatches.length - MOST_SWATCHES} more</span>}
    </div>
  );
}

export function Axes(): ReactNode {
  const { right, up } = axesOf(useViewer((state) => state.pose));
  return (
    <svg className="viewer-axes" viewBox="-34 -34 68 68" aria-hidden>
      {[0, 1, 2].map((k) => {
        const [x, y] = [AXIS_PIXELS * right.getComponent(k), -AXIS_PIXELS * up.getComponent(k)];
        const length = Math.hypot(x, y);
        return (
          length > 2 && (
            <g key={k}>
              <line x2={x} y2={y} />
              <text x={x * (1 + 7 / length)} y={y * (1 + 7 / length)}>
                {'xyz'[k]}
              </text>
            </g>
          )
        );
      })}
    </svg>
  );
}

/** The indices of those picked atoms that the frame has. */
function usePicked({ frame }: Scene): number[] {
  return useViewer((state) => state.picks)
    .map((id) => frame.ids.indexOf(id))
    .filter((i) => i >= 0);
}

export function Marks({ scene, size }: { scene: Scene; size: Size }): ReactNode {
  const { frame, look, species } = scene;
  const picked = usePicked(scene);
  const pose = useViewer((state) => state.pose);
  const focus = useViewer((state) => state.focus);
  if (!focus || picked.length === 0 || size.height === 0) return undefined;
  const camera = cameraOf(focus, pose, size, look.perspective);
  const marks = picked.map((i) => {
    const place = project(camera, positionOf(frame, i));
    const byType = species.find(({ type }) => type === frame.types[i])?.diameter ?? 0;
    const radius = frame.radii ? look.size * frame.radii[i] : byType / 2;
    if (!place || !Number.isFinite(place.x + place.y)) return undefined;
    const [cx, cy] = [size.width / 2 + place.x * size.height, (0.5 - place.y) * size.height];
    return { cx, cy, r: Math.max(3, radius * place.scale * size.height + 1) };
  });
  return (
    <svg className="viewer-marks" aria-hidden>
      {measure(frame, picked).map(({ kind, wraps }, k) => {
        // A line across the box would not be the distance that is measured.
        const [from, to] = kind === 'Distance' && !wraps ? marks.slice(k) : [];
        return from && to && <line key={k} x1={from.cx} y1={from.cy} x2={to.cx} y2={to.cy} />;
      })}
      {marks.map((mark, k) => mark && <circle key={k} {...mark} />)}
    </svg>
  );
}

/** Components such as vx, vy and vz share a row. */
function rowsOf(properties: readonly (readonly [string, number])[]): { names: string[]; values: number[] }[] {
  const rows: { names: string[]; values: number[] }[] = [];
  for (const [name, value] of properties) {
    const last = rows.at(-1);
    const sequel = last?.names[0].replace('x', 'xyz'.charAt(last.names.length));
    if (last && last.names.length < 3 && name === sequel) {
      last.names.push(name);
      last.values.push(value);
    } else {
      rows.push({ names: [name], values: [value] });
    }
  }
  return rows;
}

export function Picks({ scene }: { scene: Scene }): ReactNode {
  const { frame, species } = scene;
  const picked = usePicked(scene);
  const id = useViewer((state) => state.picks.at(-1));
  if (id === undefined) return undefined;
  const kind = species.find(({ type }) => type === frame.types[frame.ids.indexOf(id)]);
  const properties = frame.atom?.id === id ? frame.atom.properties.filter(([name]) => !/^(id|type)$/.test(name)) : [];
  return (
    <section className="viewer-card viewer-picks" aria-label="Picked atoms">
      <header>
        <b>Atom {id}</b>
        <span className="muted clipped spacer">{kind ? speciesName(kind) : 'is not in this frame'}</span>
        <Tool label="Let the atoms go" icon={X} onClick={() => useViewer.setState({ picks: [] })} />
      </header>
      <div className="scrolls" tabIndex={0} role="group" aria-label="Measurements and properties">
        <table className="table">
          <tbody>
            {measure(frame, picked).map(({ kind: what, ids, value, wraps }) => (
              <tr key={`${what} ${ids.join()}`} className="viewer-measure">
                <th scope="row">
                  {what} {ids.join('–')}
                </th>
                <td className="figure" title={wraps ? 'Through a periodic face' : undefined}>
                  {wraps && <small className="muted">periodic </small>}
                  {what === 'Distance' ? `${formatValue(value, 5)} ${unitFor('x', frame)}` : `${value.toFixed(2)}°`}
                </td>
              </tr>
            ))}
            {rowsOf(properties).map(({ names, values }) => (
              <tr key={names[0]}>
                <th scope="row" className="muted">
                  {names.join(' ')}
                </th>
                <td className="figure">
                  {values.map((value, k) => (
                    <span key={k}>{formatValue(value, values.length > 1 ? 4 : 5)}</span>
                  ))}
                  {unitFor(names[0], frame) && <span className="muted">{unitFor(names[0], frame)}</span>}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
