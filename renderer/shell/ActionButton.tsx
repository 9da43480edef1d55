import type { ComponentProps, ReactNode } from 'react';
import { ACTIONS, type ActionId } from '../../main/protocol/actions.ts';
import { Tool, type ToolProps } from '../widgets/Tool.tsx';
import { perform, useCommand } from './commands.ts';
import { hintOf } from './shortcuts.ts';

export function ActionButton({
  action,
  children,
  ...rest
}: ComponentProps<'button'> & { action: ActionId }): ReactNode {
  const { enabled, obstacle } = useCommand(action);
  return (
    <button
      className="button"
      title={obstacle ?? hintOf(action)}
      disabled={!enabled}
      onClick={() => perform(action)}
      {...rest}
    >
      {children ?? ACTIONS[action].label}
    </button>
  );
}

export function ActionTool({ action, ...rest }: Omit<ToolProps, 'label'> & { action: ActionId }): ReactNode {
  const { enabled, checked, obstacle } = useCommand(action);
  return (
    <Tool
      label={ACTIONS[action].label}
      title={obstacle ?? hintOf(action)}
      disabled={!enabled}
      aria-pressed={checked}
      onClick={() => perform(action)}
      {...rest}
    />
  );
}

/** A button that bears the name of the format that it exports. */
export function ExportTool(props: { action: ActionId; children: string }): ReactNode {
  return <ActionTool className="tool format" {...props} />;
}
