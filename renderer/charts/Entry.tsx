import { useState, type ComponentProps, type ReactNode } from 'react';
import { notify } from '../widgets/notices.tsx';

interface EntryProps extends Omit<ComponentProps<'input'>, 'value'> {
  readonly label: string;
  readonly value: string;
  onCommit(value: string): void;
}

const MAX_LENGTH = 2000;

/** Tells the user if the text is no number. */
export function numberIn(text: string, owner: string): number | undefined {
  const value = Number(text.trim().replace('−', '-') || NaN);
  if (Number.isFinite(value)) return value;
  notify(`${owner} needs a number, such as 1.5 or 2e-3, and not “${text}”.`, true);
  return undefined;
}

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
