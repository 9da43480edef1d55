import { useState, type ComponentProps, type ReactNode } from 'react';

interface EntryProps extends Omit<ComponentProps<'input'>, 'value'> {
  readonly label: string;
  readonly value: string;
  onCommit(value: string): void;
}

const MAX_LENGTH = 2000;

/** A text field whose value counts once Enter is pressed or the field is left. */
export function Entry({ label, value, onCommit, ...rest }: EntryProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const commit = (): void => {
    if (typed !== undefined) onCommit(typed);
    setTyped(undefined);
  };
  return (
    <input
      className="field"
      aria-label={label}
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
