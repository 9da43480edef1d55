import { useState, type ComponentProps, type ReactNode } from 'react';

interface NumberFieldProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  readonly value?: number;
  readonly accepts?: (value: number) => boolean;
  /** Hears of Enter or of leaving the field. An empty field has no value. */
  onCommit(value?: number): void;
}

/** Text that is not an accepted number stays, marked as invalid, and changes nothing. */
export function NumberField({ value, accepts = () => true, onCommit, ...rest }: NumberFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const number = typed?.trim() ? Number(typed) : undefined;
  const isValid = number === undefined || (Number.isFinite(number) && accepts(number));
  const commit = (): void => {
    if (typed === undefined || !isValid) return;
    setTyped(undefined);
    onCommit(number);
  };
  return (
    <input
      className="field number-field"
      inputMode="decimal"
      value={typed ?? value ?? ''}
      aria-invalid={!isValid}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
      {...rest}
    />
  );
}
