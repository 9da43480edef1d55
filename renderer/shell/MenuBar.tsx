/** The menus for a browser. On the desktop the system shows the same table. */
import * as Menubar from '@radix-ui/react-menubar';
import { Check } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { ACTION_IDS, ACTIONS, MENUS, type Action, type ActionId } from '../../main/protocol/actions.ts';
import { activeDocument } from '../editor/documents.ts';
import { perform, useCommand } from './commands.ts';
import { shortcutOf } from './shortcuts.ts';

export function ActionLabel({ action, checked }: { action: ActionId; checked?: boolean }): ReactNode {
  return (
    <>
      {ACTIONS[action].label}
      {checked && <Check />}
      <kbd>{shortcutOf(action)}</kbd>
    </>
  );
}

function Item({ action, first, onSelect }: { action: ActionId; first: boolean; onSelect(): void }): ReactNode {
  const { enabled, checked, obstacle } = useCommand(action);
  return (
    <>
      {ACTIONS[action].startsSection && !first && <Menubar.Separator className="menu-separator" />}
      <Menubar.Item className="row" disabled={!enabled} title={obstacle} onSelect={onSelect}>
        <ActionLabel action={action} checked={checked} />
      </Menubar.Item>
    </>
  );
}

function Menu({ menu }: { menu: Action['menu'] }): ReactNode {
  const chosen = useRef<ActionId>(undefined);
  // Performed once the menu has closed, so that the action decides where the keyboard goes.
  const onClosed = (event: Event): void => {
    if (!chosen.current) return;
    event.preventDefault();
    activeDocument()?.view.focus();
    perform(chosen.current);
    chosen.current = undefined;
  };
  return (
    <Menubar.Menu>
      <Menubar.Trigger className="tool">{menu}</Menubar.Trigger>
      <Menubar.Content className="menu" align="start" sideOffset={4} onCloseAutoFocus={onClosed}>
        {ACTION_IDS.filter((action) => ACTIONS[action].menu === menu).map((action, i) => (
          <Item key={action} action={action} first={i === 0} onSelect={() => (chosen.current = action)} />
        ))}
      </Menubar.Content>
    </Menubar.Menu>
  );
}

export function MenuBar(): ReactNode {
  return (
    <Menubar.Root className="menu-bar">
      {MENUS.map((menu) => (
        <Menu key={menu} menu={menu} />
      ))}
    </Menubar.Root>
  );
}
