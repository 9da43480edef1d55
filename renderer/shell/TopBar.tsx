import { ArrowDownToDot, Pause, Play, Search, Square, StepForward, SunMoon, Variable } from 'lucide-react';
import type { ReactNode } from 'react';
import { ProfilePicker } from '../profiles/ProfilePicker.tsx';
import { attendedRun, liveRun, useRuns } from '../runs/store.ts';
import { ActionButton, ActionTool } from './ActionButton.tsx';
import { MenuBar } from './MenuBar.tsx';
import { shortcutOf } from './shortcuts.ts';

export function TopBar(): ReactNode {
  const stopping = useRuns((state) => attendedRun(state)?.activity?.stopping);
  const paused = useRuns((state) => liveRun(state)?.activity?.paused);
  return (
    <header className="top-bar">
      <div>
        <img src="icon.svg" alt="" width={20} height={20} />
        <h1>Lampion</h1>
        {!window.lampion && <MenuBar />}
      </div>
      <div className="run-controls">
        <ProfilePicker />
        <ActionButton action="run" className="button primary">
          <Play /> Run
        </ActionButton>
        <ActionButton
          action="stop"
          {...(stopping && { className: 'button error', title: 'Press again to kill the run at once' })}
        >
          <Square /> Stop
        </ActionButton>
        <span className="divider" />
        <ActionTool action={paused ? 'resume' : 'pause'} icon={paused ? Play : Pause} />
        <ActionTool action="step" icon={StepForward} />
        <ActionTool action="nextCommand" icon={ArrowDownToDot} />
        <ActionTool action="setVariables" icon={Variable} />
      </div>
      <div>
        <ActionButton action="palette" className="field palette-opener">
          <Search /> <span>Commands</span> <kbd>{shortcutOf('palette')}</kbd>
        </ActionButton>
        <ActionTool action="toggleTheme" icon={SunMoon} />
      </div>
    </header>
  );
}
