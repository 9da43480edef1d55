import { Command, defaultFilter } from 'cmdk';
import type { ReactNode } from 'react';
import { ACTION_IDS, ACTIONS, type ActionId } from '../../main/protocol/actions.ts';
import { Modal } from '../widgets/Modal.tsx';
import { isEnabled, perform, useCommand, usePalette } from './commands.ts';
import { ActionLabel } from './MenuBar.tsx';

const dismiss = (): void => usePalette.setState({ open: false });

const ACTIONS_BY_LABEL = new Map(ACTION_IDS.map((action) => [ACTIONS[action].label, action]));
/** Puts what cannot be done now below the good matches that can, but above those of scattered letters. */
const DISABLED_WEIGHT = 0.5;

function score(label: string, search: string, keywords?: string[]): number {
  const action = ACTIONS_BY_LABEL.get(label);
  return defaultFilter(label, search, keywords) * (action && isEnabled(action) ? 1 : DISABLED_WEIGHT);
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
  if (!usePalette(({ open }) => open)) return undefined;
  return (
    <Modal label="Command palette" onDismiss={dismiss}>
      <Command className="palette" label="Command" filter={score} loop>
        <Command.Input data-autofocus placeholder="Type a command" />
        <Command.List>
          <Command.Empty className="empty">No command has that name.</Command.Empty>
          {ACTION_IDS.filter((action) => action !== 'palette').map((action) => (
            <Item key={action} action={action} />
          ))}
        </Command.List>
      </Command>
    </Modal>
  );
}
