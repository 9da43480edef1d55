/** Hands unsaved text to the services as it is typed, so that no crash can lose it. */
import type { Draft } from '../../main/protocol/calls.ts';
import { call } from '../services/client.ts';
import { attempt } from '../widgets/notices.tsx';
import { addDocument, toText, useDocuments, type Document } from './documents.ts';

const DELAY_MILLISECONDS = 150;
/** A long text is sent less often, as each sending copies all of it. */
const CHARACTERS_PER_MILLISECOND = 5000;

/** What the services have of each document, or `unknown` after a sending failed. */
const kept = new Map<string, Document | 'unknown'>();
let timer: number | undefined;

function send(id: string, request: Promise<unknown>): void {
  request.catch(() => kept.set(id, 'unknown'));
  attempt(request);
}

/** Sends what has changed, now. */
export function keepDrafts(): void {
  clearTimeout(timer);
  timer = undefined;
  const modified = useDocuments.getState().documents.filter((document) => document.modified);
  for (const id of kept.keys()) {
    if (modified.some((document) => document.id === id)) continue;
    kept.delete(id);
    send(id, call('dropDraft', { id }));
  }
  for (const document of modified) {
    const { id, name, path, version, text } = document;
    if (kept.get(id) === document) continue;
    kept.set(id, document);
    send(id, call('keepDraft', { id, name, path, version, text: text.toString() }));
  }
}

/** Whether there is text that only this window has. */
export function hasUnkeptText(): boolean {
  return useDocuments.getState().documents.some(({ id, modified }) => modified && kept.get(id) === 'unknown');
}

export function watchDrafts(): void {
  useDocuments.subscribe(({ documents }, before) => {
    if (documents === before.documents) return;
    const characters = documents.reduce((sum, { modified, text }) => sum + (modified ? text.length : 0), 0);
    timer ??= setTimeout(keepDrafts, DELAY_MILLISECONDS + characters / CHARACTERS_PER_MILLISECOND);
  });
}

export async function restoreDraft(draft: Draft): Promise<void> {
  const { id, path, text } = draft;
  const file = path === undefined ? undefined : await call('readFile', { path }).catch(() => undefined);
  kept.set(id, 'unknown');
  // The draft keeps its own version, so that saving it notices a file that has changed since.
  addDocument(
    { ...file, ...draft, ...(file?.text === text && file), cut: false },
    toText(text),
    file && toText(file.text),
    id,
  );
}
