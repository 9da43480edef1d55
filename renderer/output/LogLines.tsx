import { useEffect, useState, type ReactNode } from 'react';
import type { Place } from '../../language/source.ts';
import { goToPlace } from '../runs/control.ts';
import type { Log } from '../runs/log.ts';
import { shownRun } from '../runs/store.ts';
import { attempt } from '../widgets/notices.tsx';
import { MAX_MESSAGE_LINES, passageOf, type Passage } from './problems.ts';
import { shownDiagnostics } from './store.ts';

function highlighted(text: string, pattern?: RegExp): ReactNode {
  if (!pattern) return text;
  return text
    .split(new RegExp(`(${pattern.source})`, 'i'))
    .map((part, i) => (i % 2 ? <mark key={i}>{part}</mark> : part));
}

function passagesNear(log: Log, start: number, end: number): Passage[] {
  const passages: Passage[] = [];
  const diagnostics = shownDiagnostics();
  for (let i = log.problems.findLastIndex(({ line }) => line < end); i >= 0; i--) {
    if (log.problems[i].line + MAX_MESSAGE_LINES < start) break;
    passages.push(passageOf(log, i, diagnostics));
  }
  return passages;
}

function go(place: Place): void {
  const run = shownRun();
  // A drag across the text is a selection, not a click.
  if (run && !getSelection()?.toString()) attempt(goToPlace(run, place));
}

interface Props {
  readonly log: Log;
  readonly start: number;
  readonly end: number;
  readonly pattern?: RegExp;
  readonly cursor?: number;
}

export function LogLines({ log, start, end, pattern, cursor }: Props): ReactNode {
  const [loads, setLoads] = useState(0);
  const held = log.holds(start, end);
  useEffect(() => {
    if (held) return undefined;
    // Put off, so that a drag of the scroll bar does not fetch all that it passes.
    const timer = setTimeout(() => attempt(log.load(start, end).then(() => setLoads((count) => count + 1))), 20);
    return () => clearTimeout(timer);
  }, [log, start, end, held, loads]);
  const passages = passagesNear(log, start, end);
  return log.lines(start, end).map((text, i) => {
    const line = start + i;
    const passage = passages.find((candidate) => candidate.line <= line && line < candidate.end);
    const place = passage?.place;
    return (
      <div
        key={line}
        className={passage?.line === line ? `line ${passage.severity}` : 'line'}
        data-severity={passage?.severity}
        aria-current={line === cursor || undefined}
        title={place && `Go to line ${place.line} of ${place.file}`}
        onClick={place && (() => go(place))}
      >
        {highlighted(text, pattern)}
      </div>
    );
  });
}
