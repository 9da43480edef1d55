/** Turns the user's choice into what the services are asked for. */
import type { Output, ViewSource } from '../../main/protocol/viewer.ts';
import { fileStemOf, stemOf } from '../../main/protocol/wording.ts';
import { activeDocument } from '../editor/documents.ts';
import { isScript } from '../editor/recognition.ts';
import { nameOf } from '../files/names.ts';
import { shownRun } from '../runs/store.ts';
import { useOverrides } from '../sweeps/store.ts';
import { useViewer, type Choice } from './store.ts';

export interface Subject {
  /** The same for as long as the same thing is looked at. */
  readonly key: string;
  /** Has another member, by identity, whenever that thing is known to have changed. */
  readonly revision?: readonly unknown[];
  readonly stem: string;
  /** Whether to start at its newest frame. */
  readonly follows?: boolean;
  source(): ViewSource;
}

const bestOf = (outputs: readonly Output[]): Output | undefined =>
  outputs.find(({ isTrajectory }) => isTrajectory) ?? outputs.at(-1);

/** Whether the shown run is taking steps, so that drawing competes with it. */
export function isRunWorking(): boolean {
  const run = shownRun();
  return run?.status === 'running' && !run.activity?.paused;
}

export function currentChoice(): Choice {
  const { choice, hasLeftRun, outputs, frameless } = useViewer.getState();
  const run = shownRun();
  if (choice === 'editor' || choice === 'file') return choice;
  if (!run || (hasLeftRun && choice === undefined)) return 'editor';
  if (typeof choice === 'number') return choice;
  return (frameless === run.id ? bestOf(outputs)?.entry : undefined) ?? 'run';
}

function fileSubject(path: string): Subject {
  const stem =
    nameOf(path).replace(/(\.(lammpstrj|dump|xyz|data|restart|bin|gz))+$|^(dump|data|restart)\./gi, '') || 'view';
  return { key: `file ${path}`, stem, source: () => ({ kind: 'file', path }) };
}

function editorSubject(): Subject | undefined {
  const document = activeDocument();
  if (!document) return undefined;
  const { id, name, path, text } = document;
  if (!isScript(document)) return path === undefined ? undefined : fileSubject(path);
  const stem = stemOf(name);
  const overrides = useOverrides.getState()[id];
  return {
    key: `script ${id}`,
    revision: [text, overrides],
    stem,
    source: () => ({ kind: 'script', name, path, text: text.toString(), overrides }),
  };
}

export function currentSubject(): Subject | undefined {
  const [choice, run, { file }] = [currentChoice(), shownRun(), useViewer.getState()];
  if (choice === 'file') return file === undefined ? undefined : fileSubject(file);
  if (choice === 'editor' || !run) return editorSubject();
  const { id, updatedAt, entryCount, activity } = run;
  return {
    key: `run ${id} ${choice}`,
    revision: [isRunWorking() || JSON.stringify([updatedAt, entryCount, activity?.progress, activity?.place])],
    stem: fileStemOf(run),
    follows: true,
    source: () => (choice === 'run' ? { kind: 'run', id } : { kind: 'output', id, entry: choice }),
  };
}
