import { CircleCheck, CircleDashed, CirclePause, CircleStop, CircleX, LoaderCircle, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Run } from '../../main/protocol/runs.ts';

const ICONS = {
  running: LoaderCircle,
  queued: CircleDashed,
  paused: CirclePause,
  finished: CircleCheck,
  stopped: CircleStop,
  failed: CircleX,
  interrupted: TriangleAlert,
};

export function StatusIcon({ run }: { run: Run }): ReactNode {
  const status = run.activity?.queued ? 'queued' : run.activity?.paused ? 'paused' : run.status;
  const Icon = ICONS[status];
  return <Icon className={`status-${status}`} />;
}
