/** The editor's context menu. It acts on what was clicked. */
import type { EditorView } from '@codemirror/view';
import { useState, type MouseEvent, type ReactNode } from 'react';
import type { DocumentLink } from 'vscode-languageserver';
import { ActionMenu, type MenuItem } from '../shell/ActionMenu.tsx';
import { attempt } from '../widgets/notices.tsx';
import { ask, display, offsetIn } from './language/navigation.ts';
import { nameOf } from './language/uris.ts';

const RIGHT_BUTTON = 2;

/** The URI of the file whose name is at the cursor or, failing that, of the first that its line names. */
async function namedFile(view: EditorView): Promise<string | undefined> {
  const { doc, selection } = view.state;
  const { head } = selection.main;
  const links = (await ask<DocumentLink[]>(view, 'documentLink')) ?? [];
  const onLine = links.filter(({ range }) => range.start.line === doc.lineAt(head).number - 1);
  const atCursor = onLine.find(({ range }) => offsetIn(doc, range.start) <= head && head <= offsetIn(doc, range.end));
  return (atCursor ?? onLine.at(0))?.target;
}

async function paste(view: EditorView): Promise<void> {
  const text = await navigator.clipboard.readText().catch(() => {
    throw new Error('The browser does not let a menu read the clipboard. Paste with the keyboard.');
  });
  view.dispatch(view.state.replaceSelection(text), { userEvent: 'input.paste', scrollIntoView: true });
}

function clipboardItems(view: EditorView, hasSelection: boolean): MenuItem[] {
  const { readOnly } = view.state;
  return [
    { label: 'Cut', disabled: !hasSelection || readOnly, perform: () => document.execCommand('cut') },
    { label: 'Copy', disabled: !hasSelection, perform: () => document.execCommand('copy') },
    { label: 'Paste', disabled: readOnly, perform: () => paste(view) },
  ];
}

export function EditorMenu({ view, children }: { view: EditorView; children: ReactNode }): ReactNode {
  const [file, setFile] = useState<string>();
  const [hasSelection, setHasSelection] = useState(false);
  const aim = ({ button, ctrlKey, clientX: x, clientY: y }: MouseEvent): void => {
    // The keyboard's menu key leaves the cursor where it is. On a Mac, Ctrl with a click is a right click.
    const anchor = button === RIGHT_BUTTON || ctrlKey ? view.posAtCoords({ x, y }, false) : undefined;
    const isInSelection = view.state.selection.ranges.some(
      ({ from, to }) => from <= (anchor ?? NaN) && (anchor ?? NaN) <= to,
    );
    if (anchor !== undefined && !isInSelection) view.dispatch({ selection: { anchor } });
    setHasSelection(!view.state.selection.main.empty);
    setFile(undefined);
    attempt(namedFile(view).then(setFile));
  };
  const open = {
    label: file ? `Open ${nameOf(file)}` : 'Open the Named File',
    disabled: !file,
    perform: () => file && display(file),
  };
  return (
    <ActionMenu
      label="Editor"
      sections={[
        ['run', 'runToHere', 'stop', 'toggleBreakpoint', 'setVariables'],
        ['showHelp', 'goToDefinition', 'findReferences', open],
        ['toggleComment', 'rename', 'formatScript'],
        clipboardItems(view, hasSelection),
      ]}
      onClosed={() => view.focus()}
    >
      <div onContextMenu={aim}>{children}</div>
    </ActionMenu>
  );
}
