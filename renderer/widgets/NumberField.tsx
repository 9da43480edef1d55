import type { ReactNode } from 'react';
import { formatValue } from '../../main/protocol/numbers.ts';
import { Entry, type EntryProps } from './Entry.tsx';

interface NumberFieldProps extends Omit<EntryProps, 'value' | 'lackOf' | 'onCommit'> {
  readonly value?: number;
  /** Both ends are excluded. */
  readonly above?: number;
  readonly below?: number;
  readonly whole?: boolean;
  /** An empty field has no value. */
  onCommit(value?: number): void;
}

const numberIn = (text: string): number | undefined => (text.trim() ? Number(text.replace('−', '-')) : undefined);

export function NumberField(props: NumberFieldProps): ReactNode {
  const { value, above = -Infinity, below = Infinity, whole = false, onCommit, ...rest } = props;
  const lackOf = (text: string): string | undefined => {
    const number = numberIn(text);
    if (number === undefined) return undefined;
    if (whole && !Number.isSafeInteger(number)) return 'a whole number';
    if (!Number.isFinite(number)) return 'a number such as 1.5 or 2e-3';
    if (number <= above) return `a number above ${formatValue(above)}`;
    return number >= below ? `a number below ${formatValue(below)}` : undefined;
  };
  return (
    <Entry
      className="field number-field"
      inputMode="decimal"
      value={value === undefined ? '' : formatValue(value)}
      lackOf={lackOf}
      onCommit={(text) => onCommit(numberIn(text))}
      {...rest}
    />
  );
}
