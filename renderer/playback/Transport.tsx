import './playback.css';
import { Pause, Play, Repeat, SkipBack, SkipForward } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import type { ActionId } from '../../main/protocol/actions.ts';
import { ActionTool, ExportTool } from '../shell/ActionButton.tsx';
import { NumberField } from '../widgets/NumberField.tsx';
import { Select } from '../widgets/Select.tsx';
import type { Player } from './player.ts';

const RATES = [1, 2, 5, 10, 15, 24, 30, 60];

interface TransportProps {
  readonly player: Player;
  readonly count: number;
  /** Whether the frame that is wanted is on view. Playing slows down rather than skip one. */
  readonly ready: boolean;
  readonly actions: Readonly<Record<'previous' | 'play' | 'next' | 'loop' | 'gif' | 'mp4' | 'webm', ActionId>>;
}

export function Transport({ player, count, ready, actions }: TransportProps): ReactNode {
  const { index: chosen = Infinity, playing, rate, first, last } = player.use();
  const index = Math.min(chosen, count - 1);
  const advancedAt = useRef(0);
  useEffect(() => {
    if (!playing || !ready) return undefined;
    const advance = (): void => {
      advancedAt.current = performance.now();
      player.advance();
    };
    const timer = setTimeout(advance, advancedAt.current + 1000 / rate - performance.now());
    return () => clearTimeout(timer);
  }, [player, playing, ready, rate, index, count, first, last]);
  return (
    <div className="transport">
      <div className="toolbar">
        <ActionTool action={actions.previous} icon={SkipBack} />
        <ActionTool action={actions.play} icon={playing ? Pause : Play} />
        <ActionTool action={actions.next} icon={SkipForward} />
        <input
          type="range"
          aria-label="Frame"
          min={1}
          max={count}
          value={index + 1}
          disabled={count < 2}
          onChange={({ target }) => player.goTo(Number(target.value) - 1)}
        />
        <span className="muted transport-count" style={{ minWidth: `${2 * String(count).length + 2}ch` }}>
          {index + 1} / {count}
        </span>
      </div>
      <div className="toolbar">
        <ActionTool action={actions.loop} icon={Repeat} />
        <Select
          label="Frames a second"
          value={rate}
          options={RATES.map((choice) => [choice, `${choice} fps`])}
          onChange={(choice) => player.use.setState({ rate: choice })}
        />
        <span className="tool-group">
          <NumberField
            label="First frame of the range"
            title="First frame to play and export"
            placeholder="1"
            value={first === undefined ? undefined : first + 1}
            whole
            above={0}
            below={(last ?? count - 1) + 2}
            onCommit={(frame) => player.use.setState({ first: frame && frame - 1 })}
          />
          <span className="muted">to</span>
          <NumberField
            label="Last frame of the range"
            title="Last frame to play and export"
            placeholder={String(count)}
            value={last === undefined ? undefined : last + 1}
            whole
            above={first ?? 0}
            below={count + 1}
            onCommit={(frame) => player.use.setState({ last: frame && frame - 1 })}
          />
        </span>
        <span className="spacer" />
        <span className="tool-group">
          <ExportTool action={actions.gif}>GIF</ExportTool>
          <ExportTool action={actions.mp4}>MP4</ExportTool>
          <ExportTool action={actions.webm}>WebM</ExportTool>
        </span>
      </div>
    </div>
  );
}
