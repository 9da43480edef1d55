import type { ComponentProps, ReactNode } from 'react';

type Plain = string | number | undefined;

interface SelectProps<Value> extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  /** For a list that no `label` element names. */
  readonly label?: string;
  readonly value: Value;
  readonly options: readonly (readonly [value: Value, text: string])[];
  onChange(value: Value): void;
}

/** A drop-down list. */
export function Select<const Value extends Plain>(props: SelectProps<Value>): ReactNode {
  const { label, value, options, onChange, ...rest } = props;
  return (
    <select
      className="field"
      aria-label={label}
      title={label}
      value={value ?? ''}
      onChange={({ target }) => onChange(options[target.selectedIndex][0])}
      {...rest}
    >
      {options.map(([choice, text], i) => (
        <option key={i} value={choice ?? ''}>
          {text}
        </option>
      ))}
    </select>
  );
}
