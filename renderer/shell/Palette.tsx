import { Command, defaultFilter } from 'cmdk';
import { useRef, type ReactNode } from 'react';
import { ACTION_IDS, ACTIONS, type ActionId } from '../../main/protocol/actions.ts';
import { Modal } from '../widgets/Modal.tsx';
import { isEnabled, perform, useCommand, usePalette } from './commands.ts';
import { ActionLabel } from './MenuBar.tsx';

const dismiss = (): void => usePalette.setState({ open: false });

const ACTIONS_BY_LABEL = new Map(ACTION_IDS.map((action) => [ACTIONS[action].label, action]));

/** Labels with the typed words come before those with only their letters, and of them first what can be done now. */
function score(label: string, search: string, keywords?: string[]): number {
  const likeness = defaultFilter(label, search, keywords);
  const words = search.toLowerCase().split(' ');
  if (!words.every((word) => label.toLowerCase().includes(word))) return likeness;
  const action = ACTIONS_BY_LABEL.get(label);
  return likeness + (action && isEnabled(action) ? 2 : 1);
}

function Item({ action }: { action: ActionId }): ReactNode {
  const { enabled, checked, obstacle } = useCommand(action);
  const { menu, label } = ACTIONS[action];
  const choose = (): void => {
    dismiss();
    setTimeout(() => perform(action));
  };
  return (
    <Command.Item
      className="row"
      value={label}
      keywords={[menu]}
      disabled={!enabled}
      title={obstacle}
      onSelect={choose}
    >
      <span className="muted palette-menu">{menu}</span>
      <ActionLabel action={action} checked={checked} />
    </Command.Item>
  );
}

export function Palette(): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  // cmdk scrolls to the best match before it has sorted the list.
  const rewind = (): void => void requestAnimationFrame(() => list.current?.scrollTo(0, 0));
  if (!usePalette(({ open }) => open)) return undefined;
  return (
    <Modal label="Command palette" onDismiss={dismiss}>
      <Command className="palette" label="Command" filter={score} loop>
        <Command.Input data-autofocus placeholder="Type a command" onValueChange={rewind} />
        <Command.List ref={list}>
          <Command.Empty className="empty">No command has that name.</Command.Empty>
          {ACTION_IDS.filter((action) => action !== 'palette').map((action) => (
            <Item key={action} action={action} />
          ))}
        </Command.List>
      </Command>
    </Modal>
  );
}
