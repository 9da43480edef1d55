/** A context menu of actions from the shared table. */
import * as Menu from '@radix-ui/react-context-menu';
import { useRef, type ReactElement, type ReactNode } from 'react';
import type { ActionId } from '../../main/protocol/actions.ts';
import { attempt } from '../widgets/notices.tsx';
import { perform, useCommand } from './commands.ts';
import { ActionLabel } from './MenuBar.tsx';

/** An action, or something that makes sense only where the menu was opened. */
export type MenuItem = ActionId | { readonly label: string; readonly disabled?: boolean; perform(): unknown };

interface ActionMenuProps {
  readonly label: string;
  /** A line parts one from the next. */
  readonly sections: readonly (readonly MenuItem[])[];
  /** Gives the keyboard back, before the chosen item is performed. */
  onClosed?(): void;
  readonly children: ReactElement;
}

function ActionItem({ action, onSelect }: { action: ActionId; onSelect(): void }): ReactNode {
  const { enabled, checked, obstacle } = useCommand(action);
  return (
    <Menu.Item className="row" disabled={!enabled} title={obstacle} onSelect={onSelect}>
      <ActionLabel action={action} checked={checked} />
    </Menu.Item>
  );
}

export function ActionMenu({ label, sections, onClosed, children }: ActionMenuProps): ReactNode {
  const chosen = useRef<MenuItem>(undefined);
  // Performed once the menu has closed, so that the item decides where the keyboard goes.
  const finish = (event: Event): void => {
    const item = chosen.current;
    chosen.current = undefined;
    if (onClosed) event.preventDefault();
    onClosed?.();
    if (typeof item === 'string') perform(item);
    else attempt(item?.perform());
  };
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger asChild>{children}</Menu.Trigger>
      <Menu.Portal>
        <Menu.Content className="menu context-menu" aria-label={label} collisionPadding={8} onCloseAutoFocus={finish}>
          {sections.map((items, i) => (
            <Menu.Group key={i}>
              {i > 0 && <Menu.Separator className="menu-separator" />}
              {items.map((item) =>
                typeof item === 'string' ? (
                  <ActionItem key={item} action={item} onSelect={() => (chosen.current = item)} />
                ) : (
                  <Menu.Item
                    key={item.label}
                    className="row"
                    disabled={item.disabled}
                    onSelect={() => (chosen.current = item)}
                  >
                    {item.label}
                  </Menu.Item>
                ),
              )}
            </Menu.Group>
          ))}
        </Menu.Content>
      </Menu.Portal>
    </Menu.Root>
  );
}
