import { EditorView } from '@codemirror/view';
import { useEffect, useRef, type ReactNode } from 'react';
import type { Diagnostic } from '../../language/errors.ts';
import { attendedRun, shownRun, useRuns } from '../runs/store.ts';
import { holds, useDocuments, type Document, type Origin } from './documents.ts';
import { EditorMenu } from './EditorMenu.tsx';
import { executingLayer, problemLayer, type Mark } from './marks.ts';
import { locate } from './places.ts';

/** A loop can warn a million times; the Output has them all. */
const MAX_MARKED_WARNINGS = 100;

function marksFor(view: EditorView, origin: Origin, kind: Mark['kind'], diagnostics: readonly Diagnostic[]): Mark[] {
  const marks = new Map<string, Mark>();
  for (const diagnostic of diagnostics) {
    const range = diagnostic.place && holds(origin, diagnostic.place) && locate(view.state.doc, diagnostic.place);
    if (range) marks.set(`${range.from} ${diagnostic.message}`, { ...range, kind, diagnostic });
  }
  return [...marks.values()];
}

function useExecutingMark({ view, name, path }: Document): void {
  const activity = useRuns((state) => attendedRun(state)?.activity);
  const place = activity?.place && holds({ name, path }, activity.place) ? activity.place : undefined;
  const { file = '', line = 0, lineText = '' } = place ?? {};
  const paused = activity?.paused;
  const stepping = activity?.progress !== undefined;
  /** The editor follows a run to its first long command and to each pause. Otherwise the user is left to read. */
  const followedJob = useRef<string>(undefined);
  const job = activity?.job;
  useEffect(() => {
    const range = line > 0 && locate(view.state.doc, { file, line, lineText, column: 1, length: 0 });
    const marks: Mark[] = range ? [{ ...range, kind: paused ? 'paused' : 'executing' }] : [];
    const follows = range && (paused || (stepping && followedJob.current !== job && !view.hasFocus));
    if (stepping) followedJob.current = job;
    const scroll = follows ? [EditorView.scrollIntoView(range.from, { yMargin: 40 })] : [];
    view.dispatch({ effects: [executingLayer.replace.of(marks), ...scroll] });
  }, [view, file, line, lineText, paused, stepping, job]);
}

function useProblemMarks({ view, name, path }: Document): void {
  const warnings = useRuns(({ shown }) => shown?.record.warnings);
  const warningCount = useRuns(({ shown }) => Math.min(shown?.record.warnings.length ?? 0, MAX_MARKED_WARNINGS));
  // As text, because each reading of History brings an equal but new object.
  const error = useRuns((state) => JSON.stringify(shownRun(state)?.error ?? null));
  useEffect(() => {
    const diagnostic = JSON.parse(error) as Diagnostic | null;
    const errors = marksFor(view, { name, path }, 'error', diagnostic ? [diagnostic] : []);
    const marks = [...marksFor(view, { name, path }, 'warning', warnings?.slice(0, warningCount) ?? []), ...errors];
    const scroll = errors.map(({ from }) => EditorView.scrollIntoView(from, { yMargin: 80 }));
    view.dispatch({ effects: [problemLayer.replace.of(marks), ...scroll] });
  }, [view, name, path, warnings, warningCount, error]);
}

/** Every editor stays mounted, behind the active one, and so keeps its scroll position. */
export function Editor({ document, active }: { document: Document; active: boolean }): ReactNode {
  const { view } = document;
  const holder = useRef<HTMLDivElement>(null);
  const focusRequests = useDocuments((state) => state.focusRequests);
  useEffect(() => void holder.current?.append(view.dom), [view]);
  useEffect(() => {
    if (active) view.focus();
  }, [view, active, focusRequests]);
  useExecutingMark(document);
  useProblemMarks(document);
  return (
    <EditorMenu view={view}>
      <div ref={holder} className="editor" data-active={active} />
    </EditorMenu>
  );
}
