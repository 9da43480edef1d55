/** The open documents. Each keeps its own editor, with its selection and its undo history. */
import { EditorState, Text } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import { create } from 'zustand';
import type { Place } from '../../language/source.ts';
import { breakpointLines } from './breakpoints.ts';
import { scriptEditing, unclippedTooltips } from './setup.ts';

/** Where a text is kept. One that has never been saved has only a name. */
export interface Origin {
  readonly name: string;
  readonly path?: string;
  /** Of the file on disk that the text was edited from. */
  readonly version?: string;
  readonly format?: string;
  /** Only the beginning of a huge file, which can be read but not changed, saved or run. */
  readonly cut?: boolean;
}

/** What has a tab among the documents without being one. */
export const PAGES = { welcome: 'Welcome', settings: 'Settings' } as const;
export type Page = keyof typeof PAGES;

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
  readonly pages: readonly Page[];
  /** That of a document, or a page. */
  readonly activeId?: string;
  /** Goes up whenever the active editor should take the keyboard. */
  readonly focusRequests: number;
  /** Goes up whenever a cursor moves, or a breakpoint is set or cleared. */
  readonly moves: number;
}

export const useDocuments = create<DocumentsState>(() => ({ documents: [], pages: [], focusRequests: 0, moves: 0 }));

export function activeDocument(
  { documents, activeId }: DocumentsState = useDocuments.getState(),
): Document | undefined {
  return documents.find(({ id }) => id === activeId);
}

/** The active one, unless only the beginning of its file is shown. */
export const wholeDocument = (): Document | undefined => (activeDocument()?.cut ? undefined : activeDocument());

export function findDocument(test: (document: Document) => boolean): Document | undefined {
  return useDocuments.getState().documents.find(test);
}

export function holds({ name, path }: Origin, place: Pick<Place, 'file' | 'path'>): boolean {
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
  const ids = tabIds();
  const neighbour = ids.at((ids.indexOf(useDocuments.getState().activeId ?? '') + offset) % ids.length);
  if (neighbour !== undefined) activate(neighbour);
}

function tabIds(): string[] {
  const { pages, documents } = useDocuments.getState();
  return [...pages, ...documents.map(({ id }) => id)];
}

export function showPage(page: Page): void {
  useDocuments.setState(({ pages }) => ({ pages: pages.includes(page) ? pages : [...pages, page] }));
  activate(page);
}

export function closeTab(id: string): void {
  const { documents, pages, activeId } = useDocuments.getState();
  const at = tabIds().indexOf(id);
  useDocuments.setState({
    documents: documents.filter((document) => document.id !== id),
    pages: pages.filter((page) => page !== id),
  });
  const next = tabIds().at(at) ?? tabIds().at(-1);
  if (activeId === id && next !== undefined) activate(next);
}

export function addDocument(
  { name, path, version, format, cut }: Origin,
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
    extensions: [
      scriptEditing,
      unclippedTooltips(),
      attributes,
      EditorState.readOnly.of(cut === true),
      EditorView.updateListener.of(onUpdate),
    ],
  });
  const document = withChange({ id, name, path, version, format, cut, view, text }, { saved });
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
  closeTab(id);
  view.destroy();
}
