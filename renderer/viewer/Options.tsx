import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatValue } from '../../main/protocol/numbers.ts';
import { NumberField } from '../widgets/NumberField.tsx';
import { Select } from '../widgets/Select.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { unitFor } from './legend.ts';
import { COLOR_MAPS, type Look } from './look.ts';
import type { Scene } from './scene.ts';
import { pickAtom, setLook, useViewer } from './store.ts';

function Row({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <>
      <span className="muted">{name}</span>
      <div>{children}</div>
    </>
  );
}

function Check({ look, option, label }: { look: Look; option: 'box' | 'bonds' | 'legend'; label: string }): ReactNode {
  return (
    <label>
      <input type="checkbox" checked={look[option]} onChange={({ target }) => setLook({ [option]: target.checked })} />
      {label}
    </label>
  );
}

function ColorRows({ look, range }: Scene): ReactNode {
  const maps = Object.entries(COLOR_MAPS).map(([key, { title }]) => [key as Look['map'], title] as const);
  return (
    range && (
      <>
        <Row name="Colours">
          <Select label="Colour map" value={look.map} options={maps} onChange={(map) => setLook({ map })} />
        </Row>
        <Row name="Range">
          <NumberField
            label="Lower end of the colours"
            placeholder={formatValue(range[0], 3)}
            value={look.lo}
            below={look.hi}
            onCommit={(lo) => setLook({ lo })}
          />
          <span className="muted">to</span>
          <NumberField
            label="Upper end of the colours"
            placeholder={formatValue(range[1], 3)}
            value={look.hi}
            above={look.lo}
            onCommit={(hi) => setLook({ hi })}
          />
        </Row>
      </>
    )
  );
}

function SliceRows({ look: { slice }, slice: planes }: Scene): ReactNode {
  const ends =
    slice && planes
      ? ([
          ['from', 'From', planes.lo],
          ['to', 'To', planes.hi],
        ] as const)
      : [];
  const moveEnd = (end: 'from' | 'to', share: number): void =>
    setLook({
      slice: slice && {
        ...slice,
        from: Math.min(share, end === 'from' ? 1 : slice.from),
        to: Math.max(share, end === 'to' ? 0 : slice.to),
      },
    });
  return (
    <>
      <Row name="Slice">
        <Select
          label="Slice"
          value={slice?.axis}
          options={[[undefined, 'None'], ...[0, 1, 2].map((axis) => [axis, `Along ${'xyz'[axis]}`] as const)]}
          onChange={(axis) => setLook({ slice: axis === undefined ? undefined : { from: 0, to: 0.5, ...slice, axis } })}
        />
      </Row>
      {ends.map(([end, name, place]) => (
        <Row key={end} name={name}>
          <input
            type="range"
            aria-label={`Slice ${end}`}
            min={0}
            max={1}
            step={0.005}
            value={slice?.[end]}
            onChange={({ target }) => moveEnd(end, Number(target.value))}
          />
          <span className="viewer-figure">{Number.isFinite(place) ? formatValue(place, 4) : 'edge'}</span>
        </Row>
      ))}
    </>
  );
}

export function Options({ scene }: { scene: Scene }): ReactNode {
  const { look, frame } = scene;
  const groups = frame.groups.map(({ name }) => [name, name] as const);
  return (
    <section className="viewer-card viewer-options" aria-label="Display options">
      <header>
        <b className="spacer">Display</b>
        <Tool label="Close the options" icon={X} onClick={() => useViewer.setState({ showsOptions: false })} />
      </header>
      <div className="scrolls">
        <ColorRows {...scene} />
        {groups.length > 1 && (
          <Row name="Group">
            <Select label="Group" value={look.group} options={groups} onChange={(group) => setLook({ group })} />
          </Row>
        )}
        <SliceRows {...scene} />
        <Row name="Atom size">
          <input
            type="range"
            aria-label="Atom size"
            min={0.1}
            max={3}
            step={0.05}
            value={look.size}
            onChange={({ target }) => setLook({ size: Number(target.value) })}
          />
          <span className="viewer-figure">{Math.round(100 * look.size)}%</span>
        </Row>
        <Row name="Show">
          <Check look={look} option="box" label="Box" />
          <Check look={look} option="bonds" label="Bonds" />
          <Check look={look} option="legend" label="Legend" />
        </Row>
        <Row name="Join within">
          <NumberField
            label="Join atoms within"
            title="Draws bonds by distance, in place of the system's own"
            value={look.bondCutoff}
            above={0}
            onCommit={(bondCutoff) => setLook({ bondCutoff, bonds: true })}
          />
          <span className="muted">{unitFor('x', frame)}</span>
        </Row>
        <Row name="Background">
          <Select
            label="Background"
            value={look.background}
            options={[
              ['theme', 'As the theme'],
              ['white', 'White'],
              ['black', 'Black'],
            ]}
            onChange={(background) => setLook({ background })}
          />
        </Row>
        <Row name="Pick atom">
          <NumberField
            label="Pick the atom with this ID"
            placeholder="ID"
            whole
            onCommit={(id) => id !== undefined && pickAtom(id)}
          />
        </Row>
      </div>
    </section>
  );
}
