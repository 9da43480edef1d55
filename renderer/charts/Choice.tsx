import type { ReactNode } from 'react';

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [value: Value, text: string])[];
  onChange(value: Value): void;
}

/** A drop-down list of values of any type. */
export function Choice<const Value>({ label, value, options, onChange }: ChoiceProps<Value>): ReactNode {
  const chosen = options.findIndex(([candidate]) => candidate === value);
  return (
    <select
      className="field"
      aria-label={label}
      title={label}
      value={Math.max(0, chosen)}
      onChange={({ target }) => onChange(options[Number(target.value)][0])}
    >
      {options.map(([, text], i) => (
        <option key={i} value={i}>
          {text}
        </option>
      ))}
    </select>
  );
}
