import { useState, type ComponentProps, type ReactNode } from 'react';
import { notify } from './notices.tsx';

export interface EntryProps extends Omit<ComponentProps<'input'>, 'value'> {
  readonly label: string;
  readonly value: string;
  /** What the field needs instead of a text, if that will not do. */
  lackOf?(text: string): string | undefined;
  onCommit(value: string): void;
}

const MAX_LENGTH = 2000;

/** A field whose text counts once Enter is pressed or it is left. Text that will not do stays, and changes nothing. */
export function Entry({ label, value, lackOf, onCommit, ...rest }: EntryProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const lack = typed === undefined ? undefined : lackOf?.(typed);
  const commit = (): void => {
    if (typed === undefined) return;
    if (lack !== undefined) return notify(`${label}: type ${lack}, and not “${typed}”.`, true);
    setTyped(undefined);
    onCommit(typed);
  };
  return (
    <input
      className="field"
      aria-label={label}
      aria-invalid={lack !== undefined}
      spellCheck={false}
      maxLength={MAX_LENGTH}
      value={typed ?? value}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(undefined))}
      {...rest}
    />
  );
}
