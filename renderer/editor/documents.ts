/** The open documents. Each keeps its own editor, with its selection and its undo history. */
import { Text } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import { create } from 'zustand';
import type { Place } from '../../language/source.ts';
import { breakpointLines } from './breakpoints.ts';
import { scriptEditing } from './setup.ts';

/** Where a text is kept. One that has never been saved has only a name. */
export interface Origin {
  readonly name: string;
  readonly path?: string;
  /** Of the file on disk that the text was edited from. */
  readonly version?: string;
  readonly format?: string;
}

export interface Document extends Origin {
  readonly id: string;
  readonly view: EditorView;
  /** The view's text. */
  readonly text: Text;
  /** The text that closing would not lose, if there is one. */
  readonly saved?: Text;
  readonly modified: boolean;
}

interface DocumentsState {
  readonly documents: readonly Document[];
  readonly activeId?: string;
  /** Goes up whenever the active editor should take the keyboard. */
  readonly focusRequests: number;
  /** Goes up whenever a cursor moves, or a breakpoint is set or cleared. */
  readonly moves: number;
}

export const useDocuments = create<DocumentsState>(() => ({ documents: [], focusRequests: 0, moves: 0 }));

export function activeDocument(
  { documents, activeId }: DocumentsState = useDocuments.getState(),
): Document | undefined {
  return documents.find(({ id }) => id === activeId);
}

export function findDocument(test: (document: Document) => boolean): Document | undefined {
  return useDocuments.getState().documents.find(test);
}

export function holds({ name, path }: Origin, place: Place): boolean {
  return path === place.path && (path !== undefined || name === place.file);
}

export function toText(text: string): Text {
  return Text.of(text.split('\n'));
}

function withChange(document: Omit<Document, 'modified'>, change: Partial<Document>): Document {
  const changed = { ...document, ...change };
  return { ...changed, modified: !changed.saved?.eq(changed.text) };
}

export function changeDocument(id: string, change: Partial<Document>): void {
  useDocuments.setState(({ documents }) => ({
    documents: documents.map((document) => (document.id === id ? withChange(document, change) : document)),
  }));
}

export function activate(id: string): void {
  useDocuments.setState(({ focusRequests }) => ({ activeId: id, focusRequests: focusRequests + 1 }));
}

export function activateNeighbour(offset: number): void {
  const { documents, activeId } = useDocuments.getState();
  const neighbour = documents.at((documents.findIndex(({ id }) => id === activeId) + offset) % documents.length);
  if (neighbour) activate(neighbour.id);
}

export function addDocument(
  { name, path, version, format }: Origin,
  text: Text,
  saved?: Text,
  id: string = crypto.randomUUID(),
): void {
  const onUpdate = ({ docChanged, selectionSet, state, startState }: ViewUpdate): void => {
    if (docChanged) changeDocument(id, { text: state.doc });
    const toggled = breakpointLines(state).length !== breakpointLines(startState).length;
    if (docChanged || selectionSet || toggled) useDocuments.setState(({ moves }) => ({ moves: moves + 1 }));
  };
  const attributes = EditorView.contentAttributes.of({ 'aria-label': 'Script', tabindex: '0' });
  const view = new EditorView({
    doc: text,
    extensions: [scriptEditing, attributes, EditorView.updateListener.of(onUpdate)],
  });
  const document = withChange({ id, name, path, version, format, view, text }, { saved });
  useDocuments.setState(({ documents }) => ({ documents: [...documents, document] }));
  activate(id);
}

/** Runs tell documents without a file apart by name, so no two have the same. */
function unusedName(wanted: string): string {
  for (let n = 1; ; n++) {
    const name = n === 1 ? wanted : wanted.replace(/(\.lmp)?$/, `-${n}$1`);
    if (!findDocument((document) => document.path === undefined && document.name === name)) return name;
  }
}

/** Opens a text that has no file, unless it is open already. */
export function openText(name: string, content: string): void {
  const text = toText(content);
  const open = findDocument(
    (document) => document.path === undefined && document.name === name && document.text.eq(text),
  );
  if (open && content) activate(open.id);
  else addDocument({ name: unusedName(name) }, text, text);
}

export function removeDocument({ id, view }: Document): void {
  const { documents, activeId } = useDocuments.getState();
  const others = documents.filter((document) => document.id !== id);
  const next = others.at(
    Math.min(
      documents.findIndex((document) => document.id === id),
      others.length - 1,
    ),
  );
  useDocuments.setState({ documents: others });
  if (activeId === id && next) activate(next.id);
  view.destroy();
}
